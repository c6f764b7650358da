// node run.js [SHEET]: updates the catalogues from the source, fills them from SHEET, and lists what is still to do.
// node run.js --split FOLDER: writes the catalogues of the dashboard that was just built there.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { bundle, root } from "../../scripts/bundle.js";

const here = fileURLToPath(new URL(".", import.meta.url));

async function load(tool) {
  mkdirSync(join(here, ".scratch"), { recursive: true });
  const out = mkdtempSync(join(here, ".scratch", `${tool}-`));
  await bundle({ tool: join(here, `src/tools/${tool}.ts`) }, out);
  return import(pathToFileURL(join(out, "tool.js")).href).finally(() => rmSync(out, { recursive: true }));
}

const [first, folder] = process.argv.slice(2);
if (first === "--split") {
  (await load("split")).splitForDashboard(folder);
} else {
  const todo = (await load("update")).updateCatalogues(root, first && readFileSync(first, "utf8"));
  console.log(todo.length > 0 ? todo.join("\n") : "Every message is translated.");
  process.exitCode = todo.length > 0 ? 1 : 0;
}
