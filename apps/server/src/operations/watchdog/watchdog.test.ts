import { mkdirSync, rmdirSync } from "node:fs";
import { join } from "node:path";
import { DAY, MINUTE } from "@headrace/protocol";
import { lacks, startInflux, startMosquitto, until } from "@headrace/test-rig";
import { sql } from "kysely";
import { expect, onTestFinished, test, vi } from "vitest";
import { Courier } from "../../outputs/notifications/courier";
import { CONTACT, startStandIn } from "../../outputs/notifications/testing/stand-ins";
import { Database } from "../../platform/database/database";
import { Settings } from "../../platform/runtime/settings";
import { Troubles } from "../../platform/runtime/troubles";
import { AlertsService } from "../../records/alerts/alerts.service";
import { exampleDetection } from "../../records/alerts/testing";
import { ReadingStore } from "../../records/readings/reading-store";
import { exampleSite } from "../../testing/example-site";
import { startTestServer } from "../../testing/test-server";
import { Watchdog } from "./watchdog";

/** A server whose administrator has Telegram, and which calls a heartbeat address. */
async function watched(options = {}) {
  const [telegram, outside] = [await startStandIn("telegram"), await startStandIn("webhook")];
  const server = await startTestServer({ heartbeatUrl: `${outside.url}/beat`, logLevel: "silent", ...options });
  onTestFinished(() => server.stop().then(telegram.stop).then(outside.stop));
  await server.api("POST", "/api/channels", telegram.channel);
  const { person } = await server.api("POST", "/api/people", {
    username: "admin",
    name: "Admin",
    administrator: true,
    contact: CONTACT,
  });
  await server.api("POST", "/api/people", { username: "viewer", name: "Viewer", contact: { telegram: "1" } });
  await until(() => outside.requests.length > 0, "the first heartbeat");

  /** Lets time pass, and gives what administrators have been told in it. */
  async function after(ms) {
    for (const step of [0, 0, ms, 0]) {
      await server.clock.advance(step);
      await server.get(Courier).idle();
      await server.get(Watchdog).idle();
    }
    const sent = telegram.requests.splice(0).filter(({ status }) => status === 200);
    expect(sent.map(({ body }) => JSON.parse(body).chat_id)).not.toContain("1");
    return sent.map(({ body }) => JSON.parse(body).text);
  }
  async function beats() {
    const before = outside.requests.length;
    await server.clock.advance(0);
    return outside.requests.length > before;
  }
  const down = async () => (await (await server.request("GET", "/api/health")).json()).down;
  return { server, telegram, person, after, beats, down };
}

test.skipIf(lacks("influxd", "mosquitto"))(
  "a store and a broker that stay down are told once, and so is their return",
  async () => {
    const [influx, broker] = [await startInflux(), await startMosquitto()];
    const { server, after, beats, down } = await watched({ influx: `${influx.url}/plants`, broker: broker.url });
    expect(await beats()).toBe(true);
    await Promise.all([influx.stop("SIGKILL"), broker.stop()]);
    await until(async () => (await down()).length === 2, "both to be missed");
    expect([await after(3 * MINUTE), await beats()]).toEqual([[], false]);

    const [message, ...others] = await after(3 * MINUTE);
    expect([message, message, others]).toEqual([
      expect.stringContaining("InfluxDB is not"),
      expect.stringContaining("broker cannot"),
      [],
    ]);
    expect(await server.api("GET", "/api/messages")).toMatchObject([
      { purpose: "server", state: "sent", recipient: "Admin" },
    ]);
    await server.restart();
    expect(await after(60 * MINUTE)).toEqual([]);
    expect(await after(DAY)).toHaveLength(1);

    await Promise.all([influx.start(), broker.start()]);
    await until(async () => (await down()).length === 0, "both to be back");
    expect(await after(6 * MINUTE)).toEqual([expect.stringContaining("now fixed")]);
    expect([await server.api("GET", "/api/troubles"), await beats()]).toEqual([[], true]);
  },
);

