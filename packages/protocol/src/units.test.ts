import fc from "fast-check";
import { expect, test } from "vitest";
import { parseChannelKey } from "./channels";
import { parseQuantity } from "./units";

test.each([
  ["100mm", "length", 0.1],
  ["4 in", "length", 0.1016],
  ["0,5 m", "length", 0.5],
  ["17 l/s", "flow", 0.017],
  ["30 cfs", "flow", 0.849505],
  ["2 m³/s", "flow", 2],
  ["1 psi", "pressure", 6894.757],
  ["36.5 kN·m", "torque", 36_500],
  ["1 MW", "power", 1e6],
  ["1 mW", "power", 1e-3],
  ["80%", "ratio", 0.8],
  [36, "length", 36],
])("%s is read as a %s of %f", (text, dimension, value) => {
  expect(parseQuantity(text, dimension).value / value).toBeCloseTo(1, 5);
});

test.each([
  ["1,500 W", "power", "write 1500 or 1.500"],
  ["5 mw", "power", "mW, kW, MW"],
  ["5 kg", "length", "not a unit of length"],
  ["tall", "length", "not a number"],
  ["1e999 m", "length", "too large"],
])("%s is refused as a %s, with the mend", (text, dimension, words) => {
  expect(parseQuantity(text, dimension).problem).toContain(words);
});

test("any text gives a finite number or a problem", () => {
  const text = fc.string({ unit: fc.constantFrom(..."0123456789.,-e mkLs/"), maxLength: 12 });
  const isSound = (input) => {
    const { value, problem } = parseQuantity(input, "flow");
    return Number.isFinite(value) !== (problem !== undefined);
  };
  fc.assert(fc.property(text, isSound), { seed: 1, numRuns: 500 });
});

test("only a unit's own channels take its prefix", () => {
  expect(parseChannelKey("g2.power")).toEqual({ unit: "g2", channel: "power" });
  for (const key of ["g2.upperLevel", "constructor", "a b.power", ".power"])
    expect(parseChannelKey(key)).toBeUndefined();
});
