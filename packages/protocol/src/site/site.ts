import { LANGUAGES } from "@headrace/languages";
import { z } from "zod";
import { economicsSchema } from "./economics";
import { cableSchema, chargerSchema, METER_PLACES, transformerSchema } from "./line";
import { monitoringSchema } from "./monitoring";
import { datumSchema, ownChannelsSchema } from "./own-channels";
import { between, head, powerRating } from "./quantity";
import { batterySchema, inverterSchema, loadSchema, solarSchema } from "./supply";
import { siteFileId, unitsSchema } from "./unit";
import {
  canalSchema,
  FRICTION_METHODS,
  pipesSchema,
  pumpSchema,
  riverSchema,
  tailwaterSchema,
  tankSchema,
  trashRackSchema,
} from "./waterway";

export const SCHEMES = ["run-of-river", "storage", "overflow", "inline", "closed-loop", "pumped-storage"] as const;

/** Trying a zone costs as much as checking all the rest of a site, and a fleet has few. */
const knownZones = new Set<string>();
const MOST_KNOWN_ZONES = 1000;

function isTimeZone(name: string): boolean {
  if (knownZones.has(name)) return true;
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    if (knownZones.size < MOST_KNOWN_ZONES) knownZones.add(name);
    return true;
  } catch {
    return false;
  }
}

const locationSchema = z.strictObject({
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
});

/** The site file. Defaults are not filled in here: the design model supplies them and lists them as assumptions. */
export const siteSchema = z.strictObject({
  version: z.literal(1).describe("Of the site file's format."),
  id: siteFileId.describe("Names the site in topics and addresses."),
  name: z.string().trim().min(1).max(200),
  description: z.string().max(2000).optional(),
  timezone: z.string().refine(isTimeZone, "must be a time zone name, such as Africa/Lagos"),
  language: z.enum(LANGUAGES).optional().describe("Of its public page and its PDF's first page."),
  location: locationSchema.optional().describe("In decimal degrees, for the map."),
  households: z
    .int()
    .min(0)
    .max(10_000_000)
    .optional()
    .describe("How many homes the plant serves. Reports total them."),
  altitude: between("length", "-450 m", "6000 m").optional().describe("Of the tailwater, for cavitation."),
  scheme: z.enum(SCHEMES),
  grossHead: head().describe("With the upper tank full. With a canal, from the water at its intake."),
  waterTemperature: z.number().min(0).max(60).optional().describe("In °C. Default: 15."),
  friction: z.enum(FRICTION_METHODS).optional().describe("Default: colebrook."),
  canal: canalSchema.optional().describe("An open canal or flume from the intake to the forebay."),
  trashRack: trashRackSchema.optional(),
  penstock: pipesSchema.optional().describe("Segments in series from the intake, shared by the units."),
  closingTime: between("duration", "0 s", "1 h").optional().describe("Of the fastest valve. Default: sudden."),
  tanks: z.strictObject({ upper: tankSchema.optional(), lower: tankSchema.optional() }).optional(),
  pump: pumpSchema.optional().describe("For closed-loop and pumped-storage schemes."),
  units: unitsSchema,
  tailwater: tailwaterSchema.optional().describe("How far it stands above the foot of grossHead, by river flow."),
  transformer: transformerSchema.optional(),
  cable: cableSchema.optional().describe("From the plant to where the power is delivered."),
  charger: chargerSchema.optional().describe("A battery charger, at the end of the cable."),
  powerLimit: powerRating().optional().describe("The most that may be delivered or exported."),
  meter: z.enum(METER_PLACES).optional().describe("Where power is read. Default: generator; with a charger, delivery."),
  river: riverSchema.optional(),
  load: loadSchema.optional(),
  solar: solarSchema.optional(),
  battery: batterySchema.optional(),
  inverter: inverterSchema.optional(),
  economics: economicsSchema.optional(),
  channels: ownChannelsSchema.optional().describe("What the plant measures beyond the built-in channels."),
  datum: datumSchema.optional().describe("For levels that are given above a datum, such as the sea."),
  monitoring: monitoringSchema.optional(),
});

/** A site as written, with quantities such as `36 m`. */
export type SiteDocument = z.input<typeof siteSchema>;
/** A site with every quantity in its inside unit. */
export type Site = z.output<typeof siteSchema>;
export type Scheme = Site["scheme"];
