import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "pnpm-workspace.yaml")) || dirname(folder) === folder) return folder;
  return findRoot(dirname(folder));
}

export const repoRoot = findRoot(dirname(fileURLToPath(import.meta.url)));

/** A path in the folder of outside data, `shared`, that stands beside the checkout. */
export const sharedPath = (...parts: string[]): string => join(repoRoot, "..", "shared", ...parts);

export function findProgram(...names: string[]): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const findChromium = (): string | undefined =>
  process.env.CHROMIUM ?? findProgram("chromium", "chromium-browser", "google-chrome");

/** A Python that can import the module. Debian's packages are seen only by Debian's Python, which may not be first. */
export const findPython = (module: string): string | undefined =>
  ["/usr/bin/python3", "python3"].find((python) => spawnSync(python, ["-c", `import ${module}`]).status === 0);

function isPresent(part: string): boolean {
  if (part === "shared") return existsSync(sharedPath("cases"));
  if (part === "chromium") return findChromium() !== undefined;
  if (part.startsWith("python:")) return findPython(part.slice("python:".length)) !== undefined;
  return findProgram(part) !== undefined;
}

/**
 * For `describe.skipIf(lacks("influxd", "shared"))`. A part is `shared`, a program's name or `python:MODULE`.
 * Says what is missing, and throws instead with CI=true, where a skip is a failure.
 */
export function lacks(...parts: string[]): boolean {
  const missing = parts.filter((part) => !isPresent(part));
  if (missing.length === 0) return false;
  if (process.env.CI === "true") throw new Error(`CI may skip no test, but this machine lacks ${missing.join(", ")}`);
  process.stderr.write(`Skipped tests that need ${missing.join(", ")}; docs/contributing.md says how to install it.\n`);
  return true;
}
