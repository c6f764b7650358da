import { expect, test } from "vitest";
import { resolveSegment } from "./pipeline";
import { analyseSurge } from "./surge";

const steel = (fields = {}) =>
  resolveSegment({ length: 500, diameter: 0.5, material: "steel", wallThickness: 0.005, ...fields });
/** 2 m/s in the 500 mm pipe. */
const closure = { grossHead: 100, flow: 0.3927, closingTime: 0 };

test("a closure within the critical time meets Joukowsky's surge, and a slower one Michaud's", () => {
  // By hand: c = 1449/√(1 + 2.1·0.5/(206·0.005)) = 1020 m/s.
  expect(analyseSurge([steel()], closure).surgeHead).toBeCloseTo(207.9, 0);
  expect(analyseSurge([steel()], { ...closure, closingTime: 0.9 }).surgeHead).toBeCloseTo(207.9, 0);
  expect(analyseSurge([steel()], { ...closure, closingTime: 10 }).surgeHead).toBeCloseTo(20.39, 1);
});

test("a pipe cut into segments has the same surge, and its upper part bears less head", () => {
  const halves = analyseSurge([steel({ length: 250 }), steel({ length: 250 })], closure);
  expect(halves.surgeHead).toBeCloseTo(analyseSurge([steel()], closure).surgeHead);
  expect(halves.walls.map(({ staticHead }) => staticHead)).toEqual([50, 100]);
  const steepEnd = analyseSurge([steel({ length: 250 }), steel({ length: 250, drop: 90 })], closure);
  expect(steepEnd.walls.map(({ staticHead }) => staticHead)).toEqual([10, 100]);
});

test("the wall that is said to be needed has a safety factor of two", () => {
  const [{ wallNeeded }] = analyseSurge([steel({ wallThickness: undefined })], closure).walls;
  expect(analyseSurge([steel({ wallThickness: wallNeeded })], closure).walls[0].safetyFactor).toBeCloseTo(2, 4);
});
