import type { Dimension } from "@headrace/protocol";
import { roundToDigits } from "../curves";

/** The units in which a site file is written, smallest first: all ASCII, and with no thousands separators. */
const WRITTEN_UNITS = {
  length: { mm: 1e-3, m: 1 },
  flow: { "L/s": 1e-3, "m3/s": 1 },
  power: { W: 1, kW: 1e3, MW: 1e6 },
  volume: { L: 1e-3, m3: 1 },
  speed: { rpm: 1 },
  duration: { s: 1, h: 3600 },
} as const satisfies Partial<Record<Dimension, Record<string, number>>>;

/** A quantity as a person would write it in a site file. */
export function written(value: number, dimension: keyof typeof WRITTEN_UNITS, digits = 3): string {
  const units = Object.entries(WRITTEN_UNITS[dimension]);
  const [unit, factor] = units.findLast(([, size]) => Math.abs(value) >= size) ?? (units[0] as [string, number]);
  return `${roundToDigits(value / factor, digits)} ${unit}`;
}

/** Enough digits to give back what the person typed. */
export const AS_TYPED = 6;
