import { DAY, HOUR } from "@headrace/protocol";
import { until } from "@headrace/test-rig";
import { afterEach, describe, expect, test } from "vitest";
import { Database } from "../../platform/database/database";
import { signInAs } from "../../registry/auth/testing";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { type MailServer, startMailServer } from "../notifications/testing/mail-server";

/** Noon on a Friday, four days before the month's end. */
const NOW = Date.parse("2026-03-27T12:00:00+01:00");
const MARCH = "from=2026-03-01&to=2026-03-31";
const STRANGER = {};

let server: TestServer;
afterEach(() => server.stop());

/** A steady kilowatt, read each hour from 1 March to now: 636 kWh. */
async function addSite(id, name = id) {
  await server.api("PUT", `/api/sites/${id}`, {
    version: 1,
    id,
    name,
    timezone: "Africa/Lagos",
    scheme: "run-of-river",
    grossHead: "40 m",
    location: { latitude: 7.77, longitude: 4.56 },
    units: [
      { id: "g1", designFlow: "5 L/s", turbine: { type: "pelton" }, generator: { type: "ac", ratedPower: 2000 } },
    ],
    economics: { currency: "NGN", tariff: 100 },
  });
  const readings = Array.from({ length: 637 }, (_, hour) => ({
    time: NOW - hour * HOUR,
    power: hour % 2 ? 1010 : 990,
  }));
  await server.api("POST", `/api/sites/${id}/readings`, readings.reverse());
}

/** Lets the server's repeated work run, a minute at a time. */
const runUntil = (check, what) =>
  until(async () => {
    await server.clock.advance(60_000);
    return check();
  }, what);

const status = async (method, path, headers, body) => (await server.request(method, path, body, headers)).status;

test("a fleet's or group's report holds only the sites that the reader may see", async () => {
  server = await startTestServer({ now: NOW });
  for (const id of ["hill", "ford", "weir"]) await addSite(id);
  for (const id of ["hill", "ford"]) await server.api("PUT", `/api/sites/${id}/group`, { group: "north" });
  const { headers } = await signInAs(server, { grants: [{ site: "hill", role: "viewer" }] });
  const sitesIn = async (query, as) =>
    (await server.api("GET", `/api/report?${query}`, undefined, as)).sites.map(({ id }) => id);

  expect(await sitesIn("")).toEqual(["ford", "hill", "weir"]);
  expect(await sitesIn("group=north")).toEqual(["ford", "hill"]);
  expect(await sitesIn("", headers)).toEqual(["hill"]);
  expect(await sitesIn("group=north", headers)).toEqual(["hill"]);
  for (const route of ["report", "readings.csv", "waterfall"]) {
    expect(await status("GET", `/api/sites/ford/${route}?${MARCH}`, headers)).toBe(403);
  }
  expect(await status("PUT", "/api/sites/hill/public-page", headers)).toBe(403);
  const scope = { kind: "site", id: "ford" };
  expect(await status("POST", "/api/report-subscriptions", headers, { scope, every: "week" })).toBe(404);
});

test("a public page is off at first, shows output and supply alone, and dies with its link", async () => {
  server = await startTestServer({ now: NOW });
  await addSite("hill", "Hill village");
  const route = "/api/sites/hill/public-page";
  expect(await server.api("GET", route)).toEqual({ path: null });

  const { path } = await server.api("PUT", route);
  const figures = `/api/public/${new URL(path, server.url).searchParams.get("token")}`;
  const page = await server.api("GET", figures, undefined, STRANGER);
  expect(page).toMatchObject({ name: "Hill village", energyKWh: expect.closeTo(636), supplyHoursPerDay: 24 });
  expect(JSON.stringify(page)).not.toMatch(/NGN|latitude|"hill"|money|losses/);

  await server.api("DELETE", route);
  expect(await status("GET", figures, STRANGER)).toBe(404);
  expect((await server.api("PUT", route)).path).not.toBe(path);
  expect(await status("GET", figures, STRANGER)).toBe(404);
});

