// Runs the benchmarks one after another, each in its own process. Usage: node run.js [NAME...] [--quick]
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { bundle, root } from "../scripts/bundle.js";

const source = join(root, "bench/src");
const all = readdirSync(source).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const flags = process.argv.slice(2).filter((word) => word.startsWith("-"));
const chosen = process.argv.slice(2).filter((word) => !word.startsWith("-"));
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(1);
}

const memory = Math.round(totalmem() / 2 ** 30);
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory} GiB, Node ${process.versions.node}`);
mkdirSync(join(root, "bench/.scratch"), { recursive: true });
for (const name of chosen.length > 0 ? chosen : all) {
  console.log(`\n## ${name}\n`);
  const out = mkdtempSync(join(root, "bench/.scratch", `${name}-`));
  await bundle({ bench: join(source, `${name}.bench.ts`) }, out);
  const { status } = spawnSync(process.execPath, ["--expose-gc", join(out, "bench.js"), ...flags], {
    stdio: "inherit",
  });
  rmSync(out, { recursive: true });
  if (status !== 0) process.exitCode = 1;
}
