import { z } from "zod";
import { MOST_SITES_COMPARED } from "./limits";
import { headlineSchema, reportQuerySchema } from "./report";

export const comparisonQuerySchema = reportQuerySchema.omit({ format: true }).extend({
  sites: z
    .string()
    .max(1000)
    .describe(`Up to ${MOST_SITES_COMPARED} ids, with commas between them`)
    .transform((ids) => [...new Set(ids.split(",").filter(Boolean))])
    .refine(
      (ids) => ids.length > 0 && ids.length <= MOST_SITES_COMPARED,
      `must name 1 to ${MOST_SITES_COMPARED} sites`,
    ),
});
export type ComparisonQuery = z.infer<typeof comparisonQuerySchema>;

/** A few sites' figures, step by step through a period. Each step has the figures of a report on its own dates. */
export const siteComparisonSchema = z.object({
  per: z.enum(["day", "month", "year"]),
  sites: z.array(z.object({ id: z.string(), name: z.string(), steps: z.array(headlineSchema) })),
});
export type SiteComparison = z.infer<typeof siteComparisonSchema>;
