import { expect, test } from "vitest";
import { Sensitivity } from "./sensitivity";

const say = (baseline) => Sensitivity({ baseline }).props.children;

test("the smallest loss is rounded up, and comes with the best sensor and the routine stop", () => {
  const bestSensor = { channel: "flow", helps: "naming" };
  expect(say({ detectableLoss: 0.042, bestSensor, routineStop: 6 * 3600 })).toMatch(
    /^A sudden loss of 5% .* A sensor for flow would help most: it would show which cause .* up to 6 h is taken as routine/,
  );
});

test("no size is promised where no loss can be seen, or while the baseline is very unsure", () => {
  expect(say({ detectableLoss: 0.03, obstacle: "No power readings", routineStop: 0 })).not.toContain("%");
  expect(say({ detectableLoss: 0.7, routineStop: 0 })).not.toContain("%");
});
