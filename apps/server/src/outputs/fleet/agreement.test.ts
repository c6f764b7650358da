import { figureLists, keyFigures, reportTables } from "@headrace/analysis";
import { againstNormal, DAY, formatKWh, formatPercent, HOUR, MINUTE, parseSite, wordFacts } from "@headrace/protocol";
import { Random, SimulatedPlant } from "@headrace/simulator";
import { beforeAll, describe, expect, test } from "vitest";
import { fleetSentence } from "../../../../dashboard/src/features/fleet/sentence";
import { verdictOf } from "../../../../dashboard/src/features/site/verdict";
import { fill, START, settled } from "../../monitoring/testing";
import { exampleSite } from "../../testing/example-site";
import { startTestServer, type TestServer } from "../../testing/test-server";
import { alertMessage, recoveryMessage } from "../notifications/wording";
import { totalsOf } from "./fleet-totals";

const NOW = START + 6.5 * DAY;
const DATES = "from=2026-03-01&to=2026-03-08";
const TROUBLES = ["stop", "runaway", "nozzle-blocked", "intake-blocked", "machine-loss", "silence", "none"];
const sum = (values) => values.reduce((total, value) => total + (value ?? 0), 0);

/** A plant of any size with a stop in its past, and a trouble that lasts. */
function plantOf(seed, trouble) {
  const random = new Random(seed);
  const size = random.between(0.5, 6);
  const hasBallast = random.next() < 0.5;
  const turbine = { type: "pelton", nozzleDiameter: 0.017 * Math.sqrt(size) };
  const changes = {
    penstock: undefined,
    units: [{ id: "g1", designFlow: 0.0057 * size, turbine, generator: { type: "ac", ratedPower: 1600 * size } }],
    economics: { currency: "NGN", tariff: Math.round(random.between(50, 200)), upkeepPerYear: (seed % 4) * 1e6 },
    households: seed % 3 === 0 ? undefined : 10 * seed,
    monitoring: { baseline: { learnFor: "3 d" } },
  };
  const stoppedAt = START + random.between(3.2, 3.6) * DAY;
  const from = NOW - random.between(8, 30) * HOUR;
  const faults = [{ kind: "stop", from: stoppedAt, to: stoppedAt + random.between(2, 9) * HOUR }];
  if (!["silence", "none"].includes(trouble)) faults.push({ kind: trouble, from, size: random.between(0.08, 0.3) });
  const channels = ["power", "rpm", "flow", "pressure", ...(hasBallast ? ["ballastPower"] : [])];
  const options = { seed, channels, faults, seasonality: 0, supply: 3, dropouts: 0 };
  const plant = new SimulatedPlant(parseSite(exampleSite("any", changes)), options);
  const readings = [...plant.readings(START, trouble === "silence" ? from : NOW + 1, 900)];
  const early = readings.slice(0, 96).map(({ values }) => values.power + (values.ballastPower ?? 0));
  return { id: `${trouble}-${seed}`, trouble, changes, readings, healthyPower: sum(early) / early.length };
}

let server: TestServer;
beforeAll(async () => {
  server = await startTestServer({ now: NOW + MINUTE });
});

