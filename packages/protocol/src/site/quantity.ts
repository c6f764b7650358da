import { z } from "zod";
import { type Dimension, parseQuantity, UNITS, unitFactor } from "../units";

const written = (dimension: Dimension) =>
  z.union([z.number(), z.string()], {
    error: ({ input }) => {
      if (input === undefined) return undefined;
      return `must be a number with a unit, such as ${`12 ${Object.keys(UNITS[dimension])[0]}`.trim()}`;
    },
  });

function checked(dimension: Dimension, problemWith: (value: number, input: string | number) => string | undefined) {
  return written(dimension).transform((input, context) => {
    const parsed = parseQuantity(input, dimension);
    const problem = "value" in parsed ? problemWith(parsed.value, input) : parsed.problem;
    if (problem === undefined && "value" in parsed) return parsed.value;
    context.addIssue({ code: "custom", message: problem });
    return z.NEVER;
  });
}

/** A number with a unit, read into the dimension's inside unit. */
export function quantity(dimension: Dimension) {
  return checked(dimension, () => undefined);
}

export const positive = (dimension: Dimension) =>
  quantity(dimension).refine((value) => value > 0, "must be more than zero");

export const nonNegative = (dimension: Dimension) =>
  quantity(dimension).refine((value) => value >= 0, "must not be negative");

export const fraction = () =>
  quantity("ratio").refine((value) => value >= 0 && value <= 1, "must be from 0 to 1, or a percentage such as 80%");

function boundOf(text: string, dimension: Dimension): number {
  const parsed = parseQuantity(text, dimension);
  if ("value" in parsed) return parsed.value;
  throw new Error(`A schema's bound ${parsed.problem}`);
}

/**
 * A quantity that no real plant has outside `least` to `most`. The bounds catch unit slips and keep every later
 * result finite. Where the same digits would fit in the `usual` unit, the message offers that.
 */
export function between(dimension: Dimension, least: string, most: string, usual?: string) {
  const [low, high] = [boundOf(least, dimension), boundOf(most, dimension)];
  const fits = (value: number): boolean => value >= low && value <= high;
  return checked(dimension, (value, input) => {
    if (fits(value)) return undefined;
    const isBare = !Number.isNaN(Number(input));
    const shown = isBare ? `${input} ${Object.keys(UNITS[dimension])[0]}`.trim() : input;
    if (value <= 0 && low > 0) return `is ${shown}; it must be more than zero`;
    if (value < 0 && low === 0) return `is ${shown}; it must not be negative`;
    const digits = Number.parseFloat(String(input).replace(",", "."));
    if (usual !== undefined && fits(digits * (unitFactor(usual, dimension) ?? Number.NaN))) {
      return `is ${shown}; did you mean ${digits}${usual === "%" ? "" : " "}${usual}?`;
    }
    return `is ${shown}; it must be from ${least} to ${most}`;
  });
}

export const efficiency = () => between("ratio", "1%", "100%", "%");
export const flowRate = () => between("flow", "0.001 L/s", "5000 m3/s", "L/s");
export const powerRating = () => between("power", "1 mW", "2000 MW");
export const shaftSpeed = () => between("speed", "1 rpm", "100000 rpm");
export const head = () => between("length", "10 mm", "2500 m");
