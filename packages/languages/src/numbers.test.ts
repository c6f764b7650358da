import { expect, test } from "vitest";
import { formatCount, formatDecimal } from "./index";

test("English numbers are written as Intl writes them", () => {
  const digits = [0, -0, 1, 1.005, -2.5, 9.995, 9.9996, 1.23456789, -4.4445, Number.NaN, Number.NEGATIVE_INFINITY];
  const values = digits.flatMap((value) => [1e-9, 1e-3, 0.1, 1, 100, 1e3, 1e7, 1e13, 1e22].map((size) => value * size));
  for (const decimals of [0, 1, 2, 3, 6]) {
    const { format } = new Intl.NumberFormat("en", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
    expect(values.map((value) => formatDecimal(value, decimals))).toEqual(values.map(format));
  }
  expect(values.map(formatCount)).toEqual(values.map(new Intl.NumberFormat("en").format));
});