test("a trouble that comes and goes is one message, and one that no one can be told of stops the heartbeat", async () => {
  const { server, telegram, after, beats } = await watched();
  let isBroken = true;
  server.get(Troubles).watch(() => (isBroken ? [{ key: "part", summary: "A part is broken.", detail: "" }] : []));
  telegram.replies.push({ status: 502 });
  expect([await after(6 * MINUTE), await beats()]).toEqual([[], false]);
  expect([await after(3 * MINUTE), await beats()]).toEqual([[expect.stringContaining("A part is broken.")], true]);
  for (let turn = 0; turn < 6; turn++) {
    isBroken = !isBroken;
    expect(await after(3 * MINUTE)).toEqual([]);
  }
});

test("a channel that stays broken, or refuses a person for good, is told through another", async () => {
  const { server, person, after } = await watched();
  const sms = await startStandIn("twilio");
  onTestFinished(sms.stop);
  const { id } = await server.api("POST", "/api/channels", sms.channel);
  await server.api("PUT", "/api/sites/hill", exampleSite());
  await server.api("POST", "/api/rules", { name: "Rule", recipients: [{ channel: id, person: person.id }] });
  const raise = (kind) =>
    server
      .get(AlertsService)
      .record("hill", [{ type: "updated", detection: exampleDetection(kind, server.clock.now()) }], { live: true });

  sms.replies.push(...Array(50).fill({ status: 401, body: { code: 20003, message: "Bad secret-auth-token" } }));
  await raise("efficiency-drop");
  expect([await after(0), await after(10 * MINUTE)]).toEqual([[], []]);
  expect(await after(6 * MINUTE)).toEqual([expect.stringMatching(/"twilio" is not delivering.*Bad \[secret\]/)]);
  sms.replies.length = 0;
  expect([...(await after(31 * MINUTE)), ...(await after(6 * MINUTE))]).toEqual([expect.stringContaining("now fixed")]);

  await after(MINUTE);
  sms.replies.push(...Array(50).fill({ status: 400, body: { code: 21610, message: "Unsubscribed" } }));
  await raise("sensor-fault");
  await after(0);
  expect(await after(6 * MINUTE)).toEqual([expect.stringMatching(/could not reach Admin.*Unsubscribed/)]);
});

test("a database that cannot be written fails the health check, and is told without its help", async () => {
  const { server, after, down } = await watched();
  const db = server.get(Database);
  const [breaking, mending] = server.database
    ? [
        sql`alter table folder_facts add constraint broken check (false) not valid`,
        sql`alter table folder_facts drop constraint broken`,
      ]
    : [sql`pragma query_only = true`, sql`pragma query_only = false`];
  await breaking.execute(db);
  await after(MINUTE);
  expect(await down()).toContain("database");
  expect(await after(2 * MINUTE)).toEqual([expect.stringContaining("The database cannot be written.")]);
  await mending.execute(db);
  await after(0);
  expect(await down()).toEqual([]);
});

test("a disk that takes no file, and a replay that keeps failing, are each told", async () => {
  const { server, after } = await watched();
  const inTheWay = join(server.get(Settings).dataDir, "write-test");
  await until(() => mkdirSync(inTheWay, { recursive: true }), "the probe's own file to go");
  expect(await after(6 * MINUTE)).toEqual([expect.stringContaining("Check the disk")]);
  rmdirSync(inTheWay);
  expect(await after(6 * MINUTE)).toEqual([expect.stringContaining("now fixed")]);

  await server.api("PUT", "/api/sites/hill", exampleSite());
  const time = server.clock.now();
  await server.api("POST", "/api/sites/hill/readings", { time, power: 900 });
  vi.spyOn(server.get(ReadingStore), "read").mockRejectedValue(new Error("a damaged page"));
  await server.api("DELETE", `/api/sites/hill/readings?from=${time}&to=${time}`);
  await until(async () => (await server.get(Troubles).find()).some(({ key }) => key === "replay"), "the failure");
  expect(await after(6 * MINUTE)).toEqual([expect.stringMatching(/out of date for hill.*a damaged page/)]);
});

test("routine work that keeps failing is told, though no part has reported it", async () => {
  const { server, after } = await watched();
  server.clock.every(MINUTE, () => Promise.reject(new Error("database disk image is malformed")));
  expect(await after(6 * MINUTE)).toEqual([expect.stringContaining("image is malformed")]);
});
