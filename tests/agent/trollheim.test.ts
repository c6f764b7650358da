import { readFileSync } from "node:fs";
import {
  lacks,
  runHeadrace,
  runInfluxql,
  serveHeadrace,
  sharedPath,
  startInflux,
  startMosquitto,
  until,
} from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { addSite, writeAgentConfig } from "../../bench/src/agent/site-rig";

const mean = (rows, key) => rows.reduce((sum, row) => sum + row[key], 0) / rows.length;

async function replayAndCheck(args, brokerUrl) {
  const server = await serveHeadrace({ args });
  const credentials = await addSite(server, "trollheim", readFileSync(sharedPath("data/trollheim/site.yaml"), "utf8"));
  const config = writeAgentConfig({
    site: "trollheim",
    server: { url: brokerUrl ?? `mqtt://127.0.0.1:${server.mqttPort}`, ...credentials },
    replay: { file: sharedPath("data/trollheim/log.csv"), speed: "max" },
  });
  // Twice, as if every acknowledgement had been lost.
  for (const _run of [1, 2]) {
    const { status, stdout } = await runHeadrace(["agent", config]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("The server has all 3601 readings")]);
  }

  const readings = await server.api("GET", "/api/sites/trollheim/readings?from=2020-01-01&to=2020-01-02");
  expect(readings.map(({ time }) => Date.parse(time))).toEqual(
    Array.from({ length: 3601 }, (_, second) => Date.UTC(2020, 0, 1, 0, 0, second)),
  );
  expect(readings[0].power).toBe(-231576.2565);
  const fullLoad = readings.slice(1200, 2401);
  expect(Math.abs(mean(fullLoad, "efficiency") - 0.934)).toBeLessThan(0.01);
  expect(Math.abs(mean(fullLoad, "power") / mean(fullLoad, "expectedPower") - 1)).toBeLessThan(0.08);
  const isEnergyRight = async () => {
    const { energyKWh } = await server.api("GET", "/api/sites/trollheim/report?from=2020-01-01&to=2020-01-01");
    if (Math.abs(energyKWh / 56_800 - 1) >= 0.01) throw new Error(`The report gives ${energyKWh} kWh`);
    return energyKWh;
  };
  await until(isEnergyRight, "56.8 MWh within 1%");
  await server.stop();
}

describe.skipIf(lacks("shared"))("Trollheim's hour, replayed by the agent, is stored once and judged rightly", () => {
  test("on SQLite", () => replayAndCheck([]));

  test.skipIf(lacks("influxd"))("on InfluxDB", async () => {
    const influx = await startInflux();
    await replayAndCheck(["--influx", `${influx.url}/plants`]);
    const series = await runInfluxql(influx, "SELECT count(rpm) FROM /.*/", { db: "plants" });
    expect(series.map(({ values }) => values[0][1])).toEqual([3601]);
    await influx.stop();
  });

  test.skipIf(lacks("influxd", "mosquitto"))("on InfluxDB, through Mosquitto", async () => {
    const [influx, broker] = await Promise.all([startInflux(), startMosquitto()]);
    await replayAndCheck(["--influx", `${influx.url}/plants`, "--broker", broker.url], broker.url);
    await Promise.all([influx.stop(), broker.stop()]);
  });
});
