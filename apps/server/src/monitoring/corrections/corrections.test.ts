import { join } from "node:path";
import { DAY, HOUR, MINUTE } from "@headrace/protocol";
import { type Daemon, lacks, startInflux, tempFolder, until } from "@headrace/test-rig";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { backUp } from "../../operations/backup/back-up";
import { restore } from "../../operations/backup/restore";
import { Database } from "../../platform/database/database";
import { signInAs } from "../../registry/auth/testing";
import { readingsOf } from "../../testing/devices";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { between, END, fill, LOG, outcome, START, send, settled } from "../testing";

const day = (days: number) => START + days * DAY;
const mapped = (readings, change) => readings.map(({ time, values }) => ({ time, values: change(values, time) }));
const times = (factor: number) => (values) => ({ ...values, power: values.power * factor });
/** Whole watts, so that halving and doubling are exact. */
const TRUE = mapped(LOG, (values) => ({ ...values, power: Math.round(values.power ?? 0) }));
const part = (from: number, to: number) => TRUE.filter(({ time }) => time >= day(from) && time < day(to));
const period = (from: number, to: number) => `from=${day(from)}&to=${day(to) - 1}`;

function csv(readings) {
  const keys = [...new Set(readings.flatMap(({ values }) => Object.keys(values)))];
  const rows = readings.map(({ time, values }) => [new Date(time).toISOString(), ...keys.map((key) => values[key])]);
  const units = { power: " [W]", ballastPower: " [W]", flow: " [m3/s]", pressure: " [Pa]" };
  return [["time", ...keys.map((key) => key + (units[key] ?? ""))], ...rows].map((row) => row.join()).join("\n");
}

