import { expect, test } from "vitest";
import { changesBetween, idFor, withValue } from "./document";

const site = { name: "Hill", units: [{ id: "g1", tests: [{ rpm: 400 }] }], tanks: { upper: { height: "2 m" } } };

test("a change keeps what the form does not show, and leaves the original alone", () => {
  const changed = withValue(site, ["units", 0, "drive", "type"], "belt");
  expect(changed.units).toEqual([{ id: "g1", tests: [{ rpm: 400 }], drive: { type: "belt" } }]);
  expect(site.units[0]).not.toHaveProperty("drive");
});

test("blanking a part's last field removes the part, but never a list's item", () => {
  expect(withValue(site, ["tanks", "upper", "height"], undefined)).not.toHaveProperty("tanks");
  expect(withValue({ penstock: [{ length: "5 m" }] }, ["penstock", 0, "length"], undefined)).toEqual({
    penstock: [{}],
  });
});

test("a revision's changes are listed field by field", () => {
  expect(changesBetween(site, { ...site, units: [{ id: "g1", tests: [{ rpm: 420 }] }], tanks: undefined })).toEqual([
    "units[0].tests[0].rpm: 400 → 420",
    "tanks.upper.height: 2 m → not given",
  ]);
});

test("an id is made from the letters and digits of a name", () => {
  expect(idFor(" Òkè Hill (2) ")).toBe("oke-hill-2");
});
