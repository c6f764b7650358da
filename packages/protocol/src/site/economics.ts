import { z } from "zod";
import { fraction } from "./quantity";

const money = z.number().nonnegative().max(1e15);

/** Money, all in the site's one currency. */
export const economicsSchema = z.strictObject({
  currency: z.string().regex(/^[A-Z]{3}$/, "must be a three-letter currency code, such as NGN"),
  /** The price of a kWh: one figure, or a list with the local date from which each holds. */
  tariff: z.union([money, z.array(z.strictObject({ from: z.iso.date(), price: money })).min(1)]).optional(),
  costs: z.array(z.strictObject({ item: z.string().max(200), amount: money })).optional(),
  contingency: fraction().optional(),
  upkeepPerYear: money.optional(),
  discountRate: fraction().optional(),
  lifeYears: z.int().min(1).max(100).optional(),
  commissioned: z.iso.date().optional(),
  /** The generator that the plant stands in for. */
  diesel: z
    .strictObject({
      litresPerKWh: z.number().min(0).max(5).optional(),
      kgCo2PerLitre: z.number().min(0).max(10).optional(),
      pricePerLitre: money.optional(),
    })
    .optional(),
});

export type Economics = z.output<typeof economicsSchema>;
