import { expect, test } from "vitest";
import { MINUTE, utcOffset } from "./time";

test.each([
  ["UTC", "2026-01-15T12:00Z", 0],
  ["Asia/Kathmandu", "2026-01-15T12:00Z", 345],
  ["America/St_Johns", "2026-01-15T12:00Z", -210],
  ["Europe/Rome", "2026-03-29T00:59Z", 60],
  ["europe/rome", "2026-03-29T01:00Z", 120],
])("%s at %s leads UTC by %i minutes", (zone, time, minutes) => {
  expect(utcOffset(Date.parse(time), zone)).toBe(minutes * MINUTE);
});

test("a zone that does not exist is refused", () => {
  expect(() => utcOffset(0, "Africa/Atlantis")).toThrow(RangeError);
});
