import { DAY, HOUR, parseSite, reportSchema } from "@headrace/protocol";
import { Random } from "@headrace/simulator";
import { describe, expect, test } from "vitest";
import { BUCKET_MS, emptyTotals } from "../energy/rollup";
import { localDays } from "./calendar";
import { compareSites } from "./comparison";
import { decodeDayDetail, encodeDayDetail, sumDay } from "./day-sum";
import { startReport } from "./report";
import { supplyTier } from "./supply";
import { reportText } from "./text";
import { efficiencyTrend } from "./trend";

const period = { from: "2026-03-01", to: "2026-03-10" };
const at = (day, hour = 0) => Date.UTC(2026, 2, day) + hour * HOUR;

/** A quarter hour of a plant that should make 1 kW for each of `size`, and makes `share` of it. */
const running = (share = 1, size = 1) => ({
  energySeconds: 900,
  runningSeconds: 900,
  judgedSeconds: 900,
  deliveredWh: 250 * share * size,
  judgedOutputWh: 250 * share * size,
  expectedWh: 250 * size,
  shortfallWh: 250 * (1 - share) * size,
});
const stopped = (stops) => ({ energySeconds: 900, stoppedSeconds: 900, downtimeWh: 250, stops });

function history(
  totalsAt,
  { id = "a", size = 1, economics = { currency: "NGN", tariff: 100 }, households, ...more } = {},
) {
  const units = [
    { id: "g1", designFlow: 0.01, turbine: { type: "pelton" }, generator: { type: "ac", ratedPower: 2000 * size } },
  ];
  const site = parseSite({
    version: 1,
    id,
    name: id,
    timezone: "UTC",
    scheme: "run-of-river",
    grossHead: 40,
    units,
    economics,
    households,
  });
  const days = localDays({ from: "2026-02-19", to: period.to }, "UTC").map((day) => {
    const starts = Array.from({ length: 96 }, (_, index) => day.start + index * BUCKET_MS);
    const buckets = starts.map((start) => ({ start, totals: { ...emptyTotals(), ...totalsAt(start) }, channels: {} }));
    const { rollup, detail } = sumDay(day, buckets);
    return { ...day, totals: rollup.totals, detail: decodeDayDetail(encodeDayDetail(detail)) };
  });
  const forecast = { annualKWh: null, isGuess: false, capitalCost: null, paybackYears: null };
  return { site, siteAt: () => site, forecast, days, isWhole: true, faults: [], maintenance: [], logbook: [], ...more };
}

function report(histories, now = at(20)) {
  const scope = histories.length === 1 ? { kind: "site", id: "a" } : { kind: "fleet" };
  const builder = startReport({ scope, name: "Hill", period, now });
  for (const one of histories) builder.add(one);
  return reportSchema.parse(builder.finish());
}

describe("a nozzle blocked for 30 hours, and written up some hours after it was cleared", () => {
  const fault = { start: at(3, 6), end: at(4, 12), cause: "nozzle-blocked" };
  const logbook = [{ time: at(4, 18), isRepair: true, text: "Cleared the jet", cost: 500 }];
  const totalsAt = (time) => running(time >= fault.start && time < fault.end ? 0.8 : 1);
  const { losses, repairs, money, summary } = report([history(totalsAt, { faults: [fault], logbook })]);

  test("loses 200 W for that time", () => {
    expect(losses).toMatchObject([
      { key: "nozzle-blocked", kWh: expect.closeTo(6), money: [{ amount: expect.closeTo(600) }] },
    ]);
    expect(summary).toContain("The costliest trouble: blocked nozzle, 6.00 kWh or ₦600.");
  });

  test("its repair wins back 200 W for the 156 hours left", () => {
    expect(repairs).toMatchObject([
      {
        before: expect.closeTo(0.8),
        after: 1,
        wonBackKWh: expect.closeTo(31.2),
        wonBackKWhPerDay: expect.closeTo(4.8),
        cost: 500,
      },
    ]);
    expect(money).toMatchObject([{ value: expect.closeTo(23_400), loggedCosts: 500, net: expect.closeTo(22_900) }]);
  });
});

test("the largest trouble is not called the costliest where a smaller one costs more", () => {
  const standing = (hours) => (time) =>
    time >= at(3) && time < at(3, hours) ? stopped(Number(time === at(3))) : running();
  const fault = { start: at(3), end: at(4), cause: "belt-slip" };
  const slipping = (time) => running(time >= fault.start && time < fault.end ? 0.8 : 1);
  const dear = history(slipping, { id: "b", faults: [fault], economics: { currency: "NGN", tariff: 500 } });
  expect(report([history(standing(10)), dear]).summary).toContain(
    "The largest trouble: forced outages, 10.0 kWh, with ₦1,000 in lost sales.",
  );
});

