import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { serveModbus } from "@headrace/simulator";
import {
  headraceBin,
  LinkProxy,
  lacks,
  runHeadrace,
  serveHeadrace,
  startHeadrace,
  tempFolder,
  until,
} from "@headrace/test-rig";
import { beforeAll, expect, test } from "vitest";
import WebSocket from "ws";
import {
  addSite,
  preloading,
  simulatedInstrument,
  villageSite,
  WITHOUT_NTP,
  writeAgentConfig,
} from "../../bench/src/agent/site-rig";

let server = null;

beforeAll(async () => {
  server = await serveHeadrace();
  return () => server.stop();
});

/** An agent whose readings are numbered in `energy`, behind a link that can be cut. */
async function startSite(site, { settings, env, link: condition = "up", values = () => ({}) } = {}) {
  const state = { taken: 0 };
  const device = await serveModbus(["energy", "rpm"], () => ({ energy: state.taken++, rpm: 392, ...values() }));
  const link = await LinkProxy.to(server.mqttPort);
  link.set(condition);
  const config = writeAgentConfig({
    site,
    server: { url: `mqtt://127.0.0.1:${link.port}`, ...(await addSite(server, site)) },
    sampleEvery: "50 ms",
    outbox: { commitEvery: "100 ms" },
    link: { longestRetry: "200 ms", drainJitter: "0 s" },
    instruments: [simulatedInstrument(device)],
    ...settings,
  });
  const agent = startHeadrace(["agent", config], { env });
  const take = (count, target = state.taken + count) => until(() => state.taken >= target, `${count} readings`);
  await take(1);
  return {
    agent,
    link,
    config,
    take,
    taken: () => state.taken,
    stored: () => server.api("GET", `/api/sites/${site}/readings`),
    report: async () => (await server.api("GET", `/api/sites/${site}/agents`))[0],
    async stop() {
      expect(await agent.stop()).toBe(0);
      link.close();
      await device.close();
    },
  };
}

const METERED = { link: { metered: true, sendEvery: "1 h" } };

test("a metered agent holds its readings until something trips, and reports a failed sensor", async () => {
  let rpm = 392;
  const site = await startSite("tripping", { settings: METERED, values: () => ({ rpm }) });
  await until(site.report, "the link");
  await site.take(20);
  const before = site.taken();
  await site.take(20);
  expect((await site.stored()).length).toBeLessThan(before);
  rpm = 700;
  await until(async () => (await site.stored()).some((reading) => reading.rpm === 700), "the runaway");
  rpm = undefined;
  await until(async () => (await site.stored()).some((reading) => !("rpm" in reading)), "the gap");
  const { health } = JSON.parse((await runHeadrace(["agent", "status", site.config, "--json"])).stdout);
  expect(health.sensorErrors).toEqual([
    { instrument: "plc", channel: "rpm", reason: "the instrument gives no number" },
  ]);
  await site.stop();
});

test("while someone watches, a metered agent sends live readings between its samples, and stores none of them", async () => {
  const site = await startSite("watched", { settings: { ...METERED, sampleEvery: "1 h" } });
  await until(site.report, "the link");
  const headers = { authorization: `Bearer ${server.adminToken}` };
  const browser = new WebSocket(`${server.url.replace("http", "ws")}/api/live`, { headers });
  const seen = new Set();
  browser.on("message", (text) => seen.add(JSON.parse(text).reading?.values.energy));
  await once(browser, "open");
  browser.send(JSON.stringify({ event: "subscribe", data: { site: "watched" } }));
  await until(() => [...seen].filter((serial) => serial > 0).length >= 2, "two live readings");
  // One at the start, and one more if the hour has struck.
  expect((await site.stored()).length).toBeLessThanOrEqual(2);
  browser.close();
  await site.stop();
});

test("with no link and a wrong clock, an export carries the readings, and the link later adds no twins", async () => {
  const env = preloading(`${WITHOUT_NTP}; const now = Date.now; Date.now = () => now() - 5 * 86_400_000;`);
  const site = await startSite("remote", { link: "cut", env });
  await site.take(10);
  const file = join(dirname(site.config), "carried.hrx");
  const exportWith = (...flags) => runHeadrace(["agent", "export", site.config, "--out", file, ...flags]);
  expect((await exportWith()).stderr).toContain("--time system");
  expect((await exportWith("--time", new Date().toISOString())).stdout).toMatch(/^Wrote \d+ readings/);

  const headers = { authorization: `Bearer ${server.adminToken}`, "content-type": "application/octet-stream" };
  const answer = await fetch(`${server.url}/api/sites/remote/agent-exports`, {
    method: "POST",
    headers,
    body: readFileSync(file),
  });
  const upload = await answer.json();
  expect(upload).toMatchObject({ stored: (await site.stored()).length, setAside: 0, warnings: [] });
  expect(Date.now() - Date.parse(upload.from)).toBeLessThan(600_000);
  site.link.set("up");
  await until(async () => (await site.stored()).length > upload.stored, "the link's readings");
  const serials = (await site.stored()).map(({ energy }) => energy);
  expect(serials).toEqual([...new Set(serials)]);
  await site.stop();
});

