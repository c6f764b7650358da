import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import type { AgentRelease } from "@headrace/protocol";
import { headraceBin, tempFolder } from "@headrace/test-rig";

const run = promisify(execFile);
const BUILT = join(dirname(headraceBin), "agent-release");

/** Lines that are put before the agent's own, to make a later build of it. */
export const LATER_BUILDS = {
  sound: "// A later build.",
  crashing: 'throw new Error("this build is broken");',
  unstartable: 'if (process.argv.at(-1) === "agent.yaml") throw new Error("this build cannot start");',
  /** It passes its check beside the old agent, and in its place records but is refused by the broker. */
  unconnected: 'if (!process.argv.includes("check")) process.env.HEADRACE_AGENT_PASSWORD = "wrong";',
};

/** A folder for a server's HEADRACE_AGENT_RELEASE, in which other builds can be shipped. */
export class Shelf {
  readonly folder = tempFolder();
  readonly built: AgentRelease = JSON.parse(readFileSync(join(BUILT, "release.json"), "utf8"));

  constructor() {
    cpSync(BUILT, this.folder, { recursive: true });
  }

  /** Gives the new build's name. It must not block, since the caller's process also answers for the simulated meter. */
  async ship(line: string): Promise<string> {
    const work = tempFolder();
    await run("tar", ["-xzf", join(BUILT, "agent.tgz"), "-C", work]);
    const entry = join(work, "headrace.js");
    writeFileSync(entry, readFileSync(entry, "utf8").replace("\n", `\n${line}\n`));
    const { stdout: bytes } = await run("tar", ["-czf", "-", "-C", work, "."], { maxBuffer: 1e8, encoding: "buffer" });
    const sha256 = createHash("sha256").update(bytes).digest("hex");
    const release = {
      ...this.built,
      build: sha256.slice(0, 12),
      code: { file: "agent.tgz", sha256, bytes: bytes.length },
    };
    writeFileSync(join(this.folder, "agent.tgz"), bytes);
    writeFileSync(join(this.folder, "release.json"), JSON.stringify(release));
    return release.build;
  }

  /** Changes one bit of the code's archive, and not its hash. */
  damage(): void {
    const path = join(this.folder, "agent.tgz");
    const bytes = readFileSync(path);
    bytes[1000] = (bytes[1000] as number) ^ 1;
    writeFileSync(path, bytes);
  }
}

/** Lays the built agent out as the installer does, but in a folder of its own. Gives the launcher's path. */
export function unpackAgent(): string {
  const folder = join(tempFolder(), "agent");
  mkdirSync(folder);
  for (const file of ["agent.tgz", `modules-${process.arch}.tgz`])
    execFileSync("tar", ["-xzf", join(BUILT, file), "-C", folder]);
  cpSync(join(BUILT, "release.json"), join(folder, "release.json"));
  symlinkSync(process.execPath, join(dirname(folder), "node"));
  return join(folder, "run.sh");
}
