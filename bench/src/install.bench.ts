// The install line on clean Debian systems, to a first reading from a serial line. ARM runs under qemu-user-static.
// As root, with debootstrap: npm run bench -- install --on=amd64,arm64,armhf [--cache=FOLDER]
import assert from "node:assert/strict";
import { chmodSync, chownSync, cpSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { AgentReport, AgentSetup, EnrolmentCode } from "@headrace/protocol";
import { findPython, repoRoot, type Served, serveHeadrace, startProcess, tempFolder, until } from "@headrace/test-rig";
import { villageSite } from "./agent/site-rig";
import { figure, quick } from "./figures";
import { DebianRoot, serveNodeDownloads } from "./install/debian-root";
import { LATER_BUILDS, Shelf } from "./install/releases";

/** Debian 12 has too old a Node, so the installer fetches one. Debian 13 has one of its own. */
const SYSTEMS: Record<string, { suite: string; node?: string }> = {
  amd64: { suite: "bookworm", node: "x64" },
  arm64: { suite: "bookworm", node: "arm64" },
  armhf: { suite: "trixie" },
};
const DIALOUT = 20;
const SAMPLE_EVERY_MS = 10_000;
const PATIENCE_MS = 600_000;
const TRACES =
  "id headrace-agent 2>/dev/null; ls -A /opt; ls -d /var/lib/headrace* /usr/local/bin/headrace* /etc/systemd/system/headrace* 2>/dev/null";

const flag = (name: string): string | undefined =>
  process.argv.find((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);

/** A PZEM-017 at 13.44 V, served by pymodbus. Only the group dialout may open its line. */
async function serveMeter(): Promise<{ path: string; stop(): Promise<unknown> }> {
  const [near = "", far = ""] = ["near", "far"].map((name) => join(tempFolder(), name));
  const cable = startProcess(
    "socat",
    [near, far].map((link) => `pty,raw,echo=0,link=${link}`),
  );
  const path = await until(() => realpathSync(far) && realpathSync(near), "socat");
  chownSync(path, 0, DIALOUT);
  chmodSync(path, 0o660);
  const script = join(repoRoot, "apps/agent/src/testing/modbus_peer.py");
  const peer = startProcess(findPython("pymodbus") ?? "python3", [
    script,
    far,
    '{"1": {"input": [1344, 1000, 1344, 0, 2, 0, 0, 0]}}',
  ]);
  await until(() => peer.stdout().includes("ready"), "pymodbus");
  return { path, stop: () => Promise.all([peer.stop(), cable.stop()]) };
}

class Trial {
  constructor(
    private readonly server: Served,
    private readonly shelf: Shelf,
    private readonly root: DebianRoot,
    private readonly site: string,
    private readonly port: string,
  ) {}

  private get path(): string {
    return `/api/sites/${this.site}`;
  }

  private readonly readings = (): Promise<{ time: string; voltage: number }[]> =>
    this.server.api("GET", `${this.path}/readings`);

  private readonly report = async (): Promise<AgentReport> =>
    (await this.server.api<[AgentReport]>("GET", `${this.path}/agents`))[0];

  async newLine(): Promise<string> {
    const { install } = await this.server.api<EnrolmentCode>("POST", `${this.path}/enrolments`);
    return `${install} --name pi --allow-updates --allow-port ${this.port}`;
  }

  async succeed(line: string): Promise<void> {
    const { status, said } = await this.root.run(line);
    console.log(said.replace(/^/gm, "    "));
    assert.equal(status, 0);
  }

  async fail(line: string, why: RegExp): Promise<void> {
    const traces = await this.root.run(TRACES);
    const { status, said } = await this.root.run(line);
    console.log(`    ${said.split("\n").at(-1)}`);
    assert.equal(status, 1);
    assert.match(said.split("\n").at(-1) ?? "", why);
    assert.deepEqual(await this.root.run(TRACES), traces);
  }

  async nextReading(): Promise<void> {
    const now = Date.now();
    await until(
      async () => (await this.readings()).some(({ time, voltage }) => Date.parse(time) > now && voltage === 13.44),
      "a reading",
      PATIENCE_MS,
    );
  }

  async chooseMeter(): Promise<void> {
    await until(this.report, "the agent's report");
    const instruments = [{ name: "meter", profile: "pzem-017", path: this.port }];
    await this.server.api<AgentSetup>("PUT", `${this.path}/agents/pi/setup`, { instruments });
    await this.nextReading();
  }

  /** At the usual pace, with the launcher's usual three minutes of trial. */
  async update(): Promise<void> {
    const began = Date.now();
    const agent = `${this.path}/agents/pi`;
    const instruments = [{ name: "meter", profile: "pzem-017", path: this.port, unitId: 9 }];
    await this.server.api("PUT", `${agent}/setup`, { instruments });
    await until(async () => (await this.report()).remote?.failed?.outcome === "rolled-back", "the old settings");
    await this.shelf.ship(LATER_BUILDS.unconnected);
    await this.server.api("POST", `${agent}/update`);
    await until(
      async () => (await this.report()).remote?.update?.problem?.includes("started again"),
      "the old version",
      PATIENCE_MS,
    );
    const build = await this.shelf.ship(LATER_BUILDS.sound);
    await this.server.api("POST", `${agent}/update`);
    await until(async () => (await this.report()).build === build, "the new version", PATIENCE_MS);
    await this.nextReading();
    const slotOf = (time: number): number => Math.floor(time / SAMPLE_EVERY_MS);
    const slots = new Set(
      (await this.readings()).map(({ time }) => slotOf(Date.parse(time))).filter((slot) => slot > slotOf(began)),
    );
    const due = Math.max(...slots) - slotOf(began);
    figure(
      `Readings missing of ${due} due, through a failed setting, a failed update and a sound one`,
      due - slots.size,
      "",
      { atMost: 0 },
    );
  }

  async measureMemory(): Promise<void> {
    await this.server.api("POST", `${this.path}/agents/pi/questions`, { kind: "describe" });
    const line = { path: this.port, baud: 9600, parity: "none" };
    await this.server.api("POST", `${this.path}/agents/pi/questions`, { kind: "search", line, unitIds: [1, 2, 3] });
    const { said } = await this.root.run(
      "cat $(grep -l 'agent[.]yaml' /proc/[0-9]*/cmdline | sed s/cmdline/status/) | grep VmHWM",
    );
    figure("Resident at its peak, after settings and a search", Number(/\d+/.exec(said)?.[0]) / 1000, "MB", {
      atMost: 100,
    });
  }

  async useStandInForSystemd(): Promise<void> {
    const path = join(this.root.folder, "usr/bin/systemctl");
    cpSync(join(repoRoot, "bench/src/install/systemctl.sh"), path);
    chmodSync(path, 0o755);
    mkdirSync(join(this.root.folder, "run/systemd/system"), { recursive: true });
    await this.succeed(await this.newLine());
    await this.nextReading();
    assert.match(
      readFileSync(join(this.root.folder, "run/systemctl.log"), "utf8"),
      /daemon-reload\nenable headrace-agent\nrestart/,
    );
  }
}

async function tryOn(arch: string, cache: string): Promise<void> {
  const { suite, node } = SYSTEMS[arch] ?? assert.fail(`Choose from ${Object.keys(SYSTEMS).join(", ")}.`);
  console.log(`\n${suite} on ${arch}\n`);
  const [shelf, downloads] = [new Shelf(), await serveNodeDownloads(cache, node ? [node] : [])];
  const root = new DebianRoot(cache, suite, arch);
  const server = await serveHeadrace({
    env: { HEADRACE_AGENT_RELEASE: shelf.folder, HEADRACE_NODE_DOWNLOADS: downloads.url },
  });
  const meter = await serveMeter();
  try {
    await server.api("PUT", `/api/sites/${arch}`, villageSite(arch));
    const trial = new Trial(server, shelf, root, arch, meter.path);
    const isNative = arch === "amd64";
    const line = await trial.newLine();
    const withOptions = (options: string): string => line.replace(/-- .*/, `-- ${options}`);
    if (isNative) await trial.fail(withOptions("0000-0000-0000-0000"), /That code is wrong/);
    const began = performance.now();
    await trial.succeed(line);
    await trial.chooseMeter();
    figure("From the line to a first reading", (performance.now() - began) / 1000, "s");
    console.log(
      `    ${(await root.run("/opt/headrace-agent/node -p '[process.version, process.arch].join(\" \")'")).said}`,
    );
    if (isNative) {
      await trial.measureMemory();
      if (!quick) await trial.update();
      await trial.succeed(line);
      assert.equal((await server.api<[]>("GET", `/api/sites/${arch}/devices`)).length, 1);
      await shelf.ship(LATER_BUILDS.unstartable);
      await trial.fail(line, /did not start \(Error: this build cannot start\)/);
      shelf.damage();
      await trial.fail(line, /wrong hash/);
      await trial.nextReading();
      await shelf.ship(LATER_BUILDS.sound);
      await trial.succeed(withOptions("--uninstall"));
      await trial.useStandInForSystemd();
    }
    await trial.succeed(withOptions("--uninstall --purge"));
    assert.equal((await root.run(`${TRACES}; grep -l 'agent[.]yaml' /proc/[0-9]*/cmdline`)).said, "");
  } finally {
    downloads.close();
    await Promise.all([root.close(), server.stop(), meter.stop()]);
  }
}

const chosen = flag("on")?.split(",") ?? [];
if (chosen.length === 0)
  console.log("Not run: it needs root and fetches Debian. Name the systems: --on=amd64,arm64,armhf");
for (const arch of chosen) await tryOn(arch, flag("cache") ?? join(tmpdir(), "headrace-debian-roots"));
