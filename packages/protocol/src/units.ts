/**
 * Each dimension's spellings and their factors to the inside unit, which is listed first. Inside units are SI, but
 * for the trade's rpm, Wh, Ah and degrees.
 */
// biome-ignore format: one dimension a line reads as a table
export const UNITS = {
  length: { m: 1, mm: 1e-3, cm: 1e-2, km: 1e3, um: 1e-6, in: 0.0254, inch: 0.0254, '"': 0.0254, ft: 0.3048 },
  area: { m2: 1, cm2: 1e-4, mm2: 1e-6, ha: 1e4, km2: 1e6, ft2: 0.09290304 },
  volume: { m3: 1, L: 1e-3, gal: 0.003785411784, ft3: 0.028316846592 },
  flow: {
    "m3/s": 1, cumec: 1, cms: 1, "m3/min": 1 / 60, "m3/h": 1 / 3600, "L/s": 1e-3, lps: 1e-3, "L/min": 1e-3 / 60,
    lpm: 1e-3 / 60, "L/h": 1e-3 / 3600, cfs: 0.028316846592, "ft3/s": 0.028316846592, gpm: 0.003785411784 / 60,
  },
  velocity: { "m/s": 1, "ft/s": 0.3048 },
  pressure: {
    Pa: 1, hPa: 100, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5, mbar: 100, psi: 6894.757293, mH2O: 9806.65,
    "kgf/cm2": 98066.5,
  },
  power: { W: 1, mW: 1e-3, kW: 1e3, MW: 1e6, hp: 745.699872 },
  energy: { Wh: 1, kWh: 1e3, MWh: 1e6, GWh: 1e9, J: 1 / 3600, kJ: 1 / 3.6, MJ: 1e3 / 3.6 },
  voltage: { V: 1, mV: 1e-3, kV: 1e3 },
  current: { A: 1, mA: 1e-3, kA: 1e3 },
  charge: { Ah: 1, mAh: 1e-3 },
  frequency: { Hz: 1 },
  speed: { rpm: 1, "r/min": 1, "rev/min": 1, "1/min": 1, "rev/s": 60, rps: 60, "rad/s": 30 / Math.PI },
  torque: { Nm: 1, kNm: 1e3, lbft: 1.355817948 },
  duration: { s: 1, ms: 1e-3, min: 60, h: 3600, d: 86_400 },
  angle: { deg: 1, "°": 1, rad: 180 / Math.PI },
  ratio: { "": 1, "%": 0.01, "‰": 0.001, pu: 1 },
} as const satisfies Record<string, Record<string, number>>;

export type Dimension = keyof typeof UNITS;

/** Units written out in words, which are accepted but not offered. */
// biome-ignore format: a list of names
const WORDS = new Map(Object.entries({
  metre: "m", meter: "m", inches: "in", foot: "ft", feet: "ft", litre: "L", liter: "L", watt: "W", volt: "V", amp: "A",
  sec: "s", second: "s", minute: "min", hr: "h", hour: "h", day: "d", degree: "deg",
}));

function symbolOf(word: string): string {
  const lower = word.toLowerCase();
  return WORDS.get(lower) ?? WORDS.get(lower.replace(/s$/, "")) ?? word;
}

/** The factor from `unit` to the dimension's inside unit, or undefined if it is no unit of that dimension. */
export function unitFactor(unit: string, dimension: Dimension): number | undefined {
  const factors: Record<string, number> = UNITS[dimension];
  const spelling = unit
    .normalize("NFKC")
    .replace(/[\s^·⋅*.]/g, "")
    .replace(/[µμ]/g, "u")
    .replace(/[a-z]{2,}/gi, symbolOf);
  if (Object.hasOwn(factors, spelling)) return factors[spelling];
  // Letter case is free only where it cannot matter: "mw" could be mW or MW.
  const matches = Object.keys(factors).filter((known) => known.toLowerCase() === spelling.toLowerCase());
  return matches.length === 1 ? factors[matches[0] as string] : undefined;
}

export type ParsedQuantity = { value: number } | { problem: string };

const QUANTITY = /^([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)\s*(.*)$/i;
const THOUSANDS_OR_DECIMAL = /^[+-]?[1-9]\d{0,2},\d{3}$/;

/** Reads `36 m`, `100mm` or `0,5 m` into the inside unit. A bare number is already in it. */
export function parseQuantity(input: string | number, dimension: Dimension): ParsedQuantity {
  const [, digits, unit = ""] = QUANTITY.exec(String(input).trim().replace(/^[−–]/, "-")) ?? [];
  if (digits === undefined) return { problem: `is "${input}", which is not a number with a unit` };
  if (THOUSANDS_OR_DECIMAL.test(digits)) {
    const mends = `${digits.replace(",", "")} or ${digits.replace(",", ".")}`;
    return { problem: `is "${input}", whose comma could mark thousands or decimals; write ${mends}` };
  }
  const factor = unit === "" ? 1 : unitFactor(unit, dimension);
  if (factor === undefined) {
    const known = Object.keys(UNITS[dimension]).filter(Boolean).join(", ");
    return { problem: `is "${input}", but "${unit}" is not a unit of ${dimension}; use one of ${known}` };
  }
  const value = Number(digits.replace(",", ".")) * factor;
  return Number.isFinite(value) ? { value } : { problem: `is "${input}", which is too large` };
}
