import { spawnSync } from "node:child_process";
import { findPython, lacks } from "@headrace/test-rig";
import { describe, expect, test } from "vitest";
import { kinematicViscosity } from "../physics";
import { reducerCoefficient } from "./fittings";
import { colebrookFactor, darcyFactor, moodyFactor } from "./friction";
import { drawdownFlow, rectangularWeirFlow, vNotchFlow, weirDoubts } from "./measurement";
import { preparePipeline } from "./pipeline";

test.each([
  [1e4, 1e-3, 0.032382],
  [1e5, 1e-4, 0.018514],
  [1e6, 1e-5, 0.01187],
])("Colebrook at Re %d and k/D %d is %d", (reynolds, roughness, factor) => {
  expect(colebrookFactor(reynolds, roughness)).toBeCloseTo(factor, 6);
});

test("laminar friction is 64/Re, and joins turbulent friction with no jump", () => {
  expect(darcyFactor(1000, 0.01)).toBe(0.064);
  for (const edge of [2000, 4000])
    expect(darcyFactor(edge + 1e-6, 0.001)).toBeCloseTo(darcyFactor(edge - 1e-6, 0.001), 8);
});

test("viscosity is within 1.5% of the tables from 5 to 30 °C", () => {
  for (const [temperature, tabled] of [
    [5, 1.519e-6],
    [20, 1.004e-6],
    [30, 0.801e-6],
  ]) {
    expect(Math.abs(kinematicViscosity(temperature) / tabled - 1)).toBeLessThan(0.015);
  }
});

test("a falling tank's flow includes what ran in meanwhile", () => {
  expect(drawdownFlow(4, 0.1, 50, 0.002)).toBeCloseTo(0.01);
});

test("a V-notch passes the ideal 8/15·√2g·h^2.5 with the usual discharge coefficient of 0.58", () => {
  expect(vNotchFlow(0.2) / ((8 / 15) * Math.sqrt(2 * 9.81) * 0.2 ** 2.5)).toBeCloseTo(0.58, 2);
});

test("a weir outside its formula's range is doubted", () => {
  expect([weirDoubts(0.1, 0.5), weirDoubts(0.02), weirDoubts(0.2, 0.4)].map(({ length }) => length)).toEqual([0, 1, 1]);
});

describe.skipIf(lacks("python:fluids"))("against the fluids library", () => {
  function fluids(expression, cases = [[]]) {
    const script = `import json, sys\nfrom fluids import *\nprint(json.dumps([(${expression})(*c) for c in json.load(sys.stdin)]))`;
    const { stdout, stderr } = spawnSync(findPython("fluids"), ["-c", script], {
      input: JSON.stringify(cases),
      encoding: "utf8",
    });
    expect(stdout, stderr).not.toBe("");
    return JSON.parse(stdout);
  }
  const worst = (ours, theirs) => Math.max(...ours.map((value, index) => Math.abs(value / theirs[index] - 1)));
  const grid = [4e3, 1e4, 1e5, 1e6, 1e7, 1e8].flatMap((re) => [0, 1e-6, 1e-4, 1e-3, 1e-2, 0.05].map((k) => [re, k]));

  test("Colebrook's and Moody's factors agree over the whole chart", () => {
    const theirs = fluids("lambda re, k: [Clamond(re, k), Moody(re, k)]", grid);
    expect(
      worst(
        grid.map((point) => colebrookFactor(...point)),
        theirs.map(([f]) => f),
      ),
    ).toBeLessThan(1e-7);
    expect(
      worst(
        grid.map((point) => moodyFactor(...point)),
        theirs.map(([, f]) => f),
      ),
    ).toBeLessThan(1e-9);
  });

  test("segments in series lose the same head, laminar or turbulent", () => {
    const pipes = [
      { length: 120, diameter: 0.15, roughness: 5e-5 },
      { length: 40, diameter: 0.1, roughness: 7e-6 },
    ];
    const flows = [5e-5, 0.002, 0.02, 0.08];
    const drop = (pipe) => `one_phase_dP(1000*q, 1000, 1e-3, ${pipe.diameter}, ${pipe.roughness}, ${pipe.length})`;
    const theirs = fluids(
      `lambda q: (${pipes.map(drop).join("+")})/9810`,
      flows.map((flow) => [flow]),
    );
    const { frictionLoss } = preparePipeline(pipes, { method: "colebrook", viscosity: 1e-6 }, "penstock", () => {});
    expect(worst(flows.map(frictionLoss), theirs)).toBeLessThan(1e-6);
  });

  test("a weir and a widening agree with its own methods", () => {
    const [[weir, widening]] = fluids(
      "lambda: [Q_weir_rectangular_Kindsvater_Carter(0.15, 1, 1), diffuser_sharp(0.1, 0.15)]",
    );
    expect(worst([rectangularWeirFlow(1, 0.15)], [weir])).toBeLessThan(0.04);
    // Its coefficient is on the velocity upstream, which is 1.5² times that downstream.
    expect(reducerCoefficient(0.1, 0.15)).toBeCloseTo(widening * 1.5 ** 4, 6);
  });
});
