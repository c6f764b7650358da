import { LANGUAGES, PSEUDO_LANGUAGE } from "@headrace/languages";
import { z } from "zod";
import { ID_PATTERN } from "../../channels";
import { upkeepReportSchema } from "./upkeep";
import { waterfallStepSchema } from "./waterfall";

/** Null where it cannot be known. Missing is never zero. */
const figure = z.number().nullable();
const date = z.iso.date("must be a date such as 2026-03-01");

/** Twenty years. */
export const LONGEST_REPORT_DAYS = 7305;

const REPORT_FORMATS = ["json", "pdf", "xlsx", "csv"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export const reportQuerySchema = z.object({
  /** Local dates, both included. With neither, the month so far. */
  from: date.optional(),
  to: date.optional(),
  format: z.enum(REPORT_FORMATS).default("json"),
  language: z.enum(LANGUAGES).optional(),
});
export type ReportQuery = z.infer<typeof reportQuerySchema>;

export const fleetReportQuerySchema = reportQuerySchema.extend({ group: z.string().min(1).max(100).optional() });
export type FleetReportQuery = z.infer<typeof fleetReportQuerySchema>;

export const reportScopeSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("site"), id: z.string().regex(ID_PATTERN) }),
  z.strictObject({ kind: z.literal("group"), id: z.string().min(1).max(100) }),
  z.strictObject({ kind: z.literal("fleet") }),
]);
export type ReportScope = z.infer<typeof reportScopeSchema>;

/** One amount for each currency, since currencies are never added together. */
const amountsSchema = z.array(z.object({ currency: z.string(), amount: z.number() }));
export type Amounts = z.infer<typeof amountsSchema>;

export const headlineSchema = z.object({
  from: date,
  to: date,
  /** The share of the period so far for which there are readings of output. */
  coverage: z.number(),
  /** Delivered. */
  energyKWh: figure,
  generatedKWh: figure,
  /** Mean delivered power while it was known, by which periods of unlike length and coverage are compared. */
  meanPowerW: figure,
  /** Delivered energy ÷ (rated power × the hours for which energy is known). */
  capacityFactor: figure,
  /** What the plant would have made if healthy, at the sites where that is known; and what they made ÷ that. */
  normalKWh: figure,
  againstNormal: figure,
  performanceRatio: figure,
  efficiency: figure,
  availability: figure,
});
export type ReportHeadline = z.infer<typeof headlineSchema>;

const outageSchema = z.object({
  site: z.string(),
  timezone: z.string(),
  start: z.string(),
  end: z.string(),
  hours: z.number(),
  planned: z.boolean(),
  lostKWh: z.number(),
});
export type Outage = z.infer<typeof outageSchema>;

const repairSchema = z.object({
  site: z.string(),
  date,
  text: z.string(),
  currency: z.string().nullable(),
  cost: figure,
  /** Output ÷ baseline where the trouble was a drop or a forced stop; otherwise the performance ratio. */
  before: figure,
  after: figure,
  /** From the repair to the period's end, or to the next repair or fault. */
  wonBackKWh: figure,
  wonBackKWhPerDay: figure,
  wonBackMoney: figure,
});
export type RepairResult = z.infer<typeof repairSchema>;

const trendSchema = z.object({
  /** Change in efficiency at like head and flow, as a share of its mean, and the half-width of its 95% interval. */
  perYear: z.number(),
  uncertainty: z.number(),
  /** Days with enough running to count, and the first of them. */
  days: z.number(),
  from: date,
});
export type Trend = z.infer<typeof trendSchema>;

const paybackSchema = z.object({
  currency: z.string(),
  capitalCost: z.number(),
  since: date,
  coverage: z.number(),
  /** Value less costs, and what the design forecast for the same days with data. */
  earned: z.number(),
  forecastEarned: figure,
  /** Years to pay back the capital: at the pace so far, and by design. Null if not within the plant's life. */
  years: figure,
  forecastYears: figure,
  lifeYears: z.number(),
});
export type Payback = z.infer<typeof paybackSchema>;

const daySchema = z.object({
  date,
  energyKWh: figure,
  generatedKWh: figure,
  supplyHours: figure,
  coverage: z.number(),
});
export type ReportDay = z.infer<typeof daySchema>;

/** Whether the value of the energy pays the running costs. Null where no cost of upkeep is entered. */
const upkeepCoverSchema = z.enum(["covered", "short", "unknown"]).nullable();
export type UpkeepCover = z.infer<typeof upkeepCoverSchema>;

