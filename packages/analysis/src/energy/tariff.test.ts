import { expect, test } from "vitest";
import { tariffAt } from "./tariff";

const priceAt = (tariff, time) => tariffAt({ timezone: "Asia/Kathmandu", economics: { tariff } }, Date.parse(time));

test("a dated tariff changes at the site's own midnight, in whatever order it is listed", () => {
  const tariff = [
    { from: "2026-03-16", price: 12 },
    { from: "2026-01-01", price: 10 },
  ];
  expect(priceAt(tariff, "2026-03-15T18:14:59Z")).toBe(10);
  expect(priceAt(tariff, "2026-03-15T18:15:00Z")).toBe(12);
  expect(priceAt(tariff, "2025-06-01T00:00:00Z")).toBeNull();
});

test("a free supply has a price, and no tariff has none", () => {
  expect(priceAt(0, "2026-01-01")).toBe(0);
  expect(priceAt(undefined, "2026-01-01")).toBeNull();
});
