import { CHANNEL_NAMES, DAY } from "@headrace/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { withTail } from "./live-tail";
import { panelsFor } from "./panels";
import { periodOf, readRange } from "./range";

const NOW = Date.parse("2026-02-05T12:00:00Z");
const sample = (seconds, power) => ({ time: seconds * 1000, values: { power } });

test("live readings join a downsampled series at its step, and keep their peaks", () => {
  const stored = { step: 10_000, time: [5000], series: { power: { mean: [10], min: [9], max: [11] } } };
  const { time, series } = withTail(stored, [
    sample(4, 0),
    sample(11, 10),
    sample(12, 70),
    sample(13, 10),
    sample(21, 5),
  ]);
  expect(time).toEqual([5000, 13_000, 21_000]);
  expect(series.power).toEqual({ mean: [10, 30, 5], min: [9, 10, 5], max: [11, 70, 5] });
});

test("a silence and a missing value are both left as gaps", () => {
  const stored = { step: null, time: [1000, 2000], series: { power: { mean: [1, 2] } } };
  const { series } = withTail(stored, [sample(3, 3), sample(4, undefined), sample(5, 5), sample(600, 6)]);
  expect(series.power.mean).toEqual([1, 2, 3, null, 5, null, 6]);
});

test("every channel of every unit is charted exactly once", () => {
  const keys = [
    ...CHANNEL_NAMES,
    "g2.power",
    "g2.rpm",
    "output",
    "expectedPower",
    "baselinePower",
    "efficiency",
    "netHead",
  ];
  const charted = panelsFor(keys).flatMap(({ traces }) => traces.map(({ key }) => key));
  expect(charted.sort()).toEqual(keys.sort());
});

test("with no range asked for, a new site shows minutes, a live one a day, and an old log all of itself", () => {
  const shown = (from, to) => periodOf(readRange(new URLSearchParams(), { from, to }, NOW), NOW);
  expect(shown(NOW - 60_000, NOW)).toEqual({ from: NOW - 900_000, to: NOW });
  expect(shown(NOW - 90 * DAY, NOW)).toEqual({ from: NOW - DAY, to: NOW });
  expect(shown(NOW - 90 * DAY, NOW - 80 * DAY)).toEqual({ from: NOW - 90 * DAY, to: NOW - 80 * DAY });
});

test("whatever the address holds, the range is a real period", () => {
  const text = fc.oneof(
    fc.string(),
    fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
  );
  fc.assert(
    fc.property(fc.record({ from: text, to: text, range: text }), (query) => {
      const { from, to } = periodOf(readRange(new URLSearchParams(query), null, NOW), NOW);
      expect(from).toBeLessThan(to);
      expect(new Date(from).toISOString()).toBeTruthy();
    }),
    { seed: 7 },
  );
});