test("a report is the same once its raw readings have expired, even if its day sums are made again", async () => {
  server = await startTestServer({ now: NOW, retentionDays: 30 });
  await addSite("hill");
  const report = async () => ({
    ...(await server.api("GET", `/api/sites/hill/report?from=2026-03-01&to=2026-03-26`)),
    madeAt: "",
  });
  const before = await report();

  await server.clock.advance(90 * DAY);
  const earlyReadings = () =>
    server.api("GET", "/api/sites/hill/readings?from=2026-03-01T00:00:00Z&to=2026-03-15T00:00:00Z");
  await runUntil(async () => (await earlyReadings()).length === 0, "readings to expire");
  await server.restart();
  await server.get(Database).updateTable("report_days").set({ detail: Buffer.of() }).execute();
  const days = Array.from({ length: 32 }, (_, index) => ({ site_id: "hill", day: Math.floor(NOW / DAY) - index }));
  await server.get(Database).deleteFrom("rollup_changes").execute();
  await server.get(Database).insertInto("rollup_changes").values(days).execute();

  expect(before.energyKWh).toBeCloseTo(624);
  expect(await report()).toEqual(before);
});

describe("a report by email", () => {
  let mail: MailServer;
  afterEach(() => mail.stop());

  async function subscribe(every, { withChannel = true } = {}) {
    server = await startTestServer({ now: NOW });
    mail = await startMailServer();
    await addSite("hill", "Ìlá Mill");
    if (withChannel) await server.api("POST", "/api/channels", mail.channel);
    const reader = await signInAs(server, {
      contact: { email: "ada@example.org" },
      grants: [{ site: "hill", role: "viewer" }],
    });
    const order = { scope: { kind: "site", id: "hill" }, every };
    const subscription = await server.api("POST", "/api/report-subscriptions", order, reader.headers);
    expect(await server.api("POST", "/api/report-subscriptions", order, reader.headers)).toEqual(subscription);
    return { ...reader, subscription };
  }

  const moveTo = (time) => server.clock.advance(Date.parse(time) - server.clock.now());
  const queued = async () => (await server.api("GET", "/api/messages")).filter(({ purpose }) => purpose === "report");
  const delivered = (count) => runUntil(() => mail.mails.length >= count, `${count} mails`);

  test("goes on the morning of the 1st, once, whatever restarts come between", async () => {
    await subscribe("month");
    await moveTo("2026-04-01T05:50:00+01:00");
    expect(await queued()).toEqual([]);

    await server.restart({ downFor: 3 * HOUR });
    await delivered(1);
    expect(mail.mails[0]).toMatchObject({ subject: "Ìlá Mill: March 2026", envelopeTo: ["ada@example.org"] });
    expect(mail.mails[0].text).toContain("delivered 636 kWh, worth ₦63,600.");
    const files = mail.mails[0].attachments.map(({ filename, content }) => [
      filename,
      content.toString("latin1", 0, 2),
    ]);
    expect(files).toEqual([
      ["hill-2026-03-01-to-2026-03-31.pdf", "%P"],
      ["hill-2026-03-01-to-2026-03-31.xlsx", "PK"],
    ]);

    // As if the server had died after queueing the mail and before noting that it had.
    await server.get(Database).updateTable("report_subscriptions").set({ sent_to: null }).execute();
    await server.restart();
    await moveTo("2026-04-20T12:00:00Z");
    expect(await queued()).toHaveLength(1);
    expect(mail.mails).toHaveLength(1);
  });

  test("goes each Monday, in its reader's language, until it is stopped", async () => {
    const { headers, subscription } = await subscribe("week");
    await server.api("PUT", "/api/account/language", { language: "fr" }, headers);
    await moveTo("2026-03-30T06:01:00+01:00");
    await delivered(1);
    expect(mail.mails[0].subject).toBe("Ìlá Mill : 23 mars 2026 au 29 mars 2026");
    expect(mail.mails[0].text).toContain("Le rapport complet est joint.");
    await server.api("DELETE", `/api/report-subscriptions/${subscription.id}`, undefined, headers);
    await moveTo("2026-04-07T12:00:00Z");
    expect(await queued()).toHaveLength(1);
  });

  test("says that it cannot be sent with no email channel, and goes once there is one", async () => {
    const { subscription } = await subscribe("week", { withChannel: false });
    expect(subscription.problem).toContain("cannot send email");
    await moveTo("2026-03-31T12:00:00Z");
    await server.api("POST", "/api/channels", mail.channel);
    await delivered(1);
    expect(mail.mails[0].subject).toContain("29 Mar 2026");
  });

  test("does not go to someone who has left", async () => {
    const { person } = await subscribe("week");
    await server.api("DELETE", `/api/people/${person.id}`);
    await moveTo("2026-03-31T12:00:00Z");
    expect(await queued()).toEqual([]);
  });
});
