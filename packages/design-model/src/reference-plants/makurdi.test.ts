import { readFileSync } from "node:fs";
import { readTable, type Table } from "@headrace/logfiles/table";
import { lacks, sharedPath } from "@headrace/test-rig";
import { beforeAll, describe, expect, test } from "vitest";
import { velocityHead } from "../physics";
import { designReport } from "../report/report";
import { analyseTrials, type Trials } from "../trials";
import { criticalF, fProbability } from "../trials/statistics";
import { reducerCoefficient } from "../water/fittings";
import { hazenWilliamsLoss } from "../water/friction";
import { agrees, exampleSite } from "./examples";

const report = designReport(exampleSite("makurdi"));

describe("Makurdi (Edeoja and Tarka, 2018)", () => {
  test("its Hazen–Williams form agrees with the textbook 10.67·L·Q^1.852/(C^1.852·D^4.87)", () => {
    const textbook = (10.67 * 7.4 * 0.01 ** 1.852) / (137.5 ** 1.852 * 0.0762 ** 4.87);
    const loss = hazenWilliamsLoss({ length: 7.4, diameter: 0.0762, hazenWilliamsC: 137.5 }, 0.01);
    expect(Math.abs(loss / textbook - 1)).toBeLessThan(0.02);
  });

  test("halving the bore costs 0.315 velocity heads", () => {
    expect(reducerCoefficient(0.0762, 0.0381)).toBeCloseTo(0.315);
  });

  test("the example loses the paper's 3.4 velocity heads, above the formula's 3 m/s", () => {
    agrees(report.headLoss / velocityHead(report.penstock.segments[0].velocity), "3.4");
    expect(report.findings.map(({ code }) => code)).toEqual(
      expect.arrayContaining(["formula-out-of-range", "head-loss-high"]),
    );
    expect(report.units[0].drive.ratio).toBeCloseTo(6);
  });

  test("the loop is found unable to run itself", () => {
    const { tank } = report.storage;
    agrees(tank.drainTime, "134");
    agrees(tank.refillTime / 60, "40");
    agrees(tank.storedEnergy, "46");
    agrees(tank.refillEnergy, "740");
    const errors = report.findings.filter(({ severity }) => severity === "error");
    expect(errors.map(({ code }) => code)).toEqual(["net-energy-negative", "tank-drains"]);
  });

  test("the F distribution gives the paper's critical value and probability", () => {
    expect(criticalF(4, 16)).toBeCloseTo(3.006917, 6);
    expect(fProbability(8.138502, 4, 16)).toBeCloseTo(0.000885, 6);
  });
});

describe.skipIf(lacks("shared"))("Makurdi's 25 runs", () => {
  let table: Table;
  let trials: Trials;
  beforeAll(async () => {
    table = await readTable(readFileSync(sharedPath("data", "makurdi-runs.csv")));
    trials = analyseTrials(table, { name: "runs.csv" });
  });

  test("flow depends on the penstock and not on the runner", () => {
    const [penstock, runner] = trials.anova.find(({ response }) => response === "flow").effects;
    expect(penstock).toMatchObject({ factor: "penstockDiameter", significant: true });
    expect(penstock.f).toBeCloseTo(571.12, 2);
    expect(runner).toMatchObject({ factor: "runnerDiameter", significant: false });
    expect(runner.f).toBeCloseTo(0.3095, 3);
    expect(runner.p).toBeCloseTo(0.867, 3);
    expect(trials.best.settings.penstockDiameter).toBe(0.0762);
  });

  test("the printed efficiency is found to be the penstock's, in 23 of 25 runs", () => {
    expect(trials.findings.find(({ code }) => code === "efficiency-is-penstock").lines).toHaveLength(23);
    const { levels } = analyseTrials(table, { name: "runs.csv", best: "printedEfficiency" }).factors[0];
    for (const [index, printed] of ["0.776", "0.765", "0.629", "0.563", "0.510"].entries()) {
      agrees(levels[index].means.statedEfficiency, printed);
      agrees(levels[index].means.penstockEfficiency, printed);
    }
  });

  test("the losses are fixed numbers of velocity heads, nearly all above 3 m/s", () => {
    for (const [index, printed] of ["3.4", "4.1", "4.8", "5.4", "6.1"].entries()) {
      const { velocityHeads } = trials.factors[0].levels[index].means;
      expect(Math.abs(velocityHeads - Number(printed))).toBeLessThan(0.06);
    }
    expect(trials.runs.filter(({ values }) => values.velocity > 3).length).toBeGreaterThanOrEqual(23);
  });
});