test("a stop through midnight and a gap in the data is one outage, of the hours known", () => {
  const totalsAt = (time) => {
    if (time >= at(3, 2) && time < at(3, 5)) return {};
    return time >= at(2, 22) && time < at(3, 6) ? stopped(Number(time === at(2, 22))) : running();
  };
  const { outages, hours } = report([history(totalsAt)]);
  expect(outages).toMatchObject({ count: 1, meanHoursToRepair: 5, longest: [{ end: "2026-03-03T06:00:00.000Z" }] });
  expect(hours).toMatchObject({ forced: 5, noData: 3, running: 232 });
});

test("work that overruns its windows is forced for the rest", () => {
  const totalsAt = (time) => (time >= at(2, 8) && time < at(2, 14) ? stopped(Number(time === at(2, 8))) : running());
  const maintenance = [
    { start: at(2, 7), end: at(2, 11) },
    { start: at(2, 10), end: at(2, 12) },
  ];
  expect(report([history(totalsAt, { maintenance })])).toMatchObject({
    hours: { planned: 4, forced: 2 },
    outages: { count: 1 },
  });
});

test("a plant that is not needed is available, except during maintenance", () => {
  const totalsAt = (time) => (time % DAY < 12 * HOUR ? { energySeconds: 900, standbySeconds: 900 } : running());
  const { hours, availability } = report([history(totalsAt, { maintenance: [{ start: at(2), end: at(2, 12) }] })]);
  expect(hours).toMatchObject({ running: 120, standby: 108, planned: 12, forced: 0 });
  expect(availability).toBeCloseTo(0.95);
});

test("a pumped plant's net energy is known only if its pump is measured, and may be negative", () => {
  const pumped = (pumping) => {
    const one = history(() => ({ ...running(), ...pumping }));
    return report([{ ...one, site: { ...one.site, scheme: "closed-loop" } }]);
  };
  expect(pumped({})).toMatchObject({ pumpingKWh: null, netKWh: null, avoided: { dieselLitres: null } });
  const measured = pumped({ pumpSeconds: 900, pumpWh: 750 });
  expect(measured).toMatchObject({ pumpingKWh: 720, netKWh: -480, avoided: { dieselLitres: 0 } });
  expect(measured.summary).toContain("Pumping used 720 kWh, 480 kWh more than was delivered.");
});

describe("a plant that pumps 720 kWh to deliver 240", () => {
  const forecast = { annualKWh: 8760, isGuess: false, capitalCost: 876_000, paybackYears: 1 };
  const pumped = (more, pumping = { pumpSeconds: 900, pumpWh: 750 }) => {
    const economics = { currency: "NGN", tariff: 100, commissioned: "2026-03-01", ...more };
    const one = history(() => ({ ...running(), ...pumping }), { economics, forecast });
    return report([{ ...one, site: { ...one.site, scheme: "pumped-storage" } }]);
  };

  test.each([
    ["its own power", {}, 72_000, null],
    ["diesel", { pumping: { source: "diesel" }, diesel: { pricePerLitre: 1000 } }, 288_000, null],
    ["the grid at night", { pumping: { source: "grid", price: 25 } }, 18_000, 4],
    ["the grid, at a thin margin", { pumping: { source: "grid", price: 33 } }, 23_760, null],
    ["spare power", { pumping: { source: "spare" } }, 0, 1],
  ])("pays for pumping with %s", (_, economics, cost, years) => {
    const { money, payback, summary } = pumped(economics);
    expect(money).toMatchObject([{ pumpingCost: expect.closeTo(cost), net: expect.closeTo(24_000 - cost) }]);
    expect(payback.years).toEqual(years && expect.closeTo(years));
    expect(summary.join(" ").includes("pays for itself in")).toBe(years !== null);
  });

  test("has no net value and no payback if its pump is not measured", () => {
    expect(pumped({}, {})).toMatchObject({ money: [{ pumpingCost: null, net: null }], payback: null });
  });
});

test("the repair that ends a forced stop wins back all that is made, up to the next stop", () => {
  const isStopped = (time) => (time >= at(3) && time < at(3, 9)) || time >= at(5, 9);
  const totalsAt = (time) => (isStopped(time) ? stopped(Number(time === at(3) || time === at(5, 9))) : running());
  const logbook = [{ time: at(3, 11), isRepair: true, text: "New fuse", cost: 500 }];
  expect(report([history(totalsAt, { logbook })]).repairs).toMatchObject([
    { before: 0, after: 1, wonBackKWh: 48, wonBackKWhPerDay: 24, wonBackMoney: 4800 },
  ]);
});

