// Plants of 1 kW for each unit, whose losses and money are worked out by hand.
import { DAY, HOUR, MINUTE } from "@headrace/protocol";
import { Random } from "@headrace/simulator";
import { beforeAll, expect, test } from "vitest";
import { fill, START, settled } from "../../monitoring/testing";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";

const day = (days) => START + days * DAY;
const NOW = day(7);
const DOUBLING = [
  { from: "2026-01-01", price: 100 },
  { from: "2026-03-06", price: 200 },
];
const [UNIT] = exampleSite().units;

const random = new Random(17);
const noisy = (value) => value * random.between(0.998, 1.002);
const making = (power, unit = "") =>
  Object.fromEntries(
    Object.entries({ power, rpm: power && 1110, flow: power && 0.0057 }).map(([key, value]) => [
      unit + key,
      noisy(value),
    ]),
  );
const within = (time, from, to) => time >= day(from) && time < day(to);
const standingOverMidnight = (time) => making(within(time, 4.5, 5.5) ? 0 : 1000);

const siteWith = (tariff, more = {}) => ({
  timezone: "UTC",
  penstock: undefined,
  economics: { currency: "NGN", tariff, upkeepPerYear: 365_000 },
  monitoring: { baseline: { learnFor: "3 d" } },
  ...more,
});

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer({ now: NOW + MINUTE });
});

async function add(id, changes, valuesAt, until = NOW) {
  const times = Array.from({ length: (until - START) / (HOUR / 4) + 1 }, (_, step) => START + (step * HOUR) / 4);
  await fill(server, id, [times.map((time) => ({ time, values: valuesAt(time) }))], changes);
  await settled(server, id);
}
const get = (path) => server.api("GET", path);
const reportOf = (id, from = "01", to = "08") => get(`/api/sites/${id}/report?from=2026-03-${from}&to=2026-03-${to}`);
const alertOf = async (id, kind) => (await get(`/api/alerts?site=${id}`)).find((alert) => alert.kind === kind);
const troubleIn = ({ losses }) => losses.find(({ key }) => key !== "as-built");
const costIn = (report) => troubleIn(report).money[0].amount;
const near = (value, share = 0.01) => expect.toSatisfy((given) => Math.abs(given / value - 1) < share);

test("a day's stop across a doubling of the tariff costs 12 kWh at each price, in its alert and in the report", async () => {
  await add("stop", siteWith(DOUBLING), standingOverMidnight);
  const { lostMoney } = await alertOf("stop", "stopped");
  expect(lostMoney).toEqual(near(3600));
  expect(costIn(await reportOf("stop"))).toBeCloseTo(lostMoney, 4);
});

test.each([
  ["dated back", 100, DOUBLING, 3600],
  ["entered for the first time", undefined, 150, 3600],
  ["changed from now", 100, 300, 2400],
])("a tariff that is %s afterwards gives an alert the report's cost", async (name, before, after, cost) => {
  const id = name.replaceAll(" ", "-");
  await add(id, siteWith(before), standingOverMidnight);
  await server.api("PUT", `/api/sites/${id}`, exampleSite(id, siteWith(after)));
  const { lostMoney } = await alertOf(id, "stopped");
  expect(lostMoney).toEqual(near(cost));
  expect(costIn(await reportOf(id))).toEqual(near(lostMoney, 0.005));
});

test("a drop across the doubling has one cost, which its two periods add up to", async () => {
  await add("drop", siteWith(DOUBLING), (time) => making(within(time, 4, 6) ? 850 : 1000));
  const { lostMoney } = await alertOf("drop", "efficiency-drop");
  // 150 W for a day at each price.
  expect(lostMoney).toEqual(near(1080, 0.03));
  expect(costIn(await reportOf("drop"))).toBeCloseTo(lostMoney, 4);
  const [first, second] = [costIn(await reportOf("drop", "01", "05")), costIn(await reportOf("drop", "06"))];
  expect([first, first + second]).toEqual([near(360, 0.03), expect.closeTo(lostMoney, 4)]);
});

test("one of two units is a loss in the fleet and the report, and its repair wins it back until it stops again", async () => {
  await add("twin", siteWith(100, { units: [UNIT, { ...UNIT, id: "g2" }] }), (time) => ({
    ...making(1000, "g1."),
    ...making(within(time, 4, 4.5) || time >= day(6.5) ? 0 : 1000, "g2."),
  }));
  const time = new Date(day(4.5) + HOUR).toISOString();
  await server.api("POST", "/api/sites/twin/logbook", { kind: "repair", text: "New belt", time });
  expect((await get("/api/fleet?q=twin")).sites).toMatchObject([
    { lossKWhPerDay: near(24), latest: { output: near(1000), baselinePower: near(2000) } },
  ]);
  expect((await alertOf("twin", "stopped")).title).toBe("Unit stopped (g2)");
  const report = await reportOf("twin");
  expect(troubleIn(report)).toMatchObject({ key: "unit-outage", kWh: near(24), money: [{ amount: near(2400) }] });
  expect(report.normalKWh).toEqual(near(2 * 7 * 24, 0.002));
  expect(report.summary).toContain("There was power for 24.0 hours a day, but at times a unit was stopped.");
  expect(report.repairs).toMatchObject([
    { before: near(0.5), wonBackKWh: near(48, 0.03), wonBackKWhPerDay: near(24), wonBackMoney: near(4800, 0.03) },
  ]);
});

test("a plant that stopped and then went silent has lost what its readings show, and is not said to be losing more", async () => {
  await add("dark", siteWith(100), standingOverMidnight, day(5));
  expect((await get("/api/fleet?q=dark")).sites).toMatchObject([{ status: "offline", lossKWhPerDay: 0 }]);
  expect(troubleIn(await reportOf("dark")).kWh).toEqual(near(12, 0.02));
});

test("the upkeep balance follows an edit of one site at once, and is the report's", async () => {
  await get("/api/report/upkeep-balance");
  await server.api("PUT", "/api/sites/stop?from=start", exampleSite("stop", siteWith(50, { households: 12 })));
  const { from, to, money, households } = await get("/api/report/upkeep-balance");
  expect(households.count).toBe(12);
  expect(await get(`/api/report?from=${from}&to=${to}`)).toMatchObject({ money, households });
});
