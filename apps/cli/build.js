// Bundles the `headrace` command, with the dashboard and examples beside it. Usage: node build.js [OUT_FOLDER]
import { chmodSync, cpSync, existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { bundle, root } from "../../scripts/bundle.js";

const out = resolve(process.argv[2] ?? join(root, "dist"));
rmSync(out, { recursive: true, force: true });
await bundle({ headrace: join(root, "apps/cli/src/headrace.ts") }, out);
chmodSync(join(out, "headrace.js"), 0o755);

const ASSETS = { dashboard: "apps/dashboard/out", examples: "examples" };
for (const [name, from] of Object.entries(ASSETS)) {
  if (existsSync(join(root, from))) cpSync(join(root, from), join(out, name), { recursive: true });
}
