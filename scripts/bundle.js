import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Packages with native code, which are installed beside the bundle, and tools that only benchmarks and the build load. */
const EXTERNAL = [
  "libsql",
  "pg-native",
  "serialport",
  "playwright-core",
  "bufferutil",
  "utf-8-validate",
  "rolldown/utils",
];

/** Nest loads these on demand, for features that Headrace does not use. */
const UNUSED_BY_NEST =
  /^(class-(validator|transformer)|@nestjs\/(microservices|platform-(express|socket\.io))|@fastify\/(view|static|multipart))/;

/** As in Vite, `file?raw` imports a file's text and `file?inline` a data URL of its bytes. */
const fileImports = {
  name: "file-imports",
  load: {
    filter: { id: /\?(raw|inline)$/ },
    handler(id) {
      const [path, form] = id.split("?");
      const bytes = readFileSync(path);
      const text =
        form === "raw" ? bytes.toString() : `data:application/octet-stream;base64,${bytes.toString("base64")}`;
      return { code: `export default ${JSON.stringify(text)};`, moduleType: "js" };
    },
  },
};

/**
 * V8 keeps all source text in memory, at two bytes a character if a file has even one beyond Latin-1. Names and lines
 * stay, so that stack traces can be read.
 */
const LEAN_SOURCE = {
  comments: { legal: true, annotation: false, jsdoc: false },
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
};

/** Bundles TypeScript entries for Node into one flat folder, so that every chunk finds the assets beside it. */
export async function bundle(input, dir) {
  await build({
    input,
    platform: "node",
    tsconfig: join(root, "apps/cli/tsconfig.json"),
    external: [...EXTERNAL, UNUSED_BY_NEST],
    plugins: [fileImports],
    transform: { target: "node20.19" },
    output: { dir, format: "esm", keepNames: true, ...LEAN_SOURCE },
  });
}
