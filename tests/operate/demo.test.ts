import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DAY } from "@headrace/protocol";
import {
  type Daemon,
  isListening,
  lacks,
  repoRoot,
  runHeadrace,
  runInfluxql,
  type Served,
  serveHeadrace,
  startInflux,
  until,
} from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";

describe.skipIf(lacks("influxd"))("the demo, on InfluxDB", () => {
  let influx: Daemon;
  let demo: Served;
  const query = (influxql) => runInfluxql(influx, influxql, { db: "plants" });

  beforeAll(async () => {
    influx = await startInflux();
    demo = await serveHeadrace({ command: "demo", args: ["--influx", `${influx.url}/plants`] });
    await until(() => demo.printed().includes("one-time link"), "the sign-in link");
  });

  test("has six plants labelled as simulated, each with a month of history and live readings", async () => {
    const since = Date.now();
    const sites = await until(async () => {
      const all = await demo.api("GET", "/api/sites");
      return all.every(({ latest }) => Date.parse(latest.time) > since) && all;
    }, "a live reading from each");
    expect(sites.map(({ name }) => name)).toEqual(Array(6).fill(expect.stringContaining("(simulated)")));
    for (const { id } of sites) {
      const [first] = await demo.api("GET", `/api/sites/${id}/readings?limit=1`);
      expect(since - Date.parse(first.time)).toBeGreaterThan(29.9 * DAY);
    }
  });

  test("alerts the village's blocked nozzle within two minutes, and nothing else", async () => {
    const open = async () => (await demo.api("GET", "/api/alerts")).filter(({ end }) => end === null);
    const kinds = async () => (await open()).map(({ kind }) => kind);
    await expect.poll(kinds, { interval: 1000, timeout: 120_000 }).toContain("efficiency-drop");
    expect(await open()).toMatchObject([{ site: "demo-village-pelton", cause: "nozzle-blocked" }]);
  });

  test("switches a plant's fault, and refuses one that it cannot have", async () => {
    const path = "/api/demo/sites/demo-zaria/fault";
    const { sites } = await demo.api("PUT", path, { fault: "stop" });
    expect(sites).toContainEqual(expect.objectContaining({ id: "demo-zaria", active: "stop" }));
    await until(async () => (await demo.api("GET", "/api/sites/demo-zaria")).latest.power === 0, "it to stop");
    expect((await demo.request("PUT", path, { fault: "belt-slip" })).status).toBe(400);
  });

  test("keeps apart from real readings in InfluxDB, where each Grafana panel's query finds its data", async () => {
    expect((await query("SHOW MEASUREMENTS"))[0].values).toEqual([["demo_readings"]]);
    const board = JSON.parse(readFileSync(join(repoRoot, "infra/grafana/site.json"), "utf8"));
    for (const { targets } of board.panels) {
      const influxql = targets[0].query
        .replace('"readings"', '"demo_readings"')
        .replace("$site", "demo-village-pelton")
        .replace("$timeFilter", "time > now() - 1d")
        .replace("$__interval", "1h");
      expect((await query(influxql))[0].values[1][1]).toBeGreaterThan(0);
    }
  });

  test("stops on Ctrl-C, and its folder is refused for real plants", async () => {
    await demo.stop("SIGINT");
    expect([await isListening(demo.port), await isListening(demo.mqttPort)]).toEqual([false, false]);
    const { status, stderr } = await runHeadrace(["serve", "--data", demo.data, "--port", "0", "--mqtt-port", "0"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("simulated plants")]);
  });
});
