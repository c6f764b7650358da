import { InputError } from "@headrace/protocol";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeChannels, decodeRollup, encodeRollup } from "./encoding";
import { emptyTotals, TOTAL_NAMES } from "./rollup";

const rollup = {
  start: 900_000,
  totals: { ...emptyTotals(), energySeconds: 900, deliveredWh: 250.1, frequencyInBandSeconds: 1 },
  channels: { power: { min: 1, max: 3, sum: 8, count: 4 }, "g2.rpm": { min: 2, max: 2, sum: 2, count: 1 } },
};

test("version 1 is read and written byte for byte as it was released", () => {
  const totals = "0000000000208c40 3333333333436f40 000000000000f03f";
  const channels = "00 0000803f 00004040 00000040 04000000 ff06 67322e72706d 00000040 00000040 00000040 01000000";
  const stored = `01 050000400000 ${totals} ${channels}`.replaceAll(" ", "");
  expect(Buffer.from(encodeRollup(rollup)).toString("hex")).toBe(stored);
  expect(decodeRollup(900_000, Buffer.from(stored, "hex"))).toEqual(rollup);
});

test("every total comes back exactly", () => {
  const totals = Object.fromEntries(TOTAL_NAMES.map((name, index) => [name, Math.PI * (index - 3.5)]));
  expect(decodeRollup(0, encodeRollup({ start: 0, totals, channels: {} })).totals).toEqual(totals);
});

test("a chart can read only its own channels", () => {
  expect(Object.keys(decodeChannels(encodeRollup(rollup), ["g2.rpm"]))).toEqual(["g2.rpm"]);
});

test("a newer format is refused", () => {
  expect(() => decodeRollup(0, encodeRollup(rollup).with(0, 2))).toThrow(/newer Headrace/);
});

test("damaged bytes are read or refused in words", () => {
  const bytes = encodeRollup(rollup);
  const property = fc.property(fc.nat(bytes.length - 1), fc.nat(255), fc.nat(bytes.length), (index, byte, length) => {
    try {
      decodeRollup(0, bytes.with(index, byte).subarray(0, length));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(property, { seed: 8, numRuns: 1000 });
});
