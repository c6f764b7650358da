import { HOUR } from "@headrace/protocol";
import { expect, test } from "vitest";
import { lastWhole, localDay, namedPeriod, periodBefore } from "./calendar";
import { heatMap } from "./heat-map";

test.each([
  ["Africa/Lagos", "2026-03-01", "2026-02-28T23:00Z", 24],
  ["Asia/Kathmandu", "2026-03-01", "2026-02-28T18:15Z", 24],
  ["Europe/Rome", "2026-03-29", "2026-03-28T23:00Z", 23],
  ["Europe/Rome", "2026-10-25", "2026-10-24T22:00Z", 25],
  ["America/Santiago", "2024-09-08", "2024-09-08T04:00Z", 23],
  ["America/Havana", "2024-11-03", "2024-11-03T04:00Z", 25],
  ["Pacific/Kiritimati", "2026-03-01", "2026-02-28T10:00Z", 24],
  ["Pacific/Apia", "2011-12-30", "2011-12-30T10:00Z", 0],
])("in %s, %s begins at %s and lasts %d hours", (zone, date, begins, hours) => {
  const start = Date.parse(begins);
  expect(localDay(date, zone)).toEqual({ date, start, end: start + hours * HOUR });
});

test.each([
  ["2024-03-01", "2024-03-31", "2024-02-01", "2024-02-29"],
  ["2026-01-01", "2026-03-31", "2025-10-01", "2025-12-31"],
  ["2026-03-01", "2026-03-10", "2026-02-19", "2026-02-28"],
])("the period before %s to %s is %s to %s", (from, to, earlierFrom, earlierTo) => {
  expect(periodBefore({ from, to })).toEqual({ from: earlierFrom, to: earlierTo });
});

test("a week is whole once its Sunday is over", () => {
  expect(lastWhole("week", "2026-03-08")).toEqual({ from: "2026-02-23", to: "2026-03-01" });
  expect(lastWhole("week", "2026-03-09")).toEqual({ from: "2026-03-02", to: "2026-03-08" });
});

test("the heat map tells a day with no data from a day with no output", () => {
  const [march] = heatMap([
    { date: "2026-03-01", energyKWh: 0, coverage: 1 },
    { date: "2026-03-02", energyKWh: null, coverage: 0 },
    { date: "2026-03-31", energyKWh: 9, coverage: 0.5 },
  ]);
  expect(march.days).toMatchObject([
    { week: 0, weekday: 6, level: 0, isPartial: false },
    { week: 1, weekday: 0, level: null },
    { week: 5, weekday: 1, level: 4, isPartial: true },
  ]);
});

test.each([
  ["2024", "2024-01-01", "2024-12-31"],
  ["2024-02", "2024-02-01", "2024-02-29"],
  ["2024-02-29", "2024-02-29", "2024-02-29"],
  ["last-month", "2025-12-01", "2025-12-31"],
])("the period named %s is %s to %s", (name, from, to) => {
  expect(namedPeriod(name, "2026-01-31")).toEqual({ from, to });
});

test.each(["", "March", "2026-13", "2026-02-30", "2026-3", "26"])("%j is refused as a period", (name) => {
  expect(() => namedPeriod(name, "2026-01-31")).toThrow(/is not a period; write/);
});
