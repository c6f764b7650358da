// Readies the exported files for a slow link. It puts a Brotli copy beside each text file, since otherwise the server
// would spend seconds of processor time on the first visit after every start.
import { statSync } from "node:fs";
import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";

const folder = fileURLToPath(new URL("out", import.meta.url));
const SCRIPT = /<script src="([^"]+)" async/g;
const STYLESHEET = /<link rel="stylesheet" href="([^"]+)"/g;

/**
 * A browser holds scripts back until it has the stylesheets, which leaves the link idle for two round trips. So the largest
 * script takes the connection that is already open, and the next two fill the time in which the rest are asked for.
 */
function withLargestScriptsFirst(html) {
  const named = (pattern) => [...new Set([...html.matchAll(pattern)].map(([, path]) => path))];
  const preload = (kind) => (path) => `<link rel="preload" as="${kind}" fetchpriority="high" href="${path}"/>`;
  const size = (path) => statSync(join(folder, path)).size;
  const scripts = named(SCRIPT)
    .sort((a, b) => size(b) - size(a))
    .map(preload("script"));
  const links = [...scripts.slice(0, 1), ...named(STYLESHEET).map(preload("style")), ...scripts.slice(1, 3)];
  return html.replace('<link rel="stylesheet"', (first) => links.join("") + first);
}

const names = (await readdir(folder, { recursive: true })).filter((name) => /\.(js|css|html|txt|json|svg)$/.test(name));
const firstPage = await readFile(join(folder, "index.html"), "utf8");
await Promise.all(
  names.map(async (name) => {
    const path = join(folder, name);
    if (name.endsWith(".html")) await writeFile(path, withLargestScriptsFirst(await readFile(path, "utf8")));
    // The best quality saves 2% and takes twice as long, which is worth it for what every visit begins with.
    const params = { [constants.BROTLI_PARAM_QUALITY]: firstPage.includes(name.replaceAll("\\", "/")) ? 11 : 10 };
    await writeFile(`${path}.br`, await promisify(brotliCompress)(await readFile(path), { params }));
  }),
);
