import { expect, test } from "vitest";
import { compareCells } from "./row-order";

const sorted = (cells, isRising) =>
  cells
    .map(([value, unit = ""]) => ({ value, unit, text: `${value}` }))
    .sort((a, b) => compareCells(a, b, isRising))
    .map(({ value }) => value);

test("numbers sort by size and names by their numbers, with what is unknown last either way", () => {
  expect(sorted([[9], [null], [100], [-2]], true)).toEqual([-2, 9, 100, null]);
  expect(sorted([[9], [null], [100], [-2]], false)).toEqual([100, 9, -2, null]);
  expect(sorted([["Mill 10"], ["Òkè"], ["mill 9"], ["Zaria"]], true)).toEqual(["mill 9", "Mill 10", "Òkè", "Zaria"]);
});

test("one currency is never weighed against another", () => {
  expect(
    sorted(
      [
        [900, "NGN"],
        [5, "EUR"],
        [1, "NGN"],
        [7, "EUR"],
      ],
      false,
    ),
  ).toEqual([7, 5, 900, 1]);
});
