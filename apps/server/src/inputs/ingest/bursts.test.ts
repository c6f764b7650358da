import { expect, test } from "vitest";
import { Bursts } from "./bursts";

const at = (...times) => times.map((time) => ({ time, values: { rpm: time } }));

test("messages that come at once are stored as one for each run of a site, and later ones apart", async () => {
  const stored = [];
  const bursts = new Bursts(async (site, readings) => stored.push([site, ...readings.map(({ time }) => time)]));
  await Promise.all([
    bursts.add("a", at(1)),
    bursts.add("a", at(2, 3)),
    bursts.add("b", at(4)),
    bursts.add("a", at(5)),
  ]);
  await bursts.add("a", at(6));
  expect(stored).toEqual([
    ["a", 1, 2, 3],
    ["b", 4],
    ["a", 5],
    ["a", 6],
  ]);
});

test("every message of a burst hears that it was not stored", async () => {
  const bursts = new Bursts(() => {
    throw new Error("stopping");
  });
  const outcomes = await Promise.allSettled([bursts.add("a", at(1)), bursts.add("a", at(2))]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
});