test.skipIf(lacks("prlimit"))("a disk that takes no more is survived and reported, and nothing is lost", async () => {
  const site = await startSite("full", { link: "cut" });
  const limitFiles = (bytes) => execFileSync("prlimit", ["--pid", String(site.agent.pid), `--fsize=${bytes}:`]);
  await site.take(10);
  limitFiles(0);
  await until(() => site.agent.stdout().includes("cannot be written"), "the agent to notice");
  await site.take(10);
  site.link.set("up");
  await until(async () => (await site.report()).disk.full, "the report");
  const whileFull = site.taken();
  await until(async () => (await site.stored()).at(-1).energy >= whileFull, "readings from memory");
  limitFiles("unlimited");
  await until(async () => !(await site.report()).disk.full, "the recovery");
  const serials = (await site.stored()).map(({ energy }) => energy);
  // An answer that a loaded machine makes late is left out by design, and is no loss of the outbox's.
  expect(serials.length).toBeGreaterThan(0.8 * serials.at(-1));
  expect(serials).toEqual([...new Set(serials)]);
  expect((await site.report()).lost).toEqual({ thinned: 0, dropped: 0, refused: 0 });
  await site.stop();
});

test("a log replayed faster and shifted to now keeps its spacing and ends in the present", async () => {
  const file = join(tempFolder(), "log.csv");
  writeFileSync(file, "time,rpm\n2020-01-01T00:00:00Z,390\n2020-01-01T00:01:00Z,391\n2020-01-01T00:02:00Z,392\n");
  const credentials = await addSite(server, "replayed");
  const replay = { file, speed: 120, times: "now" };
  const config = writeAgentConfig({
    site: "replayed",
    server: { url: `mqtt://127.0.0.1:${server.mqttPort}`, ...credentials },
    replay,
  });
  const began = Date.now();
  expect((await runHeadrace(["agent", config])).status).toBe(0);
  const times = (await server.api("GET", "/api/sites/replayed/readings")).map(({ time }) => Date.parse(time));
  expect(times.map((time) => time - times[0])).toEqual([0, 60_000, 120_000]);
  expect(times[2]).toBeGreaterThanOrEqual(began + 1000);
  expect(times[2]).toBeLessThanOrEqual(Date.now());
});

test("values that the server refuses are kept and reported, and can be uploaded once the site file is right", async () => {
  const file = join(tempFolder(), "log.csv");
  writeFileSync(file, "time,rpm,g2.power\n2020-01-01T00:00:00Z,390,\n2020-01-01T00:01:00Z,391,700\n");
  const credentials = await addSite(server, "second-unit");
  const config = writeAgentConfig({
    site: "second-unit",
    server: { url: `mqtt://127.0.0.1:${server.mqttPort}`, ...credentials },
    data: dirname(file),
    replay: { file, speed: "max" },
  });
  const { stdout } = await runHeadrace(["agent", config]);
  expect(stdout).toContain('kept in refused-1.hrx: "g2.power" names a unit that is not in the site file');
  expect(stdout).toContain("The server refused 1 of the 2 readings");
  expect(stdout).not.toContain("has all");

  const site = villageSite("second-unit");
  await server.api("PUT", "/api/sites/second-unit", {
    ...site,
    units: [...site.units, { ...site.units[0], id: "g2" }],
  });
  await fetch(`${server.url}/api/sites/second-unit/agent-exports`, {
    method: "POST",
    headers: { authorization: `Bearer ${server.adminToken}`, "content-type": "application/octet-stream" },
    body: readFileSync(join(dirname(file), "refused-1.hrx")),
  });
  const stored = await server.api("GET", "/api/sites/second-unit/readings");
  expect(stored).toMatchObject([{ rpm: 390 }, { rpm: 391, "g2.power": 700 }]);
});

test("the agent loads none of the server's code", async () => {
  const list = join(tempFolder(), "loaded");
  const hooks = `import { appendFileSync } from "node:fs";
    export function load(url, context, next) { appendFileSync(${JSON.stringify(list)}, url + " "); return next(url, context); }`;
  const address = JSON.stringify(`data:text/javascript,${encodeURIComponent(hooks)}`);
  const site = await startSite("lean", {
    env: preloading(`import { register } from "node:module"; register(${address});`),
  });
  await until(site.report, "the link");
  await site.stop();
  const files = readFileSync(list, "utf8")
    .split(" ")
    .filter((url) => url.startsWith("file:"));
  const loaded = files.map((url) => readFileSync(new URL(url), "utf8")).join();
  const chunks = readdirSync(dirname(headraceBin)).filter((name) => name.endsWith(".js"));
  const built = chunks.map((name) => readFileSync(join(dirname(headraceBin), name), "utf8")).join();
  // Text that no minifier changes, from Nest, Fastify, the broker, the stores and the server's own tables.
  const marks = ["Nest application", "FST_ERR", "aedes_", "Kysely", "enrolment_codes"];
  expect(marks.filter((mark) => built.includes(mark))).toEqual(marks);
  expect(marks.filter((mark) => loaded.includes(mark))).toEqual([]);
  expect(loaded.includes("CREATE TABLE chunks")).toBe(true);
});
