import { z } from "zod";
import { type Dimension, parseQuantity } from "../units";

/** A number with a unit, read into the dimension's inside unit. */
export function quantity(dimension: Dimension) {
  return z.union([z.number(), z.string()]).transform((input, context) => {
    const parsed = parseQuantity(input, dimension);
    if ("value" in parsed) return parsed.value;
    context.addIssue({ code: "custom", message: parsed.problem });
    return z.NEVER;
  });
}

export const positive = (dimension: Dimension) =>
  quantity(dimension).refine((value) => value > 0, "must be more than zero");

export const nonNegative = (dimension: Dimension) =>
  quantity(dimension).refine((value) => value >= 0, "must not be negative");

export const fraction = () =>
  quantity("ratio").refine((value) => value >= 0 && value <= 1, "must be from 0 to 1, or a percentage such as 80%");
