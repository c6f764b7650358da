import { expect, test } from "vitest";
import { fromWallClock, toWallClock } from "./wall-clock";

test.each([
  ["Asia/Kathmandu", "2026-02-01T00:00", "2026-01-31T18:15:00Z"],
  ["Europe/Rome", "2026-03-29T01:30", "2026-03-29T00:30:00Z"],
  ["Europe/Rome", "2026-03-29T03:30", "2026-03-29T01:30:00Z"],
  ["America/Lima", "2026-12-31T23:59", "2027-01-01T04:59:00Z"],
])("in %s the clocks show %s at %s", (zone, shown, instant) => {
  expect(fromWallClock(shown, zone)).toBe(Date.parse(instant));
  expect(toWallClock(Date.parse(instant), zone)).toBe(shown);
});

test("an empty field is no time", () => {
  expect(fromWallClock("", "UTC")).toBeNaN();
});
