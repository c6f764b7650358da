import { readFileSync } from "node:fs";
import { lacks, sharedPath } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { exampleSite } from "../reference-plants/examples";
import { designReport } from "../report/report";
import { loadSiteFile } from "../site-loading";
import { preparePlant } from "./plant";

const village = exampleSite("village-pelton");
const withUnits = (...changes) =>
  preparePlant({
    ...village,
    units: changes.map((change, index) => ({ ...village.units[0], id: `g${index}`, ...change })),
  });

test("a fixed nozzle settles where it passes what the head left by the penstock drives through it", () => {
  const plant = preparePlant(village);
  const flow = plant.operatingFlow(62);
  const byTorricelli = 0.97 * ((Math.PI * 0.021 ** 2) / 4) * Math.sqrt(2 * 9.81 * plant.netHead(flow));
  expect(plant.fixedFlow).toBe(true);
  expect(flow).toBeCloseTo(byTorricelli, 8);
  expect(plant.units[0].flowAtOpening(0.5, plant.netHead(flow))).toBeCloseTo(flow / 2, 8);
});

test("the gross head falls with the upper tank's level, within the tank", () => {
  const { grossHeadAt } = preparePlant(village);
  expect([undefined, 1.6, 0.6, -5, 99].map(grossHeadAt)).toEqual(
    [62, 62, 61, 60.4, 62].map((head) => expect.closeTo(head)),
  );
});

test("a measured speed counts only where the site file fixes the best one", () => {
  const known = preparePlant(village);
  const guessed = withUnits({
    turbine: { type: "pelton" },
    drive: undefined,
    generator: { type: "dc", ratedPower: 5000 },
  });
  expect(known.expectedPower(58, 0.011, 2300)).toBe(0);
  expect(guessed.expectedPower(58, 0.011, 2300)).toBe(guessed.expectedPower(58, 0.011));
});

test("an alternator gives nothing below its cut-in speed", () => {
  const plant = withUnits({ generator: { type: "dc", kind: "alternator", ratedPower: 4000, cutInSpeed: 1250 } });
  expect(plant.expectedPower(58, 0.011, 990)).toBe(0);
  expect(plant.expectedPower(58, 0.011, 1010)).toBeGreaterThan(2000);
});

test("the maker's table replaces the type's curve", () => {
  const efficiencyCurve = [
    { flow: 0.0115, efficiency: 0.8 },
    { flow: 0.0035, efficiency: 0.6 },
  ];
  const [unit] = withUnits({ turbine: { type: "crossflow", efficiencyCurve } }).units;
  expect(unit.turbineEfficiency(unit.designHead, 0.0075)).toBeCloseTo(0.7);
});

test("half the site's flow goes through one of two propellers, not half through each", () => {
  const propeller = { designFlow: 0.005, turbine: { type: "propeller" } };
  const plant = withUnits(propeller, propeller);
  expect(plant.expectedPower(plant.designHead, 0.005)).toBeCloseTo(plant.units[0].designPower);
  expect(plant.designPower).toBeCloseTo(2 * plant.units[0].designPower);
});

test("only what the file leaves out is listed as assumed", () => {
  const fields = (plant) => plant.assumptions.map(({ field }) => field);
  const stated = withUnits({ generator: { ...village.units[0].generator, efficiency: 0.8 } });
  expect(fields(preparePlant(village))).toContain("units[0].generator.efficiency");
  expect(fields(stated)).not.toContain("units[0].generator.efficiency");
});

describe.skipIf(lacks("shared"))("plants that the model has not seen", () => {
  const siteAt = (...path) => loadSiteFile(readFileSync(sharedPath(...path))).site;

  test("Trollheim makes within 8% of what is expected at full load", () => {
    const plant = preparePlant(siteAt("data", "trollheim", "site.yaml"));
    const rows = readFileSync(sharedPath("data", "trollheim", "log.csv"), "utf8")
      .split("\n")
      .slice(1201, 2401);
    for (const row of rows) {
      const [, power, flow, inlet, outlet, rpm] = row.split(",").map(Number);
      const expected = plant.expectedPower(((inlet - outlet) * 1e5) / 9810, flow, rpm);
      expect(Math.abs(power / expected - 1)).toBeLessThan(0.08);
    }
  });

  test.each(["village-pelton", "river-crossflow", "tank-pico"])("%s gets no error and no warning", (name) => {
    const { findings } = designReport(siteAt("cases", `${name}.yaml`));
    expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);
  });
});
