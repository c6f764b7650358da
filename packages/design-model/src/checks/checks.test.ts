import { expect, test } from "vitest";
import { exampleSite } from "../reference-plants/examples";
import { designReport } from "../report/report";

const village = exampleSite("village-pelton");
const [unit] = village.units;
const pipe = (change) => ({ penstock: [{ ...village.penstock[0], ...change }] });
const machine = (change) => ({ units: [{ ...unit, ...change }] });
const turbine = (change) => machine({ turbine: { ...unit.turbine, ...change } });
const generator = (change) => machine({ generator: { ...unit.generator, ...change } });
const measured = (figures) => machine({ tests: [figures] });
const kaplan = (setting) => ({
  ...exampleSite("ikere-gorge"),
  units: [{ ...exampleSite("ikere-gorge").units[0], turbine: { type: "kaplan", setting } }],
});
const pumped = { scheme: "pumped-storage", tanks: { upper: { volume: 500, height: 2 } }, pump: { flow: 0.02 } };

test("a sound plant has no findings, even with its test figures given", () => {
  const sound = measured({ rpm: 1200, generatorRpm: 1480, freeRpm: 2100, torque: 40, voltage: 230, current: 17 });
  expect(designReport({ ...village, ...sound }).findings).toEqual([]);
});

test.each([
  ["head-loss-high", "warning", pipe({ diameter: 0.085 })],
  ["head-loss-high", "error", pipe({ diameter: 0.07 })],
  ["penstock-margin-low", "warning", pipe({ wallThickness: 0.0025 })],
  ["penstock-overstressed", "error", pipe({ wallThickness: 0.001 })],
  ["formula-out-of-range", "warning", { friction: "moody", ...pipe({ roughness: 0.002 }) }],
  ["turbine-out-of-range", "error", machine({ turbine: { type: "propeller" } })],
  ["nozzle-too-small", "warning", turbine({ nozzleDiameter: 0.019 })],
  ["nozzle-too-small", "error", turbine({ nozzleDiameter: 0.015 })],
  ["nozzle-too-large", "warning", turbine({ jets: 2 })],
  ["wheel-proportions", "warning", turbine({ bucketWidth: 0.04 })],
  ["generator-too-slow", "error", machine({ drive: { type: "belt", ratio: 0.6 } })],
  ["speed-mismatch", "warning", machine({ drive: { type: "belt", ratio: 2 } })],
  ["frequency-mismatch", "warning", generator({ poles: 6 })],
  ["generator-overloaded", "warning", generator({ ratedPower: 3000 })],
  ["generator-oversized", "info", generator({ ratedPower: 30e3 })],
  ["unit-slip", "warning", generator({ ratedPower: 5 })],
  ["efficiency-incredible", "warning", turbine({ peakEfficiency: 0.99 })],
  ["efficiency-incredible", "warning", measured({ efficiency: 0.93 })],
  ["power-exceeds-water", "error", measured({ power: 7500 })],
  ["power-exceeds-shaft", "error", measured({ rpm: 1200, torque: 20, power: 4000 })],
  ["cavitation", "error", kaplan(0)],
  ["cavitation", "info", kaplan(undefined)],
  ["tank-taller-than-head", "warning", { tanks: { upper: { area: 6, height: 160 } } }],
  ["tank-drains", "error", { scheme: "closed-loop", tanks: undefined, pump: { ratedPower: 1000 } }],
  ["net-energy-negative", "error", { scheme: "closed-loop", pump: { flow: 0.02 } }],
  ["net-energy-negative", "warning", pumped],
  ["pump-lift-short", "warning", { ...pumped, pump: { flow: 0.02, lift: 30 } }],
  ["load-unmet", "error", { load: { power: 8000 } }],
  ["river-too-small", "warning", { river: { ...village.river, environmentalFlow: 0.11 } }],
  ["does-not-pay", "info", { economics: { ...village.economics, tariff: 20 } }],
])("%s is found as a %s, with its numbers and a remedy", (code, severity, change) => {
  const finding = designReport({ ...village, ...change }).findings.find((one) => one.code === code);
  expect(finding).toMatchObject({
    severity,
    message: expect.stringMatching(/\d/),
    remedy: expect.stringMatching(/\w/),
  });
  expect(Object.keys(finding.numbers)).not.toEqual([]);
});

test("following a remedy clears its finding", () => {
  const numbersOf = (change, code) =>
    designReport({ ...village, ...change }).findings.find((one) => one.code === code)?.numbers;
  const { neededDiameter } = numbersOf(turbine({ nozzleDiameter: 0.015 }), "nozzle-too-small");
  expect(numbersOf(turbine({ nozzleDiameter: neededDiameter }), "nozzle-too-small")).toBeUndefined();
  const { neededRatio } = numbersOf(machine({ drive: { type: "belt", ratio: 0.6 } }), "generator-too-slow");
  expect(numbersOf(machine({ drive: { type: "belt", ratio: neededRatio } }), "generator-too-slow")).toBeUndefined();
  const { highestSetting } = numbersOf(kaplan(0), "cavitation");
  expect(numbersOf(kaplan(highestSetting - 0.01), "cavitation")).toBeUndefined();
});
