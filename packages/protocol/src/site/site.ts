import { z } from "zod";
import { ID_PATTERN } from "../channels";
import { economicsSchema } from "./economics";
import { monitoringSchema } from "./monitoring";
import { fraction, nonNegative, positive } from "./quantity";

export const SCHEMES = ["run-of-river", "storage", "overflow", "inline", "closed-loop", "pumped-storage"] as const;
export const TURBINE_TYPES = ["pelton", "turgo", "crossflow", "francis", "kaplan", "propeller"] as const;

const id = z.string().regex(ID_PATTERN, "must be up to 64 letters, digits, - and _, such as hill-2");

function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

const pipeSchema = z.strictObject({
  length: positive("length"),
  diameter: positive("length"),
  material: z.string().optional(),
  roughness: nonNegative("length").optional(),
  wallThickness: positive("length").optional(),
  lossCoefficient: nonNegative("ratio").optional(),
});

const tankSchema = z.strictObject({
  area: positive("area").optional(),
  diameter: positive("length").optional(),
  height: positive("length").optional(),
});

const unitSchema = z.strictObject({
  id,
  designFlow: positive("flow"),
  turbine: z.strictObject({
    type: z.enum(TURBINE_TYPES),
    nozzleDiameter: positive("length").optional(),
    jets: z.int().min(1).max(6).optional(),
    runnerDiameter: positive("length").optional(),
  }),
  drive: z.strictObject({ type: z.enum(["direct", "belt", "gear"]), ratio: positive("ratio").optional() }).optional(),
  generator: z.strictObject({
    type: z.enum(["ac", "dc"]),
    ratedPower: positive("power"),
    ratedVoltage: positive("voltage").optional(),
    ratedSpeed: positive("speed").optional(),
    frequency: positive("frequency").optional(),
    phases: z.literal([1, 3]).optional(),
    efficiency: fraction().optional(),
  }),
});

/** The site file. Defaults are not filled in here: the design model supplies them and lists them as assumptions. */
export const siteSchema = z.strictObject({
  version: z.literal(1),
  id,
  name: z.string().trim().min(1).max(200),
  description: z.string().max(2000).optional(),
  timezone: z.string().refine(isTimeZone, "must be a time zone name, such as Africa/Lagos"),
  location: z
    .strictObject({ latitude: z.number().min(-90).max(90), longitude: z.number().min(-180).max(180) })
    .optional(),
  scheme: z.enum(SCHEMES),
  grossHead: positive("length"),
  penstock: z.array(pipeSchema).max(100).optional(),
  tanks: z.strictObject({ upper: tankSchema.optional(), lower: tankSchema.optional() }).optional(),
  pump: z.strictObject({ flow: positive("flow").optional(), ratedPower: positive("power").optional() }).optional(),
  units: z.array(unitSchema).min(1).max(16),
  economics: economicsSchema.optional(),
  monitoring: monitoringSchema.optional(),
});

/** A site as written, with quantities such as `36 m`. */
export type SiteDocument = z.input<typeof siteSchema>;
/** A site with every quantity in its inside unit. */
export type Site = z.output<typeof siteSchema>;
export type Unit = Site["units"][number];
export type Scheme = Site["scheme"];
export type TurbineType = (typeof TURBINE_TYPES)[number];
