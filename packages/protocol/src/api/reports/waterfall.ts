import { z } from "zod";

export const waterfallStepSchema = z.object({
  key: z.string(),
  label: z.string(),
  group: z.enum(["total", "design", "as-built", "downtime", "fault", "other", "ballast"]),
  /** A total, or a change that is negative for a loss. */
  kWh: z.number(),
});
export type WaterfallStep = z.infer<typeof waterfallStepSchema>;

/** Where the power went. The first step, the water's energy, and the changes after it sum to the last: delivered. */
export const waterfallSchema = z.object({
  from: z.string(),
  to: z.string(),
  steps: z.array(waterfallStepSchema),
  /** The share of the period for which there are readings. */
  coverage: z.number(),
});
export type Waterfall = z.infer<typeof waterfallSchema>;

const moment = z.union([z.iso.date(), z.iso.datetime({ offset: true })], "must be a date or an ISO 8601 time");

/** Times, widened to whole quarter hours; or local dates, both included. */
export const waterfallQuerySchema = z.object({ from: moment, to: moment });
export type WaterfallQuery = z.infer<typeof waterfallQuerySchema>;
