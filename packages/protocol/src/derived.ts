import { z } from "zod";
import { ACTIVITIES, PLANT_STATES } from "./activity";

/** What the analysis works out from one reading, for the whole site. Whatever cannot be known is absent. */
export const derivedSchema = z.object({
  state: z.enum(PLANT_STATES),
  /** The state in more detail. */
  activity: z.enum(ACTIVITIES).optional(),
  /** Delivered W, summed over the units. */
  power: z.number().optional(),
  powerSource: z.enum(["meter", "voltage-current", "register"]).optional(),
  /** Delivered plus ballast W: the figure to compare with expected and baseline power. */
  output: z.number().optional(),
  /** W that the design model gives for these conditions. */
  expectedPower: z.number().optional(),
  /** W that this plant made when healthy, in the same conditions. */
  baselinePower: z.number().optional(),
  /** W that the plant would be making, during a stop that is not routine. It is not stored with the reading. */
  forgonePower: z.number().optional(),
  /** W more that it would be making, while it runs with some of its units in such a stop. Nor is this stored. */
  unitsForgonePower: z.number().optional(),
  /** Water-to-wire: output ÷ ρgQ·net head. */
  efficiency: z.number().optional(),
  flow: z.number().optional(),
  flowSource: z.enum(["meter", "drawdown", "nozzle", "opening", "power"]).optional(),
  netHead: z.number().optional(),
  headSource: z.enum(["pressure", "level", "design"]).optional(),
});
export type Derived = z.infer<typeof derivedSchema>;

export const baselineStatusSchema = z.object({
  state: z.enum(["learning", "ready"]),
  /** Share of the learning period done, 0–1. */
  progress: z.number(),
  /** The period learnt from, in epoch milliseconds. */
  from: z.number().nullable(),
  to: z.number().nullable(),
  /** Healthy output ÷ expected output. */
  asBuiltRatio: z.number().nullable(),
  /** Recent output ÷ baseline output, smoothed. */
  recentRatio: z.number().nullable(),
  /** The smallest share of output whose loss would be alerted within a day, at this site's noise. */
  detectableLoss: z.number().nullable().optional(),
  /** Why losses cannot be detected with the sensors fitted, in a sentence; null if they can. */
  obstacle: z.string().nullable().optional(),
  obstacleCode: z.enum(["needs-power", "needs-flow", "needs-ballast"]).nullable().optional(),
  /** The one further sensor that would help most, as a channel, and whether it would help to find or to name a loss. */
  bestSensor: z
    .object({ channel: z.string(), helps: z.enum(["finding", "naming"]) })
    .nullable()
    .optional(),
  /** The longest stop that counts as routine, in seconds; 0 at a plant that does not stop by habit. */
  routineStop: z.number().optional(),
});
export type BaselineStatus = z.infer<typeof baselineStatusSchema>;
