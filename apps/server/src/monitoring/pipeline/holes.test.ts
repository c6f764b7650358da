import { DAY, HOUR, MINUTE } from "@headrace/protocol";
import { type Daemon, lacks, runInfluxql, startInflux, tempFolder, until } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Troubles } from "../../platform/runtime/troubles";
import { readingsOf } from "../../testing/devices";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { between, END, fill, LOG, type Outcome, outcome, START, send, settled } from "../testing";

describe.skipIf(lacks("influxd"))("when InfluxDB does not hold what the data folder thinks", () => {
  let influx: Daemon;
  let server: TestServer;
  let whole: Outcome & { energy: number };
  const run = (q: string) => runInfluxql(influx, q, { db: "plants" });
  const lose = (id: string, from: number, to: number) =>
    run(
      `DELETE FROM readings WHERE site = '${id}' AND time >= ${Math.round(START + from * DAY)}ms AND time < ${Math.round(START + to * DAY)}ms`,
    );
  const detail = (id: string) => server.api("GET", `/api/sites/${id}`);
  const holesOf = async (id: string) =>
    (await detail(id)).holes.map(({ from, to }) => [from, to].map((time) => (Date.parse(time) - START) / DAY));
  const energy = async (id: string) =>
    (await server.api("GET", `/api/sites/${id}/report?from=2026-03-01&to=2026-03-13`)).energyKWh;
  const alertsOf = (id: string) => server.api("GET", `/api/alerts?site=${id}`);
  const lateReading = (day: number) => {
    const [{ time, values }] = between(day, day + 1);
    return [{ time: time + 5 * MINUTE, values }];
  };
  /** The check of the store is a repeated task, which does a part of the fleet each time. */
  const checked = (done, what) =>
    until(async () => {
      await server.clock.advance(0);
      return done();
    }, what);

  beforeAll(async () => {
    influx = await startInflux();
    server = await startTestServer({ now: END, influx: `${influx.url}/plants` });
    await fill(server, "whole", [LOG]);
    whole = { ...(await outcome(server, "whole")), energy: await energy("whole") };
  });
  afterAll(async () => {
    await server.stop();
    await influx.stop("SIGKILL");
  });

  test.each([
    ["up to the present", 6, 12, 3],
    ["with the fault inside it", 6, 11, 3],
    ["in which the baseline was learnt", 1, 8.5, 0],
    ["in which the fault began", 8.5, 9.9, 3],
    ["around the late reading", 6, 11, 7],
    ["of half an hour", 7.5, 7.5 + 1 / 48, 3],
  ])("a hole %s, and one late reading, cost no energy and no alert", async (name, from, to, late) => {
    const id = name.replaceAll(" ", "-");
    await fill(server, id, [LOG]);
    await server.clock.advance(15 * MINUTE);
    const alerts = (await alertsOf(id)).map(({ id, kind, start }) => ({ id, kind, start }));
    expect(alerts).toContainEqual(expect.objectContaining({ kind: "efficiency-drop" }));
    await lose(id, from, to);
    // The second replay finds only what the first has left.
    for (const day of [late, late + 0.5]) {
      await send(server, id, lateReading(day));
      await settled(server, id);
      expect((await energy(id)) / whole.energy).toBeCloseTo(1, 2);
      const drop = (await alertsOf(id)).filter(({ kind }) => kind === "efficiency-drop");
      expect(drop).toMatchObject([{ id: alerts.at(-1).id, end: expect.any(String) }]);
      const [hole, ...others] = await holesOf(id);
      expect([hole[0], hole[1], others]).toEqual([expect.closeTo(from, 1), expect.closeTo(to, 1), []]);
    }
    expect((await detail(id)).baseline.state).toBe("ready");
  });

  test("new readings count after a hole that reaches the present, and a chart is drawn over it", async () => {
    await fill(server, "goes-on", [between(0, 9.9)]);
    await lose("goes-on", 5, 12);
    await send(server, "goes-on", lateReading(2));
    await settled(server, "goes-on");
    await send(server, "goes-on", between(9.9, 12));
    expect((await energy("goes-on")) / whole.energy).toBeCloseTo(1, 2);
    expect((await outcome(server, "goes-on")).alerts).toEqual(whole.alerts);
    const chart = await server.api(
      "GET",
      `/api/sites/goes-on/series?from=${START + 4 * DAY}&to=${START + 6 * DAY - 1}`,
    );
    expect([chart.source, chart.time.length]).toEqual(["rollups", 192]);
  });

  test("a stop stays open when only its last minutes are lost", async () => {
    const minutes = Array.from({ length: 44 }, (_, minute) => minute);
    const values = (minute: number) => (minute < 31 ? { rpm: 1200, power: 1000 } : { rpm: 0, power: 0 });
    await fill(server, "stop", [minutes.map((minute) => ({ time: START + minute * MINUTE, values: values(minute) }))]);
    const [{ id }] = await alertsOf("stop");
    await lose("stop", 32 / 1440, 1);
    await send(server, "stop", [{ time: START + 1000, values: values(0) }]);
    await settled(server, "stop");
    expect(await alertsOf("stop")).toMatchObject([{ id, kind: "stopped", end: null }]);
    expect(await holesOf("stop")).toEqual([[30 / 1440, 45 / 1440]]);
  });

  test("after a wipe the loss is shown at the next start, and the site's own logs fill it", async () => {
    await fill(server, "wiped", [LOG]);
    await lose("wiped", 0, 13);
    await server.restart();
    await checked(async () => (await holesOf("wiped")).length > 0, "the hole to be seen");
    expect(await holesOf("wiped")).toEqual([[0, 12]]);
    expect(await server.get(Troubles).find()).toContainEqual(
      expect.objectContaining({ key: "holes", detail: expect.stringContaining("wiped") }),
    );
    await send(server, "wiped", between(3, 4));
    await settled(server, "wiped");
    expect((await energy("wiped")) / whole.energy).toBeCloseTo(1, 2);
    expect(await send(server, "wiped", LOG)).toMatchObject({ stored: LOG.length, refused: [] });
    expect({ ...(await outcome(server, "wiped")), energy: await energy("wiped") }).toEqual(whole);
    expect(await holesOf("wiped")).toEqual([]);
  });

  test("a database that is dropped under a running server is made again, though only a query has missed it", async () => {
    const own = await startTestServer({ now: END, influx: `${influx.url}/dropped`, logLevel: "silent" });
    onTestFinished(() => own.stop());
    await fill(own, "hill", [between(0, 1)]);
    await run("DROP DATABASE dropped");
    expect((await own.request("GET", "/api/sites/hill/readings")).status).toBe(503);
    await until(async () => {
      await own.clock.advance(0);
      return (await own.api("GET", "/api/sites/hill")).holes.length > 0;
    }, "the hole to be seen");
    expect(await send(own, "hill", between(0, 1))).toMatchObject({ stored: between(0, 1).length });
  });

  test("a correction that meets a hole at the present leaves the last reading on show", async () => {
    await fill(server, "shown", [between(0, 2)]);
    await checked(() => settled(server, "shown").then(() => true), "the first check of the store");
    const { latest } = await detail("shown");
    await lose("shown", 1, 3);
    await server.api("DELETE", `/api/sites/shown/readings?from=${START}&to=${END}&channel=flow`);
    await settled(server, "shown");
    expect(await detail("shown")).toMatchObject({ latest: { time: latest.time }, holes: [expect.anything()] });
  });

  test("a data folder restored from an older copy judges what the store has gained", async () => {
    await fill(server, "older", [between(0, 6)]);
    await server.stop();
    const dataDir = await server.copyData();
    await server.start();
    await send(server, "older", between(6, 11));
    await server.restart({ dataDir });
    await send(server, "older", between(11, 12));
    await checked(async () => (await alertsOf("older")).some(({ kind }) => kind === "efficiency-drop"), "the fault");
    expect({ ...(await outcome(server, "older")), energy: await energy("older") }).toEqual(whole);
  });

  test("readings that another program stored are judged when they are imported", async () => {
    await fill(server, "copied", [between(0, 4), between(8, 12)]);
    await server.clock.advance(0);
    const lines = between(4, 8).map(
      ({ time, values }) => `readings,site=copied ${Object.entries(values).map((field) => field.join("="))} ${time}`,
    );
    await fetch(`${influx.url}/write?db=plants&precision=ms`, { method: "POST", body: lines.join("\n") });
    await send(server, "copied", LOG);
    expect({ ...(await outcome(server, "copied")), energy: await energy("copied") }).toEqual(whole);
    expect(await send(server, "copied", LOG)).toMatchObject({ changed: 0 });
  });

  test("a site made again in a new folder gets its history back", async () => {
    await server.restart({ dataDir: tempFolder() });
    await fill(server, "whole", []);
    await checked(async () => (await detail("whole")).firstReadingAt, "its readings to be found");
    expect({ ...(await outcome(server, "whole")), energy: await energy("whole") }).toEqual(whole);
  });

  test("what the store's own retention policy refuses is set aside and counted, and its neighbours are stored", async () => {
    await run("CREATE DATABASE brief WITH DURATION 2d SHARD DURATION 1h");
    await server.stop();
    server = await startTestServer({ influx: `${influx.url}/brief` });
    await fill(server, "hill", []);
    await fill(server, "dale", []);
    const at = (...ages: number[]) => ages.map((age) => ({ time: Date.now() - age, values: { power: 1000 } }));
    const results = await Promise.all([
      send(server, "hill", at(9 * DAY, 8 * DAY, HOUR)),
      send(server, "dale", at(HOUR)),
    ]);
    expect(results).toMatchObject([
      { stored: 1, changed: 1, refused: [{ reason: "expired", count: 2 }] },
      { stored: 1, refused: [] },
    ]);
    expect((await detail("hill")).refused).toMatchObject([{ reason: "expired", count: 2 }]);
    expect(await readingsOf(server, "hill")).toHaveLength(1);
  });
});