test("output that would have gone to a ballast is lost, but costs no money and wins none back", () => {
  const fault = { start: at(3), end: at(4), cause: "belt-slip" };
  const totalsAt = (time) => {
    const totals = running(time >= fault.start && time < fault.end ? 0.8 : 1);
    const isEvening = time % DAY >= 18 * HOUR;
    const spare = { deliveredWh: 100, ballastWh: totals.deliveredWh - 100, spareShortfallWh: totals.shortfallWh };
    return isEvening ? totals : { ...totals, ...spare };
  };
  const logbook = [{ time: at(4), isRepair: true, text: "Tightened", cost: null }];
  const { losses, repairs } = report([history(totalsAt, { faults: [fault], logbook })]);
  expect(losses).toMatchObject([
    { key: "ballast", salesKWh: 0, money: [{ amount: 0 }] },
    {
      key: "belt-slip",
      kWh: expect.closeTo(4.8),
      salesKWh: expect.closeTo(1.2),
      money: [{ amount: expect.closeTo(120) }],
    },
  ]);
  expect(repairs).toMatchObject([{ wonBackKWh: expect.closeTo(33.6), wonBackMoney: expect.closeTo(840, 1) }]);
});

test("a stop that began four minutes ago is dated then, or by its alert", () => {
  const now = at(5, 10) + 6 * 60_000;
  const one = history((time) => (time < at(5, 10) ? running() : {}));
  const day = one.days.find(({ date }) => date === "2026-03-05");
  const totals = { ...emptyTotals(), energySeconds: 360, runningSeconds: 120, stoppedSeconds: 240, stops: 1 };
  const { rollup, detail } = sumDay(day, [{ start: at(5, 10), totals, channels: {} }]);
  Object.assign(day, { totals: rollup.totals, detail });
  const began = (more) => report([{ ...one, ...more }], now).outages.longest[0].start;
  expect(began({})).toBe("2026-03-05T10:02:00.000Z");
  expect(began({ stopAlerts: [{ start: now - 235_000, end: Infinity }] })).toBe("2026-03-05T10:02:05.000Z");
});

test("a trend that is too uncertain and a step that is too small are not printed", () => {
  const dusty = report([history(() => ({ ...running(), judgedOutputWh: 250 - 1e-9, grossWh: 400 }))]);
  expect(dusty.waterfall.map(({ key }) => key)).toEqual(["water", "other-design", "delivered"]);
  const text = (uncertainty) =>
    reportText({ ...dusty, trend: { perYear: 0.017, uncertainty, days: 30, from: period.from } });
  expect(text(2.014)).not.toContain("±");
  expect(text(0.012)).toContain("+1.7 ± 1.2%");
});

test("a log read once a day gives energy, and claims no hours of supply or daily curve", () => {
  const daily = report([history(() => ({ ...running(), sparseSeconds: 900 }))]);
  expect(daily).toMatchObject({ energyKWh: 240, supply: { hoursPerDay: null, eveningHours: null, tier: null } });
  expect(daily.typicalDay[19].deliveredW).toBeNull();
  expect(daily.summary).toContain("Readings are too far apart to tell the hours of supply.");
});

test("an overhaul with no alert before it is judged by the performance ratio", () => {
  const logbook = [{ time: at(6), isRepair: true, text: "New runner", cost: null }];
  const totalsAt = (time) => ({ ...running(time < at(6) ? 0.85 : 0.9), shortfallWh: 0 });
  expect(report([history(totalsAt, { logbook })]).repairs[0].wonBackKWh).toBeCloseTo(0.05 * 120);
});

test("a period with no data has no figures, and says so", () => {
  const empty = report([history(() => ({}))]);
  expect(empty).toMatchObject({ energyKWh: null, capacityFactor: null, availability: null, coverage: 0 });
  expect(empty).toMatchObject({ outages: { count: null }, money: [{ value: null }], avoided: { co2Kg: null } });
  expect(empty.summary).toEqual([expect.stringContaining("no readings")]);
});

test("days still to come are not missing data, and a short period is compared day for day", () => {
  const totalsAt = (time) => (time >= at(6) ? {} : running(time >= at(1) ? 0.9 : 1));
  const { coverage, hours, summary } = report([history(totalsAt)], at(6));
  expect({ coverage, period: hours.period }).toEqual({ coverage: 1, period: 120 });
  expect(summary[1]).toContain("10% less than the period before");
});

