import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { DAY } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { type Daemon, lacks, runHeadrace, serveHeadrace, startInflux, tempFolder, until } from "@headrace/test-rig";
import Sqlite from "libsql";
import { beforeAll, describe, expect, test } from "vitest";

const START = Date.UTC(2026, 1, 1);
const site = { ...randomSite(3, "pelton"), id: "hill" };
const channels = ["rpm", "power", "flow", "pressure", "upperLevel"];
const faults = [{ kind: "nozzle-blocked", from: START + 9 * DAY, size: 0.1 }];
const history = [
  ...new SimulatedPlant(site, { seed: 1, supply: 2, channels, faults }).readings(START, START + 10 * DAY, 300),
].map(({ time, values }) => ({ time, ...values }));

async function serveWithHistory(args = []) {
  const server = await serveHeadrace({ args });
  await server.api("PUT", "/api/sites/hill", site);
  await server.api("POST", "/api/sites/hill/readings", history);
  await server.api("POST", "/api/sites/hill/logbook", { text: "Graissé le palier" });
  return server;
}

async function everything(server) {
  const get = (path) => server.api("GET", path);
  const { energyKWh, coverage } = await get("/api/sites/hill/report?from=2026-02-01&to=2026-02-11");
  return {
    report: { energyKWh, coverage },
    readings: await get("/api/sites/hill/readings"),
    alerts: await get("/api/alerts?site=hill"),
    logbook: await get("/api/sites/hill/logbook"),
    baseline: await get("/api/sites/hill/baseline"),
  };
}

describe.skipIf(lacks("influxd"))("a backup taken under load", () => {
  let influx: Daemon;
  beforeAll(async () => {
    influx = await startInflux();
  });

  test.each([
    ["SQLite", "InfluxDB"],
    ["InfluxDB", "SQLite"],
  ])("from %s restores whole into %s", async (from, into) => {
    const flags = (store, name) => (store === "InfluxDB" ? ["--influx", `${influx.url}/${name}`] : []);
    const server = await serveWithHistory(flags(from, "source"));
    await server.api("PUT", "/api/sites/busy", { ...site, id: "busy" });
    const { username, password } = await server.api("POST", "/api/sites/busy/devices");
    const before = await everything(server);
    expect(before.alerts).toMatchObject([{ kind: "efficiency-drop" }]);

    const secondAt = (index) => START + 1000 * index;
    const send = (to, first) =>
      fetch(`${to.url}/api/sites/busy/readings`, {
        method: "POST",
        headers: { authorization: `Basic ${btoa(`${username}:${password}`)}`, "content-type": "application/json" },
        body: JSON.stringify(Array.from({ length: 50 }, (_, n) => ({ time: secondAt(first + n), power: 3600 }))),
      });
    let acknowledged = 0;
    let isLoading = true;
    const load = (async () => {
      while (isLoading && acknowledged < 100_000) if ((await send(server, acknowledged)).ok) acknowledged += 50;
    })();
    await until(() => acknowledged >= 500, "the load to start");
    const [atStart, file] = [acknowledged, join(tempFolder(), "nightly.backup")];
    const backup = await runHeadrace(["backup", file, "--data", server.data]);
    isLoading = false;
    await load;
    await server.stop();
    expect(backup).toMatchObject({ status: 0, stdout: expect.stringContaining("2 sites") });
    expect(acknowledged).toBeGreaterThan(atStart + 50);
    expect(statSync(file).mode & 0o077).toBe(0);

    const [data, args] = [join(tempFolder(), "new"), flags(into, "target")];
    expect((await runHeadrace(["restore", file, "--data", data, ...args])).status).toBe(0);
    const restored = await serveHeadrace({ data, args });
    expect(await everything(restored)).toEqual(before);
    const busy = await restored.api("GET", "/api/sites/busy/readings");
    expect(busy.length).toBeGreaterThanOrEqual(atStart);
    expect(busy.every(({ time }, index) => Date.parse(time) === secondAt(index))).toBe(true);
    // 3,600 W makes a watt-hour each second.
    const energy = async () =>
      (await restored.api("GET", "/api/sites/busy/report?from=2026-02-01&to=2026-02-03")).energyKWh;
    await until(async () => Math.abs((await energy()) * 1000 - busy.length) < 2, "the report to cover every reading");
    expect((await send(restored, busy.length)).status).toBe(200);
    await restored.stop();
  });

  test("readings from before a move to InfluxDB are in the backup too", async () => {
    const first = await serveWithHistory();
    await first.stop();
    const moved = await serveHeadrace({ data: first.data, args: ["--influx", `${influx.url}/moved`] });
    expect(moved.printed()).toContain("earlier readings went to the embedded store");
    await moved.api("POST", "/api/sites/hill/readings", { time: START + 11 * DAY, power: 5 });
    const { stdout } = await runHeadrace(["backup", join(tempFolder(), "all.backup"), "--data", first.data]);
    expect(stdout).toContain("2,881 readings");
    await moved.stop();
  });
});

describe("a refusal", () => {
  const folder = tempFolder();
  const file = join(folder, "good.backup");
  let data: string;
  beforeAll(async () => {
    const server = await serveWithHistory();
    await server.stop();
    data = server.data;
    await runHeadrace(["backup", file, "--data", data]);
  });

  const edited = (statement) => (path) => new Sqlite(path).exec(statement);

  test.each([
    ["cut short", (path) => writeFileSync(path, readFileSync(path).subarray(0, -5000)), "not a whole Headrace backup"],
    ["that is no backup", (path) => writeFileSync(path, "time,rpm\n".repeat(99)), "not a whole Headrace backup"],
    ["with altered readings", edited("UPDATE backup_points SET points = x'00'"), "readings of hill are damaged"],
    ["with lost readings", edited("DELETE FROM backup_points"), "readings are missing"],
    ["of a newer format", edited("UPDATE backup_manifest SET manifest = json_set(manifest, '$.format', 2)"), "newer"],
    ["of a newer schema", edited("UPDATE schema_versions SET version = 999"), "newer"],
  ])("of a file %s is one line, and restores nothing", async (_, damage, message) => {
    const [path, target] = [join(tempFolder(), "bad.backup"), tempFolder()];
    copyFileSync(file, path);
    damage(path);
    const { status, stderr } = await runHeadrace(["restore", path, "--data", target]);
    expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringContaining(message)]]);
    expect(existsSync(join(target, "headrace.db"))).toBe(false);
  });

  test("keeps a backup and a data folder from being overwritten", async () => {
    expect((await runHeadrace(["backup", file, "--data", data])).stderr).toContain("never overwrites");
    expect((await runHeadrace(["restore", file, "--data", data])).stderr).toContain("never overwritten");
  });
});
