import { readFileSync } from "node:fs";
import { readTable } from "@headrace/logfiles/table";
import { lacks, sharedPath } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { exampleSite } from "../reference-plants/examples";
import { designReport, forecast } from "../report/report";
import { flowExceeded } from "./flow-duration";
import { appraise } from "./money";
import { readRiverRecord } from "./river-record";

const recordOf = async (text, options = {}) =>
  readRiverRecord(await readTable(text), { name: "river.csv", ...options });
const monthly = (header, row) =>
  [header, ...Array.from({ length: 19 }, (_, index) => `${2001 + index}-01-15,${row(index + 1)}`)].join("\n");

describe.skipIf(lacks("shared"))("Wildcat Creek", () => {
  test("exceeds 3150, 700, 382, 117 and 95 ft³/s for 5, 30, 50, 90 and 95% of the time", async () => {
    const record = await recordOf(readFileSync(sharedPath("data", "wildcat-creek-daily-flow.rdb")));
    const flows = [0.05, 0.3, 0.5, 0.9, 0.95].map(flowExceeded(record.curve));
    expect(flows.map((flow) => Math.round(flow / 0.3048 ** 3))).toEqual([3150, 700, 382, 117, 95]);
    expect([record.values + record.missing, record.missing]).toEqual([24_030, 63]);
  });
});

describe("a river record", () => {
  test("is read in its column's unit, leaving out a gauge's marks for no reading, and totals", async () => {
    const record = await recordOf(
      `${monthly("date,stage [m],discharge [L/s]", (n) => `0.4,${n}`)}\n2020-01-15,0.4,-999\n2021-01-15,0.4,Ice\nTotal,8,190`,
    );
    expect(flowExceeded(record.curve)(0.5)).toBeCloseTo(0.01);
    expect(record).toMatchObject({ values: 19, missing: 3 });
  });

  test("with no unit is taken as m³/s, and says so", async () => {
    const text = monthly("date,value", String);
    expect((await recordOf(text)).warnings.join()).toContain("read as m³/s");
    expect((await recordOf(text, { unit: "cfs" })).meanFlow).toBeCloseTo(0.2832, 4);
  });

  test("is refused where the column is in doubt, or too short", async () => {
    await expect(recordOf(monthly("date,north,south", (n) => `${n},${n}`))).rejects.toThrow(
      /north, south with --river-column/,
    );
    await expect(recordOf("date,flow\n2020-01-01,3\n2020-01-02,4")).rejects.toThrow(/needs at least 12/);
  });
});

describe("yield", () => {
  const village = exampleSite("village-pelton");
  const onRiver = (flows, environmentalFlow) =>
    designReport({
      ...village,
      river: { flowDuration: flows.map((flow, exceeded) => ({ exceeded, flow })), environmentalFlow },
    });

  test("a river that never runs short gives full power all year", () => {
    const report = onRiver([1, 1], 0);
    expect(report.annualEnergyKWh / (report.electricalPower * 8.76)).toBeCloseTo(1, 1);
  });

  test("a fixed jet runs only while the river can spare its flow, after the environmental flow", () => {
    // The river falls evenly from 40 L/s to nothing, and the jet needs 11.4 L/s over the 8.6 left in it.
    expect(onRiver([0.04, 0], 0.0086).annualEnergyKWh / onRiver([1, 1], 0).annualEnergyKWh).toBeCloseTo(0.5, 2);
  });

  test("the forecast is the report's, and owns to being a guess where no river is known", () => {
    const { annualEnergyKWh: annualKWh, money } = designReport(village);
    expect(forecast(village)).toMatchObject({ annualKWh, isGuess: false, paybackYears: money.paybackYears });
    expect(forecast({ ...village, river: undefined }).isGuess).toBe(true);
  });

  test("a dearer kWh makes a larger plant the best", () => {
    const bestAt = (tariff) => designReport({ ...village, economics: { ...village.economics, tariff } }).river.study;
    expect(bestAt(120).basis).toBe("net present value");
    expect(bestAt(90).best.designFlow).toBeLessThanOrEqual(bestAt(600).best.designFlow);
    expect(bestAt(600).best.designFlow).toBeGreaterThan(0.0115);
  });
});

describe("money", () => {
  const economics = {
    currency: "EUR",
    tariff: 0.2,
    costs: [{ item: "All", amount: 10_000 }],
    upkeepPerYear: 500,
    lifeYears: 10,
  };

  test("follows the annuity tables, where ten years at 10% are worth 6.1446", () => {
    const money = appraise(economics, 12_500);
    expect(money).toMatchObject({ revenuePerYear: 2500, paybackYears: 5 });
    expect(money.netPresentValue).toBeCloseTo(2289.1, 0);
    expect(money.costPerKWh).toBeCloseTo(0.1702, 4);
    expect(appraise({ ...economics, discountRate: 0 }, 12_500).netPresentValue).toBe(10_000);
  });

  test("takes the latest of dated tariffs", () => {
    const tariff = [
      { from: "2026-01-01", price: 0.3 },
      { from: "2024-01-01", price: 0.1 },
    ];
    expect(appraise({ ...economics, tariff }, 1000).revenuePerYear).toBe(300);
  });

  test("gives null, not infinity, for a plant that makes nothing", () => {
    expect(appraise(economics, 0)).toMatchObject({ paybackYears: null, costPerKWh: null });
  });
});

describe("pumping", () => {
  const economics = { currency: "NGN", tariff: 100, costs: [{ item: "Plant", amount: 120_000 }] };

  test.each([
    [undefined, 150_000, null],
    [{ source: "grid", price: 40 }, 60_000, 3],
    [{ source: "spare" }, 0, 1.2],
    [{ source: "diesel" }, null, null],
  ])("1,500 kWh to sell 1,000, with the source %j", (pumping, pumpingPerYear, paybackYears) => {
    expect(appraise({ ...economics, pumping }, 1000, undefined, 1500)).toMatchObject({ pumpingPerYear, paybackYears });
  });

  test("is costed in a solar plant's design and in its forecast alike", () => {
    const priced = { ...economics, pumping: { source: "grid", price: 1 } };
    const site = { ...exampleSite("calabar"), battery: undefined, economics: priced };
    const { money, storage } = designReport(site);
    expect(money.pumpingPerYear).toBeGreaterThan(0);
    expect(money.pumpingPerYear).toBeCloseTo(0.365 * storage.balance.pumpEnergy);
    expect(forecast(site).paybackYears).toBe(money.paybackYears);
  });
});
