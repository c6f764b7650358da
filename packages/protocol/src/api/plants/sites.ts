import { z } from "zod";
import { ACTIVITIES, PLANT_STATES } from "../../activity";
import { ALERT_KINDS, SEVERITIES } from "../../alert";
import { CAUSES } from "../../causes";
import { baselineStatusSchema } from "../../derived";
import type { SiteDocument } from "../../site";
import { instrumentTroubleSchema } from "./commissioning";
import { SITE_STATUSES } from "./constants";
import { instantSchema, liveReadingSchema } from "./readings";

/** One row of `GET /api/sites`. Powers are in W. */
export const fleetSiteSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: z.enum(SITE_STATUSES),
  /** The reading with the greatest sample time; null before the first. */
  latest: z
    .object({
      time: z.iso.datetime(),
      state: z.enum(PLANT_STATES),
      activity: z.enum(ACTIVITIES).optional(),
      power: z.number().nullable(),
      /** Delivered plus ballast power: the figure to compare with expected and baseline power. */
      output: z.number().nullable(),
      expectedPower: z.number().nullable(),
      baselinePower: z.number().nullable(),
      /** What it would be making, during a stop that is not routine. */
      forgonePower: z.number().optional(),
      /** What its stopped units would add, while it runs on the others. It is part of `baselinePower`. */
      unitsForgonePower: z.number().optional(),
      efficiency: z.number().nullable(),
    })
    .nullable(),
  timezone: z.string(),
  scheme: z.string(),
  group: z.string().nullable(),
  location: z.object({ latitude: z.number(), longitude: z.number() }).nullable(),
  ratedPower: z.number(),
  /** Delivered since midnight in the site's zone; null with no data today. */
  energyTodayKWh: z.number().nullable(),
  /** The output that open drops and forced stops, of the plant or of its units, are losing. Zero while it is silent. */
  lossKWhPerDay: z.number(),
  /** The size of an open drop of the whole plant. */
  dropSize: z.number().nullable(),
  openAlerts: z.int(),
  /** The most serious open alert. */
  topAlert: z
    .object({
      kind: z.enum(ALERT_KINDS),
      severity: z.enum(SEVERITIES),
      cause: z.enum(CAUSES).nullable(),
      start: z.iso.datetime(),
      summary: z.string(),
    })
    .nullable(),
  /** Says so at once where an online agent has silent instruments, or the latest reading does not fit the design. */
  instrumentTrouble: instrumentTroubleSchema.nullable(),
  /** Mean output in each of the last 24 hours, oldest first, in whole percent of rated power; null is no data. */
  sparkline: z.array(z.number().nullable()),
});
export type FleetSite = z.infer<typeof fleetSiteSchema>;

/** One row of `GET /api/fleet/names`: what it takes to choose a site, with nothing that a reading changes. */
export const namedSiteSchema = fleetSiteSchema.pick({
  id: true,
  name: true,
  group: true,
  timezone: true,
  ratedPower: true,
});
export type NamedSite = z.infer<typeof namedSiteSchema>;

export const fleetQuerySchema = z.object({
  archived: z.stringbool().default(false).describe("Include archived sites"),
});

export const siteDocumentSchema = z
  .custom<SiteDocument>()
  .meta({ type: "object", description: "A site file, with its quantities as they were written" });

/** `GET /api/sites/:id`, and the answer to a change of the site. */
export const siteDetailSchema = fleetSiteSchema.extend({
  /** The revision now in force, and its site file. */
  revision: z.int(),
  document: siteDocumentSchema,
  createdAt: z.iso.datetime(),
  archivedAt: z.iso.datetime().nullable(),
  reading: liveReadingSchema.nullable(),
  /** Every channel key that the site has sent. */
  channels: z.array(z.string()),
  /** The span of sample times stored. */
  firstReadingAt: z.iso.datetime().nullable(),
  lastReadingAt: z.iso.datetime().nullable(),
  /** Milliseconds after which the latest reading is stale, judged from how often the site reports. */
  staleAfter: z.number(),
  /** Times inside it are epoch milliseconds. */
  baseline: baselineStatusSchema,
  /** True while history is being judged again, after late data, an import or a backdated revision. */
  recomputing: z.boolean(),
  /** Where the store has lost raw readings. The reports and alerts of those times are kept as they were. */
  holes: z.array(z.object({ from: z.iso.datetime(), to: z.iso.datetime() })).optional(),
  /** Messages and values refused since the server started, by reason. */
  refused: z.array(z.object({ reason: z.string(), count: z.int(), example: z.string(), lastAt: z.iso.datetime() })),
});
export type SiteDetail = z.infer<typeof siteDetailSchema>;

/** The query of `PUT /api/sites/:id`. */
export const reviseQuerySchema = z.object({
  from: z
    .union([z.literal("start"), instantSchema])
    .optional()
    .describe("When the revision takes effect: now by default, a past time, or `start` to correct all history"),
  note: z.string().max(500).optional(),
  create: z.stringbool().default(false).describe("Answer 409 if the site exists, instead of revising it"),
});

export const siteRevisionSchema = z.object({
  revision: z.int(),
  /** Null means from the start of the site's history. */
  effectiveFrom: z.iso.datetime().nullable(),
  createdAt: z.iso.datetime(),
  author: z.string(),
  note: z.string().nullable(),
  document: siteDocumentSchema,
});
export type SiteRevision = z.infer<typeof siteRevisionSchema>;

/** The body of `PUT /api/sites/:id/group`. People are granted groups, so a group is no part of the site file. */
export const siteGroupingSchema = z.object({ group: z.string().trim().min(1).max(100).nullable() });

/** The body of `POST /api/sites/:id/baseline/reset`: learn from a past healthy period or, with none, from now on. */
export const baselineResetSchema = z.object({ from: instantSchema.optional(), to: instantSchema.optional() });