test("payback and the design's forecast count only the time with data", () => {
  const economics = { currency: "NGN", tariff: 100, upkeepPerYear: 36_500, commissioned: "2026-03-01" };
  const forecast = { annualKWh: 10_950, isGuess: false, capitalCost: 1_679_000, paybackYears: 1 };
  const { payback, design } = report([history((time) => (time < at(6) ? running() : {}), { economics, forecast })]);
  // Five days earn 5 × (2,400 − 100), which is 839,500 a year.
  expect(payback).toMatchObject({
    earned: 11_500,
    years: expect.closeTo(2),
    forecastEarned: expect.closeTo(23_000),
    coverage: 0.5,
  });
  expect(design).toEqual({ forecastKWh: expect.closeTo(150), ratio: expect.closeTo(0.8), isGuess: false });
});

describe("a fleet", () => {
  const fleet = report([
    history(() => running(0.8, 1000), { id: "large", size: 1000, economics: { currency: "USD", tariff: 0.1 } }),
    history(() => running(0.95), { id: "small", economics: { currency: "MXN", tariff: 2 } }),
    history((time) => (time < at(2) ? running() : {}), { id: "silent", economics: { currency: "MXN", tariff: 1 } }),
    history(() => stopped(0), { id: "broken", economics: { currency: "MXN" } }),
  ]);

  test("is ranked by how well each site runs, not by its size or its link", () => {
    expect(fleet.sites.map(({ id, rank }) => `${rank} ${id}`)).toEqual([
      "1 small",
      "2 large",
      "3 broken",
      "null silent",
    ]);
  });

  test("does not count a silent site's day as one without supply", () => {
    expect(fleet.days[5]).toMatchObject({ supplyHours: 16, coverage: 0.75 });
  });

  test("keeps its currencies apart, and names two that share a symbol", () => {
    expect(fleet.summary[0]).toBe("The 4 sites delivered 192 MWh, worth MXN\u00a0480 and USD\u00a019,200.");
  });
});

test("sites are ranked by their own normal, however they stand against their drawings", () => {
  const modest = history(() => ({ ...running(0.86), shortfallWh: 0 }), { id: "healthy" });
  const ailing = history(() => ({ ...running(0.92), shortfallWh: 20 }), { id: "ailing" });
  const halted = history((time) => (time >= at(9) ? stopped(Number(time === at(9))) : running()), { id: "halted" });
  const { sites, againstNormal, normalKWh } = report([ailing, halted, modest]);
  expect(sites).toMatchObject([
    { id: "healthy", rank: 1, againstNormal: 1, score: expect.closeTo(0.86) },
    { id: "ailing", rank: 2, againstNormal: expect.closeTo(0.92), score: expect.closeTo(0.92) },
    { id: "halted", rank: 3, againstNormal: expect.closeTo(0.8) },
  ]);
  expect(normalKWh).toBeCloseTo(240 * 2.86);
  expect(againstNormal).toBeCloseTo(2.58 / 2.86);
});

test("households are totalled over the sites that state them", () => {
  const sites = [30, 90, undefined].map((households, index) =>
    history(() => running(), { id: `s${index}`, households }),
  );
  const { households, summary } = report(sites);
  expect(households).toEqual({ count: 120, sites: 2, kWhPerDayEach: expect.closeTo(0.4) });
  expect(summary).toContain("The sites serve at least 120 households; the number is not entered for 1 site.");
  expect(report(sites.slice(2)).households).toEqual({ count: null, sites: 0, kWhPerDayEach: null });
});

describe("ten days at 1 kW are worth ₦24,000", () => {
  const costing = (upkeep, totalsAt = () => running(), id = "a") =>
    history(totalsAt, { id, economics: { currency: "NGN", tariff: 100, upkeepPerYear: upkeep * 36.5 } });
  const halfRead = (time) => (time < at(6) ? running() : {});

  test.each([
    [20_000, undefined, "covered", "covers the upkeep of ₦20,000, with ₦4,000 left over"],
    [25_000, undefined, "short", "does not cover the upkeep of ₦25,000: it is ₦1,000 short"],
    [10_000, halfRead, "covered", "with ₦2,000 left over"],
    [20_000, halfRead, "unknown", "Readings or a tariff are missing"],
    [25_000, halfRead, "short", "does not cover"],
    [0, undefined, null, "No cost of upkeep is entered"],
  ])("against an upkeep of %d (case %#)", (upkeep, totalsAt, cover, words) => {
    const { money, summary } = report([costing(upkeep, totalsAt)]);
    expect(money[0].cover).toBe(cover);
    expect(summary.join(" ")).toContain(words);
  });

  test("a plant has no upkeep before it is commissioned", () => {
    const economics = { currency: "NGN", tariff: 100, upkeepPerYear: 730_000, commissioned: "2026-03-06" };
    const { money } = report([history((time) => (time >= at(6) ? running() : {}), { economics })]);
    expect(money).toMatchObject([{ value: 12_000, upkeep: expect.closeTo(10_000), cover: "covered" }]);
  });

  test("a fleet that pays its way says how many sites do not", () => {
    const fleet = report([10_000, 30_000, 0].map((upkeep, index) => costing(upkeep, undefined, `s${index}`)));
    expect(fleet.summary.slice(2, 5)).toEqual([
      "The value of the energy covers the upkeep of ₦40,000, with ₦32,000 left over.",
      "At 1 site the value does not cover the site's own upkeep.",
      "No cost of upkeep is entered for 1 site.",
    ]);
  });
});

