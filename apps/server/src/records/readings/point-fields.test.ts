import { expect, test } from "vitest";
import { fromStored } from "./point-fields";

test("each activity keeps the code that release 0.2.0 stored for it", () => {
  const activityOf = (code) => fromStored({ time: 0, values: { basis: code * 2 ** 23 } }).derived.activity;
  expect(Array.from({ length: 12 }, (_, code) => activityOf(code))).toEqual([
    undefined,
    "unknown",
    "generating",
    "at-limit",
    "held-by-charger",
    "held-by-demand",
    "changing-load",
    "spinning",
    "resting",
    "drained",
    "tripped",
    "no-water",
  ]);
});
