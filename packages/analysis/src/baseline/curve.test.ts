import { Random } from "@headrace/simulator";
import { expect, test } from "vitest";
import { DAY, HOUR } from "../time";
import { TUNING } from "../tuning";
import { Curve } from "./curve";
import { blockVariance, createNoise } from "./noise";
import { createWander, learntVariance, learnWander } from "./wander";

const PRIOR = { cellWidth: 0.05, slope: 0.4, curvature: 0.9, kink: 0.06, stretch: 1.5 };

function curveOf(visits) {
  const curve = new Curve({ bins: [], wander: 0, runningMs: 0 }, PRIOR);
  for (const [x, value] of visits) curve.learn(x, value, 0, 0.003 ** 2, 0);
  return (x) => {
    const sum = { variance: 0, extraWander: 0, untriedSlope: 0 };
    curve.addTo(sum, x);
    return { ...sum, mean: curve.meanAt(x) };
  };
}

test("a curve follows a line between its bins, and is less sure the further it is from them", () => {
  const at = curveOf([-0.6, -0.5, -0.4, -0.2, -0.1, 0].map((x) => [x, -0.2 + 0.1 * x]));
  expect(at(-0.3).mean).toBeCloseTo(-0.23, 2.5);
  expect(Math.sqrt(at(-0.4).variance)).toBeLessThan(0.005);
  expect(at(-0.8).variance).toBeGreaterThan(10 * at(-0.3).variance);
  expect(at(-1.5).variance).toBeGreaterThan(10 * at(-0.8).variance);
});

test("a load at which the plant wanders gets a wider margin than one at which it does not", () => {
  const visits = Array.from({ length: 40 }, (_, n) => [
    [0, n % 2 ? 0.03 : -0.03],
    [-0.5, 0],
  ]).flat();
  const at = curveOf(visits);
  expect(Math.sqrt(at(0).extraWander)).toBeCloseTo(0.03, 1.9);
  expect(at(-0.5).extraWander).toBe(0);
});

test("noise is learnt from differences, so a step leaves it alone and a noisy spell is followed within hours", () => {
  const [noise, random] = [createNoise(TUNING), new Random(3)];
  const after = (blocks, level, deviation) => {
    for (let block = 0; block < blocks; block++)
      blockVariance(noise, level + deviation * random.normal(), 0, 1, TUNING);
    return Math.sqrt(noise.usual);
  };
  expect(after(500, 0, 0.01)).toSatisfy((deviation) => deviation > 0.007 && deviation < 0.013);
  expect(after(10, -0.3, 0.01)).toBeLessThan(0.014);
  expect(after(30, -0.3, 0.06)).toBeGreaterThan(0.03);
});

test("a swing over days is learnt as wander, and a steady fall of the same size is not", () => {
  const smoothOf = (residualAt) => {
    const wander = createWander(TUNING);
    for (let time = 0; time < 60 * DAY; time += HOUR) {
      const allowed = { quick: 1e-5, smooth: learntVariance(wander.smooth, TUNING.wander.smooth), drift: 1e-5 };
      learnWander(wander, time, { residual: residualAt(time), weight: 1e6, doubt: 0 }, allowed, TUNING);
    }
    return Math.sqrt(learntVariance(wander.smooth, TUNING.wander.smooth));
  };
  expect(smoothOf((time) => 0.03 * Math.sin((2 * Math.PI * time) / (4 * DAY)))).toBeCloseTo(0.03 / Math.SQRT2, 1.7);
  expect(smoothOf((time) => (-0.06 * time) / (60 * DAY))).toBe(TUNING.wander.smooth.least);
});
