import { againstNormal, HOUR } from "@headrace/protocol";
import { describe, expect, test } from "vitest";
import { createAnalysis } from "../analysis";
import { alertsOf, day, pelton, peltonUnit, simulate } from "../testing/plants";
import { sumRollups } from "./rollup";

const everyTenMinutes = (days, valuesAt) =>
  Array.from({ length: days * 144 + 1 }, (_, step) => day(0) + (step * HOUR) / 6).map((time) => ({
    time,
    values: valuesAt(time),
  }));

describe("one of two units of 2 kW stands for twelve hours", () => {
  const site = pelton({
    units: [peltonUnit, { ...peltonUnit, id: "g2" }],
    economics: { currency: "NGN", tariff: 100 },
  });

  function run(otherMakes) {
    const isDown = (time) => time >= day(2) && time < day(2.5);
    const readings = everyTenMinutes(3, (time) => ({
      "g1.power": (isDown(time) ? otherMakes(time) : 2000) + Math.sin(time),
      "g2.power": isDown(time) ? 0 : 2000 + Math.cos(time),
    }));
    const analysis = createAnalysis(site);
    const steps = readings.map((reading) => analysis.step(reading));
    const { totals } = sumRollups([...steps.flatMap(({ rollups }) => rollups), ...analysis.openRollups()]);
    const alert = alertsOf(site, readings).find(({ kind }) => kind === "stopped");
    return { totals, alert, during: steps[2.25 * 144].derived, after: steps.at(-1).derived };
  }

  test("and loses 24 kWh, in its alert and in the sums alike", () => {
    const { totals, alert, during, after } = run(() => 2000);
    expect(alert).toMatchObject({ unit: "g2", lostKWh: expect.closeTo(24, 1), lostMoney: expect.closeTo(2400, -1) });
    expect(totals.unitDowntimeWh / 1000).toBeCloseTo(alert.lostKWh, 9);
    expect(totals).toMatchObject({ downtimeWh: totals.unitDowntimeWh, stoppedSeconds: 0, stops: 0 });
    expect(againstNormal({ ...during, baselinePower: 4000 }, null).share).toBeCloseTo(0.5, 2);
    expect(after.unitsForgonePower).toBeUndefined();
  });

  test("and loses only the water that the other does not take up, even if the river then falls", () => {
    expect(run((time) => (time < day(2.35) ? 3500 : 3000)).alert.lostKWh).toBeCloseTo(6, 1);
  });
});

describe("where the tariff doubles in the middle of a trouble", () => {
  const tariff = [
    { from: "2026-01-01", price: 100 },
    { from: "2026-03-07", price: 200 },
  ];
  const site = pelton({
    timezone: "UTC",
    economics: { currency: "NGN", tariff },
    monitoring: { baseline: { learnFor: "3 d" } },
  });

  test.each([
    ["stop", "stopped"],
    ["nozzle-blocked", "efficiency-drop"],
  ])("a %s costs the mean of the two prices", (fault, kind) => {
    const faults = [{ kind: fault, from: day(4), size: 0.2 }];
    const readings = simulate(site, {
      days: 6,
      every: 900,
      faults,
      supply: 3,
      channels: ["power", "rpm", "flow", "pressure"],
    });
    const { lostMoney, lostSalesKWh } = alertsOf(site, readings).find((alert) => alert.kind === kind);
    expect(Math.abs(lostMoney / lostSalesKWh - 150)).toBeLessThan(3);
  });
});
