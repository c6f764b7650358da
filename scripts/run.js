// The root commands. Each does its own set-up, so a machine needs only Node and npm.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const [task, ...args] = process.argv.slice(2);

const [major, minor] = process.versions.node.split(".").map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`Headrace needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const env = {
  ...process.env,
  PATH: join(root, "node_modules", ".bin") + delimiter + process.env.PATH,
  NEXT_TELEMETRY_DISABLED: "1",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  HEADRACE_SETTING_UP: "1",
};

/** Runs a program to its end, passing on signals, and ends this script too if it fails. */
async function run(program, programArgs, stdio = "inherit") {
  const shell = process.platform === "win32" && program !== process.execPath;
  const child = spawn(program, programArgs, { cwd: root, env, stdio, shell });
  const forward = (signal) => child.kill(signal);
  process.on("SIGINT", forward).on("SIGTERM", forward);
  const status = await new Promise((resolve, reject) => child.once("exit", resolve).once("error", reject));
  process.off("SIGINT", forward).off("SIGTERM", forward);
  if (status !== 0) process.exit(status ?? 1);
}

// Set-up prints to standard error: `npm pack` and its callers read standard output.
const pnpm = (...pnpmArgs) =>
  run(
    "npm",
    ["exec", "--yes", "--prefer-offline", "--global=false", `--package=${packageManager}`, "--", "pnpm", ...pnpmArgs],
    ["ignore", 2, 2],
  );
const install = () => pnpm("install", "--frozen-lockfile", "--config.confirmModulesPurge=false");
const turbo = (name) => pnpm("exec", "turbo", "run", name, "--output-logs=errors-only");

async function build() {
  await install();
  await turbo("build");
}

const TASKS = {
  build,
  async start() {
    await build();
    await run(process.execPath, ["dist/headrace.js", "demo", ...args]);
  },
  async test() {
    await build();
    await run("vitest", ["run", ...args]);
  },
  async lint() {
    await install();
    await run("biome", ["ci", "--error-on-warnings", "."]);
    await run(process.execPath, ["scripts/check-layers.js"]);
  },
  async typecheck() {
    await install();
    await turbo("typecheck");
  },
  async bench() {
    await build();
    await run(process.execPath, ["bench/run.js", ...args]);
  },
  async words() {
    await install();
    await run(process.execPath, ["packages/languages/run.js", ...args]);
  },
  // npm runs this to pack or to install from git. pnpm runs it after every install, which must not build or recurse.
  async prepare() {
    const byNpm = process.env.npm_config_user_agent?.startsWith("npm/") && !process.env.HEADRACE_SETTING_UP;
    if (byNpm && existsSync(join(root, "pnpm-workspace.yaml"))) await build();
  },
};

await TASKS[task]();