test("a drop costs what its alert says, each day at that day's tariff", () => {
  const fault = { start: at(3), end: at(5), cause: "belt-slip", lostKWh: 10, lostSalesKWh: 10 };
  const tariff = [
    { from: "2026-01-01", price: 100 },
    { from: "2026-03-04", price: 200 },
  ];
  const totalsAt = (time) => running(time < fault.start || time >= fault.end ? 1 : time < at(4) ? 0.9 : 0.7);
  const { losses } = report([history(totalsAt, { faults: [fault], economics: { currency: "NGN", tariff } })]);
  expect(losses).toMatchObject([{ kWh: expect.closeTo(10, 9), money: [{ amount: expect.closeTo(250 + 1500) }] }]);
});

test("a routine job just after a stop takes no credit for ending it, and the job that answered the stop does", () => {
  const totalsAt = (time) => (time >= at(3) && time < at(3, 9) ? stopped(Number(time === at(3))) : running());
  const tick = { time: at(3, 11), job: null, title: "Clean the rack", by: "A", cost: null, dueAt: null };
  const wonBack = (more) => report([history(totalsAt, { ticks: [{ ...tick, ...more }] })]).upkeep.wonBackKWh;
  expect(wonBack({ answersAlert: false })).toBe(0);
  expect(wonBack({ answersAlert: true })).toBe(0);
  expect(wonBack({ answersAlert: true, answersStop: true })).toBe(183);
});

test("sites are compared by day, or by month over a long period", () => {
  const ailing = history((time) => running(time >= at(4) ? 0.8 : 1));
  const { per, sites } = compareSites([ailing], { from: "2026-03-03", to: "2026-03-04" }, at(20));
  expect([per, ...sites[0].steps.map(({ againstNormal }) => againstNormal)]).toEqual(["day", 1, 0.8]);
  const months = compareSites([ailing], { from: "2026-01-15", to: "2026-04-30" }, at(20)).sites[0].steps;
  expect(months.map(({ from, energyKWh }) => [from, energyKWh])).toEqual([
    ["2026-01-15", null],
    ["2026-02-01", 240],
    ["2026-03-01", expect.closeTo(206.4)],
    ["2026-04-01", null],
  ]);
});

test("a name cannot move a terminal's cursor", () => {
  const logbook = [{ time: at(4), isRepair: true, text: "one\u001b[2J\rtwo", cost: null }];
  expect(reportText(report([history(() => running(), { logbook })]))).toContain("one [2J two");
});

test.each([
  [3.9, 4, 0],
  [4, 1, 1],
  [24, 2, 2],
  [15.9, 4, 3],
  [16, 3.9, 4],
  [23.5, 3.7, 3],
  [23, 4, 5],
])("%d hours a day with %d in the evening is tier %d", (day, evening, tier) => {
  expect(supplyTier(day, evening)).toBe(tier);
});

test("the trend's 95% interval holds the true wear in about 95% of noisy years, though days are alike", () => {
  const random = new Random(8);
  const year = { from: "2025-01-01", to: "2025-12-31" };
  const calendar = localDays(year, "UTC");
  const trends = Array.from({ length: 300 }, () => {
    let noise = 0;
    const days = calendar.map((day, index) => {
      noise = 0.8 * noise + 0.005 * random.normal();
      const judgedOutputWh = 900 * (1 - (0.03 * (index - 182)) / 365 + noise);
      return { ...day, totals: { judgedSeconds: 86_400, expectedWh: 1000, judgedOutputWh } };
    });
    return efficiencyTrend(days, year);
  });
  const held = trends.filter(({ perYear, uncertainty }) => Math.abs(perYear + 0.03) <= uncertainty).length / 300;
  expect(held).toBeGreaterThan(0.91);
  expect(held).toBeLessThan(0.99);
});
