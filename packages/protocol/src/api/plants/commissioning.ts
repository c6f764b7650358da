import { z } from "zod";
import type { Facts } from "../../findings/facts";

/** Something wrong with the instruments themselves. It is said at once, and is no alert. */
export const instrumentTroubleSchema = z.object({
  /** An online agent has `silent` instruments or `none`, or the latest reading is `implausible` for the design. */
  kind: z.enum(["silent", "none", "implausible"]),
  facts: z.custom<Facts>().meta({ type: "object", description: "The codes and numbers behind the words" }),
  summary: z.string(),
  advice: z.string(),
});
export type InstrumentTrouble = z.infer<typeof instrumentTroubleSchema>;

export const commissioningStepSchema = z.object({
  step: z.enum(["connected", "instruments", "readings", "plausible", "running", "output", "detectable"]),
  /** `waiting`: the readings cannot say yet. A step that does not apply to the site is left out. */
  state: z.enum(["done", "waiting", "problem"]),
  troubles: z.array(instrumentTroubleSchema),
});
export type CommissioningStep = z.infer<typeof commissioningStepSchema>;

/** Answers `GET /api/sites/:id/commissioning`. */
export const commissioningSchema = z.object({
  steps: z.array(commissioningStepSchema),
  /** Over the last few readings of running, in W; null where that is not known. */
  output: z.number().nullable(),
  expectedPower: z.number().nullable(),
});
export type Commissioning = z.infer<typeof commissioningSchema>;
