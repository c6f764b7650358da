import fc from "fast-check";
import { expect, test } from "vitest";
import {
  channelLabel,
  formatAge,
  formatBytes,
  formatChannel,
  formatDateTime,
  formatDuration,
  formatFlow,
  formatKWh,
  formatMoment,
  formatMoney,
  formatNumber,
  formatPercent,
  formatPower,
} from "./format";

test.each([
  [0, "0 W"],
  [0.04321, "0.0432 W"],
  [5, "5.00 W"],
  [999.4, "999 W"],
  [999.6, "1.00 kW"],
  [1240, "1.24 kW"],
  [-230_000, "-230 kW"],
  [128_300_000, "128 MW"],
])("%d W is written %s", (watts, text) => {
  expect(formatPower(watts)).toBe(text);
});

test("each kind of value gets the unit that its trade uses", () => {
  expect(formatFlow(0.0057)).toBe("5.70 L/s");
  expect(formatFlow(31.8)).toBe("31.8 m³/s");
  expect(formatKWh(56_800)).toBe("56.8 MWh");
  expect(formatChannel("g2.rpm", 1502.4)).toBe("1,502 rpm");
  expect(formatChannel("upperLevel", 0.82)).toBe("0.820 m");
  expect(formatChannel("powerFactor", 0.93)).toBe("0.930");
  expect(formatChannel("batterySoc", 0.5)).toBe("50.0%");
  expect(formatMoney(12_400.4, "NGN")).toBe("₦12,400");
  expect(formatMoney(3.2, "USD")).toBe("$3.20");
  expect(formatBytes(2_500_000)).toBe("2.50 MB");
  expect(formatPercent(-0.001)).toBe("0%");
  expect(channelLabel("g2.rpm")).toBe("Turbine speed (g2)");
});

test.each([null, undefined, Number.NaN, Number.POSITIVE_INFINITY])("%s is a dash, never zero", (value) => {
  const written = [formatPower, formatKWh, formatPercent, formatDuration, formatBytes].map((format) => format(value));
  expect(new Set(written)).toEqual(new Set(["–"]));
});

test("a written number is within half a percent of its value", () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-4, max: 1e12, noNaN: true }), (value) => {
      expect(Math.abs(Number(formatNumber(value).replaceAll(",", "")) / value - 1)).toBeLessThanOrEqual(0.005);
    }),
    { seed: 1 },
  );
});

test.each([
  [59_400, "59 s"],
  [59_600, "1 min"],
  [3_590_000, "1 h"],
  [12_000_000, "3 h 20 min"],
  [47 * 3_600_000, "47 h"],
  [5 * 86_400_000, "5 days"],
])("%d ms is said as %s", (span, text) => {
  expect(formatDuration(span)).toBe(text);
});

test("times are on the site's clock, and a past one is named as a person would", () => {
  const now = Date.parse("2026-02-05T23:30:00Z");
  expect(formatDateTime(now, "Asia/Kathmandu")).toBe("6 Feb 2026, 05:15");
  expect(formatMoment("2026-02-05T23:05:00Z", "Africa/Lagos", now)).toBe("00:05");
  expect(formatMoment("2026-02-03T13:10:00Z", "Africa/Lagos", now)).toBe("Tuesday 14:10");
  expect(formatMoment("2026-01-27T13:10:00Z", "Africa/Lagos", now)).toBe("27 Jan 2026");
  expect(formatAge(now + 3000, now)).toBe("just now");
  expect(formatAge(now - 720_000, now)).toBe("12 min ago");
});