const moneySchema = z.object({
  currency: z.string(),
  value: figure,
  upkeep: z.number(),
  loggedCosts: z.number(),
  /** Null where a pump is not measured, or its power has no price. Then `runningCosts` and `net` are null too. */
  pumpingCost: figure,
  /** Upkeep, logged costs and pumping. */
  runningCosts: figure,
  net: figure,
  cover: upkeepCoverSchema,
  dieselCostAvoided: figure,
});
export type ReportMoney = z.infer<typeof moneySchema>;

const rankedSiteSchema = headlineSchema.omit({ from: true, to: true }).extend({
  id: z.string(),
  name: z.string(),
  ratedPowerW: z.number(),
  households: figure,
  /** Against the design: performance ratio × the share of time with water and demand in which it ran. */
  score: figure,
  /** By `againstNormal`. */
  rank: figure,
  currency: z.string().nullable(),
  value: figure,
  runningCosts: figure,
  net: figure,
  cover: upkeepCoverSchema,
  /** Null in a report on very many sites, which does not read their history. */
  trend: trendSchema.nullable(),
  payback: paybackSchema.nullable(),
});
export type RankedSite = z.infer<typeof rankedSiteSchema>;

export const reportSchema = headlineSchema.extend({
  scope: reportScopeSchema,
  name: z.string(),
  /** Null where the sites' zones differ; each site's days are its own. */
  timezone: z.string().nullable(),
  madeAt: z.string(),
  /** Of its summary, labels and titles. */
  language: z.enum([...LANGUAGES, PSEUDO_LANGUAGE]),
  summary: z.array(z.string()),
  /** The share of the period behind each kind of figure; for the last four, the share of running time. */
  coverages: z.object({
    energy: z.number(),
    state: z.number(),
    water: z.number(),
    efficiency: z.number(),
    performance: z.number(),
    voltage: z.number(),
    frequency: z.number(),
  }),
  ratedPowerW: z.number(),
  ballastKWh: figure,
  pumpingKWh: figure,
  netKWh: figure,
  expectedKWh: figure,
  /** As `capacityFactor`, over all the period's hours: a lower bound where there are gaps. */
  periodCapacityFactor: figure,
  /** For several sites, the sum of their peaks. */
  peakPowerW: figure,
  loadFactor: figure,
  waterM3: figure,
  typicalDay: z.array(z.object({ hour: z.number(), deliveredW: figure, spareW: figure })),
  /** Summed over the sites. The others add up to `period`. */
  hours: z.object({
    period: z.number(),
    running: z.number(),
    standby: z.number(),
    planned: z.number(),
    forced: z.number(),
    noWater: z.number(),
    noData: z.number(),
  }),
  outages: z.object({
    /** Forced outages. */
    count: figure,
    meanHoursToRepair: figure,
    forcedOutageRate: figure,
    /** The longest stops, planned or forced. */
    longest: z.array(outageSchema),
  }),
  supply: z.object({ hoursPerDay: figure, eveningHours: figure, tier: figure }),
  /** Over the `sites` that state their households. The energy is delivered, and over the time with data. */
  households: z.object({ count: figure, sites: z.number(), kWhPerDayEach: figure }),
  voltageInBand: figure,
  frequencyInBand: figure,
  waterfall: z.array(waterfallStepSchema),
  /** Largest first. */
  losses: z.array(
    z.object({
      key: z.string(),
      label: z.string(),
      kWh: z.number(),
      /** The part that would have been used, and not sent to a ballast. `money` is its value. */
      salesKWh: z.number(),
      money: amountsSchema,
    }),
  ),
  repairs: z.array(repairSchema),
  upkeep: upkeepReportSchema,
  money: z.array(moneySchema),
  /** For a single site: the prices in force during the period. */
  tariffs: z.array(z.object({ from: date, price: z.number() })),
  /** The factors are means, weighted by energy, where sites differ. */
  avoided: z.object({ dieselLitres: figure, co2Kg: figure, litresPerKWh: z.number(), kgCo2PerLitre: z.number() }),
  /** For a single site; several have theirs in `sites`. */
  trend: trendSchema.nullable(),
  payback: paybackSchema.nullable(),
  previous: headlineSchema,
  /** What the design's yearly forecast gives for the hours with data, and generated energy ÷ that. */
  design: z.object({ forecastKWh: figure, ratio: figure, isGuess: z.boolean() }),
  days: z.array(daySchema),
  /** Best first. */
  sites: z.array(rankedSiteSchema),
});
export type Report = z.infer<typeof reportSchema>;

/** Whether the last 30 whole days paid for their upkeep: the part of that report which the fleet page shows. */
export const upkeepBalanceSchema = reportSchema
  .pick({ from: true, to: true, madeAt: true, money: true, households: true })
  .extend({ summary: z.array(z.string()) });
export type UpkeepBalance = z.infer<typeof upkeepBalanceSchema>;
