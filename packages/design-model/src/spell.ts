import { roundToDigits } from "./curves";

type Scale = readonly (readonly [unit: string, size: number])[];

/** Each kind's units, smallest first. A value takes the largest that leaves it at 1 or more. */
// biome-ignore format: one kind a line reads as a table
const SCALES = {
  length: [["mm", 1e-3], ["m", 1]],
  head: [["m", 1]],
  area: [["m²", 1]],
  volume: [["L", 1e-3], ["m³", 1]],
  flow: [["L/s", 1e-3], ["m³/s", 1]],
  velocity: [["m/s", 1]],
  pressure: [["kPa", 1e3], ["MPa", 1e6], ["GPa", 1e9]],
  power: [["mW", 1e-3], ["W", 1], ["kW", 1e3], ["MW", 1e6]],
  energy: [["Wh", 1], ["kWh", 1e3], ["MWh", 1e6], ["GWh", 1e9]],
  torque: [["N·m", 1], ["kN·m", 1e3]],
  speed: [["rpm", 1]],
  duration: [["s", 1], ["min", 60], ["h", 3600], ["days", 86_400]],
} as const satisfies Record<string, Scale>;

export type SpeltKind = keyof typeof SCALES;

const DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, useGrouping: false });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

export function spellNumber(value: number): string {
  if (Math.abs(value) >= 10_000) return WHOLE.format(roundToDigits(value));
  return DIGITS.format(value === 0 ? 0 : value);
}

/** A quantity to three digits in the unit that suits its size: `5.7 L/s`, `8.13 MW`. */
export function spell(value: number, kind: SpeltKind): string {
  const scale: Scale = SCALES[kind];
  const size = roundToDigits(Math.abs(value));
  const fitting = scale.findLast(([, factor]) => (size === 0 ? factor <= 1 : size >= factor));
  const [unit, factor] = fitting ?? SCALES[kind][0];
  return `${spellNumber(value / factor)} ${unit}`;
}

export function spellPercent(share: number): string {
  return `${spellNumber(share * 100)}%`;
}

export function spellMoney(amount: number, currency: string): string {
  return `${Math.abs(amount) >= 100 ? WHOLE.format(amount) : spellNumber(amount)} ${currency}`;
}
