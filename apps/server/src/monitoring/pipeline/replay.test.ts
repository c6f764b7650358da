import { DAY } from "@headrace/protocol";
import { type Daemon, lacks, startInflux } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { AlertsService } from "../../records/alerts/alerts.service";
import { ReadingStore } from "../../records/readings/reading-store";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { between, END, fill, LOG, outcome, START, send, settled } from "../testing";

for (const kind of ["sqlite", "influxdb"]) {
  describe.skipIf(kind === "influxdb" && lacks("influxd"))(`history on ${kind}`, () => {
    let influx: Daemon | undefined;
    let server: TestServer;
    let inOrder: Awaited<ReturnType<typeof outcome>>;
    beforeAll(async () => {
      influx = kind === "influxdb" ? await startInflux() : undefined;
      server = await startTestServer({ now: END, influx: influx && `${influx.url}/plants` });
      await fill(server, "in-order", [LOG]);
      inOrder = await outcome(server, "in-order");
    });
    afterAll(async () => {
      await server.stop();
      await influx?.stop("SIGKILL");
    });

    test("in order, the fault is one alert and every reading is stored", () => {
      expect(inOrder.alerts).toMatchObject([{ kind: "efficiency-drop", end: expect.any(Number) }]);
      expect(inOrder.readings).toHaveLength(LOG.length);
      expect(inOrder.rollups).toHaveLength(12 * 96);
    });

    test("late, repeated and interleaved data ends the same", async () => {
      const odd = between(8, 11).filter((_, index) => index % 2 === 1);
      await fill(server, "late", [between(11, 12), odd, between(2, 8)]);
      await settled(server, "late");
      for (const part of [between(0, 3), between(8, 11).toReversed(), between(5, 6)]) await send(server, "late", part);
      expect(await outcome(server, "late")).toEqual(inOrder);
    });

    test("channels that come apart, with a replay already under way, end the same", async () => {
      const only = (keys) =>
        LOG.map(({ time, values }) => ({
          time,
          values: Object.fromEntries(Object.entries(values).filter(([key]) => keys.includes(key))),
        }));
      await fill(server, "apart", [only(["rpm", "power", "ballastPower"]), only(["flow"])]);
      const replaying = settled(server, "apart");
      await send(server, "apart", only(["pressure"]).slice(900));
      await send(server, "apart", only(["pressure"]).slice(0, 900));
      await replaying;
      expect(await outcome(server, "apart")).toEqual(inOrder);
    });

    test("restarts in the middle of the fault and of a replay change nothing", async () => {
      await fill(server, "restart", [between(0, 4), between(5, 9.1)]);
      await server.restart();
      await send(server, "restart", between(9.1, 9.6));
      await send(server, "restart", between(4, 5));
      await server.restart();
      await send(server, "restart", between(9.6, 12));
      expect(await outcome(server, "restart")).toEqual(inOrder);
    });

    test("a folder left as a crash leaves it is brought up to date", async () => {
      await fill(server, "crash", [between(0, 7), between(8, 12), between(7, 8)]);
      await fill(server, "crash-live", [between(0, 9.9)]);
      const dataDir = await server.copyData();
      await server.restart({ dataDir });
      await send(server, "crash-live", between(9.9, 12));
      expect(await outcome(server, "crash")).toEqual(inOrder);
      expect(await outcome(server, "crash-live")).toEqual(inOrder);
    });

    test("a correction of the site file from the start ends as if it had always been right", async () => {
      await fill(server, "typo", [LOG], { grossHead: "63 m" });
      await server.api("PUT", "/api/sites/typo?from=start", exampleSite("typo"));
      expect(await outcome(server, "typo")).toEqual(inOrder);
    });

    test("a dated revision judges only what follows it, whether it is made before or after the readings", async () => {
      const [unit] = exampleSite().units;
      const rewound = { units: [{ ...unit, generator: { ...unit.generator, efficiency: 0.6 } }] };
      const revise = (id: string) =>
        server.api("PUT", `/api/sites/${id}?from=${START + 11 * DAY}`, exampleSite(id, rewound));
      await fill(server, "before", []);
      await revise("before");
      await send(server, "before", LOG);
      await fill(server, "after", [LOG]);
      await revise("after");
      const after = await outcome(server, "after");
      expect(after).toEqual(await outcome(server, "before"));
      const count = between(0, 11).length;
      expect(after.readings.slice(0, count)).toEqual(inOrder.readings.slice(0, count));
      const expectedPower = ({ readings }) => JSON.parse(readings[count]).expectedPower;
      expect(expectedPower(after)).toBeLessThan(0.9 * expectedPower(inOrder));
    });

    test("a baseline reset clears the alert, and holds through a replay of earlier data", async () => {
      const reset = (id: string, period = {}) => server.api("POST", `/api/sites/${id}/baseline/reset`, period);
      await fill(server, "reset", [between(0, 10)]);
      expect(server.get(AlertsService).openAlerts("reset")).toHaveLength(1);
      expect(await reset("reset")).toMatchObject({ state: "learning" });
      expect(server.get(AlertsService).openAlerts("reset")).toEqual([]);
      await send(server, "reset", between(10, 12));
      await fill(server, "reset-late", [between(1, 10)]);
      await reset("reset-late");
      for (const part of [between(10, 12), between(0, 1)]) await send(server, "reset-late", part);
      expect(await outcome(server, "reset-late")).toEqual(await outcome(server, "reset"));

      await reset("reset", { from: START + 2 * DAY, to: START + 5 * DAY });
      const { baseline } = await outcome(server, "reset");
      expect(baseline.state).toBe("ready");
      expect(baseline.from).toBeGreaterThanOrEqual(START + 2 * DAY);
      expect(baseline.to).toBeLessThanOrEqual(START + 5 * DAY);
    });

    test("readings that vanish from the store are never recomputed into empty rollups", async () => {
      await fill(server, "vanish", [LOG]);
      await server.get(ReadingStore).expire("vanish", START + 4 * DAY - 1);
      await server.api("PUT", "/api/sites/vanish?from=start", exampleSite("vanish", { name: "Renamed" }));
      expect(await outcome(server, "vanish")).toMatchObject({ rollups: inOrder.rollups, alerts: inOrder.alerts });
    });

    test("retention deletes raw readings only, and refuses what could no longer be judged", async () => {
      await server.stop();
      server = await startTestServer({ now: END, influx: influx && `${influx.url}/kept`, retentionDays: 7 });
      await fill(server, "hill", [between(0, 6), between(6.5, 12)]);
      await server.clock.advance(0);
      expect(await send(server, "hill", between(1, 2))).toMatchObject({ stored: 0, refused: [{ reason: "expired" }] });
      await send(server, "hill", between(6, 6.5));
      expect(await outcome(server, "hill")).toEqual({ ...inOrder, readings: inOrder.readings.slice(5 * 144) });
      const chart = await server.api("GET", `/api/sites/hill/series?from=${START}&to=${START + DAY - 1}`);
      expect([chart.source, chart.time.length]).toEqual(["rollups", 96]);
    });
  });
}