describe.each(["sqlite", "influxdb"])("on %s", (store) => {
  if (store === "influxdb" && lacks("influxd")) return test.skip("needs influxd");
  let influx: Daemon | undefined;
  let server: TestServer;
  let sites = 0;
  const database = (name: string) => influx && `${influx.url}/${name}`;
  const api = (method: string, path: string, body?, headers?) =>
    server.api(method, `/api/sites/${path}`, body, headers);

  async function siteWith(...parts) {
    const id = `site${++sites}`;
    await fill(server, id, parts);
    return id;
  }

  /** All that people can see of a site. A corrected site must show the same as one that never had the mistake. */
  async function shown(id: string, on = server) {
    const get = (path: string) => on.api("GET", `/api/sites/${id}${path}`);
    const made = await outcome(on, id);
    const dates = "from=2026-02-28&to=2026-03-12";
    const { energyKWh, coverage } = await get(`/report?${dates}`);
    const exported = await (await on.request("GET", `/api/sites/${id}/readings.csv?${dates}`)).text();
    const [header, ...rows] = exported.trim().split("\r\n");
    const power = rows.map((row) => row.split(",")[header.split(",").indexOf("power [W]")]).join();
    const chart = await get(`/series?${period(0, 12)}&keys=power&points=4000`);
    const { latest } = (await on.api("GET", "/api/sites")).find((site) => site.id === id);
    return { ...made, energyKWh, coverage, power, chart, latest: latest && [latest.time, latest.power] };
  }
  const sameAs = async (id: string, ...parts) => expect(await shown(id)).toEqual(await shown(await siteWith(...parts)));

  const audited = async (id: string) => JSON.stringify(await server.api("GET", `/api/audit?site=${id}`));

  async function importLog(id: string, readings, query = "?confirm=true") {
    const path = `${id}/imports/${(await api("POST", `${id}/imports?name=card.csv`, csv(readings))).id}`;
    await api("POST", `${path}/start${query}`, {});
    return until(async () => {
      const job = await api("GET", path);
      return ["done", "failed"].includes(job.state) && job;
    }, "the import to end");
  }

  beforeAll(async () => {
    if (store === "influxdb") influx = await startInflux();
    server = await startTestServer({ now: END, influx: database("plants") });
  });
  afterAll(async () => {
    await server.stop();
    await influx?.stop("SIGKILL");
  });

  test("a period that is taken out leaves every figure, takes its alert with it, and comes back", async () => {
    const id = await siteWith(TRUE);
    const whole = await shown(id);
    expect(whole.alerts.map(({ kind }) => kind)).toContain("efficiency-drop");
    const change = await api("DELETE", `${id}/readings?${period(9, 12)}&reason=Test%20rig`);
    expect((await shown(id)).alerts.map(({ kind }) => kind)).not.toContain("efficiency-drop");
    await sameAs(id, part(0, 9));
    expect(await api("GET", `${id}/readings?raw=true`)).toHaveLength(TRUE.length);
    expect((await api("GET", id)).holes).toEqual([]);

    await api("POST", `${id}/changes/${change.id}/undo`);
    expect(await shown(id)).toEqual(whole);
    expect(await audited(id)).toMatch(/Undo an import.*Test rig.*Take readings out.*2026-03-10T00:00:00.000Z/);
  });

  test("periods at the start and in the middle become gaps, and stay out through a restart", async () => {
    const id = await siteWith(part(0, 3));
    await api("DELETE", `${id}/readings?${period(0, 0.5)}`);
    await api("DELETE", `${id}/readings?${period(1.25, 2.25)}`);
    await server.restart();
    await send(server, id, part(0, 3));
    await sameAs(id, [...part(0.5, 1.25), ...part(2.25, 3)]);
  });

  test("a wrong shunt is rescaled, also in readings that come late, and one channel is taken out", async () => {
    const wrong = mapped(part(1, 2), times(2));
    const id = await siteWith(part(0, 1), wrong.slice(0, 100));
    await api("POST", `${id}/readings/rescale`, { from: day(1), to: day(2) - 1, channels: ["power"], factor: 0.5 });
    await settled(server, id);
    await send(server, id, [...wrong.slice(120), ...part(2, 3)]);
    await send(server, id, wrong);
    await api("DELETE", `${id}/readings?${period(0, 3)}&channel=flow`);
    const withoutFlow = mapped(part(0, 3), ({ flow: _flow, ...values }) => values);
    await sameAs(id, withoutFlow);
    expect(await audited(id)).toMatch(/Taken out: .*; flow.*Rescaled: .*; power; × 0.5/);
  });

  test("a device's repeat stays out, but a file imported afterwards counts, and is not rescaled twice", async () => {
    const id = await siteWith(mapped(part(0, 1), times(2)), part(1, 2));
    await api("DELETE", `${id}/readings?${period(1, 2)}`);
    await settled(server, id);
    expect((await send(server, id, part(1, 2))).changed).toBe(0);
    await api("POST", `${id}/readings/rescale`, { from: day(0), to: day(1) - 1, channels: ["power"], factor: 0.5 });
    await sameAs(id, part(0, 1));
    await importLog(id, part(0, 2));
    await sameAs(id, part(0, 2));
  });

  test("undoing an import that overwrote, filled in and extended readings gives back what was there", async () => {
    const sparse = mapped(part(0, 2), ({ rpm: _rpm, ...values }) => values).filter((_, index) => index % 3 > 0);
    const id = await siteWith(sparse);
    const job = await importLog(id, mapped(part(1, 3), times(0.9)));
    const imported = await shown(id);
    const [change] = await api("GET", `${id}/changes?kind=import`);
    expect(change).toMatchObject({ id: job.change, note: "card.csv", readings: part(1, 3).length, undone: null });
    await api("POST", `${id}/changes/${job.change}/undo`);
    await sameAs(id, sparse);
    await api("POST", `${id}/changes/${job.change}/redo`);
    expect(await shown(id)).toEqual(imported);
  });

  test("the same file counts again after an undo, and an undo leaves what a file or a device has also brought", async () => {
    const id = await siteWith();
    const first = await importLog(id, part(0, 2));
    await api("POST", `${id}/changes/${first.change}/undo`);
    expect(await shown(id)).toMatchObject({ readings: [], rollups: [], latest: null });
    const again = await importLog(id, part(0, 2));
    expect(again.changed).toBe(part(0, 2).length);
    await sameAs(id, part(0, 2));

    await importLog(id, part(0, 0.5));
    await send(server, id, part(0.5, 1));
    await api("POST", `${id}/changes/${again.change}/undo`);
    await sameAs(id, part(0, 1));
  });

  test("a file that does not fit the plant is stored only once it is confirmed", async () => {
    const id = await siteWith();
    const inMilliwatts = mapped(part(0, 1), times(1000));
    expect(await importLog(id, inMilliwatts, "")).toMatchObject({
      state: "failed",
      needsConfirmation: true,
      stored: 0,
    });
    expect(await readingsOf(server, id)).toEqual([]);
    expect(await importLog(id, part(0, 1), "")).toMatchObject({ state: "done", misfits: [] });
    expect(await importLog(id, inMilliwatts)).toMatchObject({ state: "done", stored: inMilliwatts.length });
  });

  test("a hand reading is edited, put back and removed, and one that is sent twice is one", async () => {
    const id = await siteWith();
    const { headers } = await signInAs(server, { grants: [{ role: "manager", site: id }] });
    const typed = [
      { time: day(1), power: 1000 },
      { time: day(2), power: 100, rpm: 9 },
    ];
    for (const reading of [...typed, typed[1]]) await api("POST", `${id}/readings`, reading, headers);
    const [typo, ...others] = await api("GET", `${id}/changes?kind=hand-reading`);
    expect([typo.values, others.length]).toEqual([{ power: 100, rpm: 9 }, 1]);
    const first = { time: day(1), values: { power: 1000 } };
    const edit = (body) => api("POST", `${id}/changes/${typo.id}/edit`, body, headers);

    await expect(edit({ values: { power: 1010, watts: 1 } })).rejects.toThrow(/400.*not a channel/);
    await edit({ values: { power: 1010, voltage: 230 } });
    await sameAs(id, [first, { time: day(2), values: { power: 1010, voltage: 230 } }]);
    await edit({ time: day(1) + HOUR, values: { power: 1010 } });
    await sameAs(id, [first, { time: day(1) + HOUR, values: { power: 1010 } }]);
    await api("POST", `${id}/changes/${typo.id}/redo`);
    await sameAs(id, [first, { time: day(2), values: { power: 100, rpm: 9 } }]);
    await api("POST", `${id}/changes/${typo.id}/undo`);
    await sameAs(id, [first]);
    expect(await audited(id)).toMatch(/Undo.*power 100; rpm 9.*Put back.*power 100; rpm 9.*power 1010; voltage 230/);
  });

  test("a correction that is unclear is refused, and none reaches into the future", async () => {
    const id = await siteWith(part(11, 12));
    for (const query of ["", `from=${day(11)}`, period(12, 11), period(13, 14), `${period(0, 12)}&chanel=flow`]) {
      expect((await server.request("DELETE", `/api/sites/${id}/readings?${query}`)).status, query).toBe(400);
    }
    await expect(api("DELETE", `${id}/readings?${period(0, 12)}&channel=current`)).rejects.toThrow(/never measured/);
    expect(await api("GET", `${id}/changes`)).toEqual([]);
    await api("DELETE", `${id}/readings?${period(0, 400)}`);
    await send(server, id, [{ time: server.clock.now() + MINUTE, values: { power: 900 } }]);
    expect((await readingsOf(server, id)).map(({ power }) => power)).toEqual([900]);
  });

  test("changes survive a backup, and where raw readings have expired nothing is changed", async () => {
    const own = await startTestServer({ now: END, influx: database("first") });
    await fill(own, "hill", [part(0, 1), mapped(part(1, 2), times(2)), part(2, 4)]);
    const rescale = { from: day(1), to: day(2) - 1, channels: ["power"], factor: 0.5 };
    const old = await own.api("POST", "/api/sites/hill/readings/rescale", rescale);
    const { headers } = await signInAs(own, { administrator: true });
    await own.api("POST", "/api/sites/hill/readings", { time: day(3), power: 5 }, headers);
    const [typo] = await own.api("GET", "/api/sites/hill/changes");
    await own.api("POST", `/api/sites/hill/changes/${typo.id}/undo`);
    await settled(own, "hill");
    const [file, dataDir] = [join(tempFolder(), "hill.backup"), tempFolder()];
    await backUp({ ...own.place, file });
    await own.stop();
    await restore({ dataDir, file, influx: database("second") });
    const copy = await startTestServer({
      now: END,
      dataDir,
      influx: database("second"),
      retentionDays: 9.5,
    });
    const right = await shown(await siteWith(part(0, 4)));
    await copy.api("POST", `/api/sites/hill/changes/${old.id}/undo`);
    await copy.api("POST", `/api/sites/hill/changes/${old.id}/redo`);
    expect(await shown("hill", copy)).toEqual(right);

    await copy.clock.advance(HOUR);
    await expect.poll(async () => (await copy.api("GET", "/api/sites/hill/changes")).at(-1).locked).toMatch(/expired/);
    await expect(copy.api("POST", `/api/sites/hill/changes/${old.id}/undo`)).rejects.toThrow(/expired.*Nothing was/);
    await expect(copy.api("DELETE", `/api/sites/hill/readings?${period(1, 4)}`)).rejects.toThrow(/time after that/);
    expect((await outcome(copy, "hill")).rollups).toEqual(right.rollups);
    await copy.stop();
  });

  test("a deleted site leaves only its audit entries, and a new one with its id inherits nothing", async () => {
    const id = await siteWith(TRUE);
    const device = await api("POST", `${id}/devices`);
    const { headers } = await signInAs(server, { grants: [{ role: "manager", site: id }] });
    const channel = await server.api("POST", "/api/channels", {
      name: "Hook",
      type: "webhook",
      settings: { url: `${server.url}/hook`, secret: "x".repeat(16) },
      allowPrivate: true,
      enabled: false,
    });
    const rule = { name: "Only this site", sites: [id], recipients: [{ channel: channel.id, person: null }] };
    await server.api("POST", "/api/rules", { ...rule, enabled: false });
    await send(server, id, between(1, 2));
    expect((await server.request("DELETE", `/api/sites/${id}?confirm=${id}`, undefined, headers)).status).toBe(403);
    await expect(api("DELETE", id)).rejects.toThrow(/400.*cannot be undone/);
    expect(await api("DELETE", `${id}?confirm=${id}`)).toEqual({ readingsKept: false });
    await server.clock.advance(MINUTE);

    const db = server.get(Database);
    const holding = [];
    for (const { name } of await db.introspection.getTables()) {
      const columns = (await db.selectFrom(name).selectAll().execute()).flatMap(Object.values);
      if (columns.some((value) => typeof value === "string" && (value === id || value.includes(`"${id}"`))))
        holding.push(name);
    }
    expect(holding).toEqual(["audit_log"]);
    expect(await server.api("GET", "/api/rules")).toEqual([]);

    await fill(server, id, [part(11, 12)]);
    await server.clock.advance(MINUTE);
    await sameAs(id, part(11, 12));
    const authorization = `Basic ${btoa(`${device.username}:${device.password}`)}`;
    expect((await server.request("POST", `/api/sites/${id}/readings`, { power: 1 }, { authorization })).status).toBe(
      401,
    );
    expect((await server.request("GET", `/api/sites/${id}`, undefined, headers)).status).toBe(403);
  });
});
