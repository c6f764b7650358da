import { expect, test } from "vitest";
import { proposeSite } from "../proposal/proposal";
import { designReport } from "../report/report";
import { balanceDay } from "./balance";

const day = (value) => Array.from({ length: 24 }, (_, hour) => value(hour));
/** A steady 1 kW load, and 4 kW of sun for eight hours. */
const supply = {
  load: day(() => 1000),
  sun: day((hour) => (hour >= 8 && hour < 16 ? 4000 : 0)),
  inverterLimit: Infinity,
  batteryUsable: 0,
  batteryEfficiency: 0.8,
};
const storageOf = (site) => designReport(site).storage;

test("with no store, the sixteen dark hours go unmet", () => {
  expect(balanceDay(supply, {})).toMatchObject({
    unmetEnergy: 16_000,
    spilledEnergy: 24_000,
    roundTripEfficiency: null,
  });
});

test("a battery gives back what it holds, and takes more than that to fill", () => {
  const balance = balanceDay({ ...supply, batteryUsable: 10_000 }, {});
  expect(balance).toMatchObject({ unmetEnergy: 6000, spilledEnergy: 11_500, roundTripEfficiency: 0.8 });
});

test("a small inverter leaves load unmet even at noon", () => {
  expect(balanceDay({ ...supply, inverterLimit: 600 }, {}).hours[12].unmet).toBe(400);
});

test("pumped water carries the night, each hour balances, and half the pond leaves load unmet", () => {
  const { site } = proposeSite({ head: 60, load: 5000, sunHours: 5 });
  const { balance } = storageOf(site);
  for (const { sun, turbine, battery, unmet, load, pump, spilled } of balance.hours) {
    expect(sun + turbine + battery + unmet).toBeCloseTo(load + pump + spilled, 1);
  }
  expect(balance.hours[0].turbine).toBeCloseTo(5000, 1);
  expect(balance.roundTripEfficiency).toBeCloseTo(balance.turbineEnergy / balance.pumpEnergy, 2);
  const upper = { ...site.tanks.upper, volume: site.tanks.upper.volume / 2 };
  expect(storageOf({ ...site, tanks: { upper } }).balance.unmetShare).toBeGreaterThan(0.15);
});

test("batteries are said to be better at a low head, and not at a high one", () => {
  const optionAt = (head) => storageOf(proposeSite({ head, load: 25e3, sunHours: 6 }).site).batteryOption;
  expect(optionAt(10)).toMatchObject({
    batteriesBetter: true,
    verdict: expect.stringMatching(/^Batteries alone would do better/),
  });
  expect(optionAt(300).batteriesBetter).toBe(false);
});
