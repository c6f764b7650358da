import { z } from "zod";
import { instrumentTroubleSchema } from "./commissioning";
import { FLEET_FILTERS, FLEET_ORDERS, LONGEST_FLEET_SEARCH, SITE_STATUSES } from "./constants";
import { fleetSiteSchema } from "./sites";

export const fleetSearchSchema = z.object({
  q: z.string().max(LONGEST_FLEET_SEARCH).default("").describe("Words to find in the name, id, group or scheme"),
  show: z.enum(FLEET_FILTERS).default("all"),
  group: z.string().max(LONGEST_FLEET_SEARCH).optional(),
});
export type FleetSearch = z.infer<typeof fleetSearchSchema>;

/** The query of `GET /api/fleet`, and of a live subscription to it. */
export const fleetListQuerySchema = fleetSearchSchema.extend({
  sort: z.enum(FLEET_ORDERS).default("trouble"),
  reverse: z.union([z.boolean(), z.stringbool()]).default(false),
  page: z.coerce.number().int().min(1).default(1).describe("A page past the end gives the last one"),
  size: z.coerce.number().int().min(1).max(200).default(25),
});
export type FleetListQuery = z.infer<typeof fleetListQuerySchema>;

/** Over all the sites that the caller may see, less the archived ones. Powers are in W; null is not known, and not zero. */
const fleetTotalsSchema = z.object({
  sites: z.int(),
  statuses: z.record(z.enum(SITE_STATUSES), z.int()),
  needingAttention: z.int(),
  /** The sites that generate by a current reading, whatever their alerts. */
  running: z.int(),
  output: z.number().nullable(),
  ballast: z.number(),
  /** Over the sites that have a normal, `judged` in number. One in a forced stop counts with all that it should make. */
  shareOfNormal: z.number().nullable(),
  judged: z.int(),
  energyTodayKWh: z.number().nullable(),
  lossKWhPerDay: z.number(),
  /** The part of that at sites which have no alert yet. */
  unalertedKWhPerDay: z.number(),
});
export type FleetTotals = z.infer<typeof fleetTotalsSchema>;

/** One page of the fleet. All of it is from the same moment. */
export const fleetListSchema = z.object({
  totals: fleetTotalsSchema,
  /** The worst of those that need attention, whatever the search. */
  attention: z.array(fleetSiteSchema),
  groups: z.array(z.string()),
  /** How many sites match the search. */
  found: z.int(),
  page: z.int(),
  size: z.int(),
  sites: z.array(fleetSiteSchema),
});
export type FleetList = z.infer<typeof fleetListSchema>;

const fleetPinSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(SITE_STATUSES),
  /** With its instruments, where that is the first thing to say. */
  trouble: instrumentTroubleSchema.shape.kind.optional(),
  output: z.number().nullable(),
  latitude: z.number(),
  longitude: z.number(),
});
export type FleetPin = z.infer<typeof fleetPinSchema>;

/** The sites that match a search and have a location, worst first. */
export const fleetMapSchema = z.object({ found: z.int(), pins: z.array(fleetPinSchema) });
export type FleetMap = z.infer<typeof fleetMapSchema>;