describe.each([100, 200])("the fleet of seed %d", (seed) => {
  const plants = TROUBLES.map((trouble, index) => plantOf(seed + index, trouble));
  const [sites, alerts, reports] = [[], [], []];
  const get = (path) => server.api("GET", path);
  beforeAll(async () => {
    for (const { id, changes, readings } of plants) {
      await fill(server, id, [readings], changes);
      await server.api("PUT", `/api/sites/${id}/group`, { group: `${seed}` });
      await settled(server, id);
      sites.push(await get(`/api/sites/${id}`));
      alerts.push(await get(`/api/alerts?site=${id}`));
      reports.push(await get(`/api/sites/${id}/report?${DATES}`));
    }
  });

  test("counts a stop and a runaway as all that the plant would make", () => {
    plants.slice(0, 2).forEach(({ healthyPower }, index) => {
      const { lossKWhPerDay, latest, dropSize } = sites[index];
      expect(Math.abs((lossKWhPerDay * 1000) / 24 / healthyPower - 1)).toBeLessThan(0.04);
      expect(againstNormal(latest, dropSize).share).toBe(0);
    });
  });

  test("is the sum of its sites now", async () => {
    const rows = (await get("/api/sites")).filter(({ group }) => group === `${seed}`);
    const totals = totalsOf(rows, NOW + MINUTE);
    const open = alerts.flat().filter(({ end }) => end === null);
    expect(open.filter(({ lostKWhPerDay }) => lostKWhPerDay > 0)).toHaveLength(5);
    expect(totals.lossKWhPerDay / sum(open.map(({ lostKWhPerDay }) => lostKWhPerDay))).toBeCloseTo(1, 3);
    const [list, all] = [await get("/api/fleet?size=3"), await get("/api/sites")];
    for (const figure of ["lossKWhPerDay", "energyTodayKWh"]) {
      expect(list.totals[figure] / sum(all.map((row) => row[figure]))).toBeCloseTo(1, 4);
    }
    expect(fleetSentence(list)).toContain(formatKWh(list.totals.lossKWhPerDay));
    expect(all).toEqual(expect.arrayContaining([...list.sites, ...list.attention]));
    const heard = plants.filter(({ trouble }) => trouble !== "silence");
    const output = sum(
      heard.map(({ readings }) => readings.at(-1).values).map((last) => last.power + (last.ballastPower ?? 0)),
    );
    expect(totals.output / output).toBeCloseTo(1, 2);
    expect(Math.abs(totals.shareOfNormal - output / sum(heard.map(({ healthyPower }) => healthyPower)))).toBeLessThan(
      0.03,
    );
  });

  test("is the sum of its sites in a report", async () => {
    const fleet = await get(`/api/report?group=${seed}&${DATES}`);
    const loss = (report, key) => report.losses.find((each) => each.key === key);
    const figures = [
      (report) => report.energyKWh,
      (report) => report.generatedKWh,
      (report) => report.outages.count,
      (report) => report.hours.forced,
      (report) => report.normalKWh,
      (report) => report.normalKWh * report.againstNormal,
      (report) => report.households.count,
      (report) => report.money[0].value,
      // Upkeep runs on with the clock, between one report and the next.
      (report) => report.money[0].runningCosts / 1e6,
      (report) => report.money[0].net / 1e6,
      (report) => sum(report.outages.longest.map(({ lostKWh }) => lostKWh)),
      ...fleet.losses.flatMap(({ key }) => [
        (report) => loss(report, key)?.kWh,
        (report) => loss(report, key)?.salesKWh,
        (report) => loss(report, key)?.money[0].amount,
      ]),
    ];
    expect(fleet.outages.count).toBe(plants.length + 2);
    for (const figure of figures) expect(figure(fleet)).toBeCloseTo(sum(reports.map(figure)), 3);
    for (const { scope, againstNormal, households, money } of reports) {
      const [{ net, cover }] = money;
      const row = fleet.sites.find(({ id }) => id === scope.id);
      expect(row).toMatchObject({ againstNormal, households: households.count, net: expect.closeTo(net, -2), cover });
    }
    expect(
      fleet.sites
        .slice(0, 2)
        .map(({ id }) => id.split("-")[0])
        .filter((name) => ["stop", "runaway"].includes(name)),
    ).toEqual([]);
  });

  test("compares its sites with the figures of their own reports", async () => {
    const ids = plants.slice(0, 6).map(({ id }) => id);
    const { sites: compared } = await get(`/api/report/comparison?sites=${ids}&${DATES}`);
    compared.forEach(({ steps }, index) => {
      expect(steps.map(({ energyKWh }) => energyKWh)).toEqual(reports[index].days.map(({ energyKWh }) => energyKWh));
      expect(sum(steps.map(({ normalKWh }) => normalKWh))).toBeCloseTo(reports[index].normalKWh, 3);
    });
  });

  test("gives the fleet page the balance of the report on the same days", async () => {
    const { from, to, money, households, summary } = await get("/api/report/upkeep-balance");
    const report = await get(`/api/report?from=${from}&to=${to}`);
    expect([from, to]).toEqual(["2026-02-05", "2026-03-06"]);
    expect(report).toMatchObject({ money, households, summary: expect.arrayContaining(summary) });
    expect(summary[0]).toMatch(/value of the energy/);
  });

  test("shares a drop's cost between two periods, with none lost or added", async () => {
    for (const index of [2, 3, 4]) {
      const { cause, lostKWh } = alerts[index].find(({ kind }) => kind === "efficiency-drop");
      const lostIn = async (dates) =>
        (await get(`/api/sites/${plants[index].id}/report?${dates}`)).losses.find(
          ({ key }) => key === (cause ?? "unknown-fault"),
        )?.kWh;
      const parts = [await lostIn("from=2026-03-01&to=2026-03-06"), await lostIn("from=2026-03-07&to=2026-03-08")];
      expect(sum(parts)).toBeCloseTo(lostKWh, 6);
    }
  });

  test("gives one start and one cost for each stop and each drop, in alerts and in reports", () => {
    reports.forEach(({ outages, losses, waterfall }, index) => {
      for (const { start, end, kind, cause, lostKWh, lostSalesKWh, lostMoney } of alerts[index]) {
        const outage = outages.longest.find((each) => each.start === start);
        if (kind === "stopped" || kind === "overspeed") expect(outage).toBeDefined();
        if (kind === "stopped" && end) expect(outage.lostKWh).toBeCloseTo(lostKWh, 6);
        if (kind !== "efficiency-drop") continue;
        const loss = losses.find(({ key }) => key === (cause ?? "unknown-fault"));
        expect(loss.kWh).toBeCloseTo(lostKWh, 6);
        expect(loss.salesKWh).toBeCloseTo(lostSalesKWh, 6);
        expect(loss.money[0].amount).toBeCloseTo(lostMoney, 4);
        expect(waterfall.find(({ key }) => key === loss.key).kWh).toBeCloseTo(-loss.kWh, 6);
      }
    });
  });

  test("gives one size for a drop in its title, summary, evidence, headline and messages", () => {
    const drops = alerts.flatMap((list, index) =>
      list.flatMap((alert) => (alert.kind === "efficiency-drop" ? [[alert, sites[index], list]] : [])),
    );
    expect(drops).toHaveLength(3);
    for (const [drop, site, list] of drops) {
      const size = formatPercent(drop.size);
      expect(drop).toMatchObject(wordFacts(drop.facts, drop.unit));
      expect([drop.title, drop.summary, drop.evidence[0]].map((text) => text.match(/[\d.]+%/)[0])).toEqual([
        size,
        size,
        size,
      ]);
      expect(verdictOf(site, list, NOW).sentence).toContain(`at ${100 - Number.parseInt(size, 10)}% of normal`);
      expect(drop.lostMoney).toBeCloseTo(drop.lostSalesKWh * site.document.economics.tariff);
      if (drop.cause === "intake-blocked") expect(drop.lostHead).toBeGreaterThan(0);
      const telling = { at: NOW, publicUrl: "" };
      const text = [alertMessage(drop, telling), recoveryMessage(drop, telling)].map((message) => message.text).join();
      const energies = new Set(text.match(/[\d.]+ k?Wh/g));
      expect(energies).toEqual(new Set([formatKWh(drop.lostKWhPerDay), formatKWh(drop.lostKWh)]));
    }
  });

  test("prints in a report's summary and key figures only what its tables print", () => {
    for (const report of reports) {
      const listed = figureLists(report).flatMap(({ figures }) => figures);
      const cells = [...listed.map(({ cell }) => cell), ...reportTables(report).flatMap(({ rows }) => rows.flat())];
      const printed = cells.map(({ text }) => text.replace(/^[-−]/, ""));
      const told = report.summary.join(" ").match(/[\d.]+ [kM]?Wh|₦\d+(,\d+)*(\.\d+)?|[\d.]+ h\b/g);
      expect(printed).toEqual(expect.arrayContaining([...told, ...keyFigures(report).map(({ cell }) => cell.text)]));
      for (const { label, cell } of listed) expect(listed.find((other) => other.label === label).cell).toEqual(cell);
    }
  });

  test("shows the same activity in the fleet list, the stored readings and the charts", async () => {
    const [{ id, latest }] = sites;
    expect(latest.activity).toBe("tripped");
    const readings = await get(`/api/sites/${id}/readings?from=${NOW - 2 * DAY}`);
    expect([readings[0].activity, readings.at(-1).activity]).toEqual(["generating", "tripped"]);
    const { activity } = await get(`/api/sites/${id}/series?from=${NOW - 2 * DAY}&to=${NOW}`);
    expect(activity).toEqual(readings.map((reading) => reading.activity));
  });
});
