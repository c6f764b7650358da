import { LANGUAGES } from "@headrace/languages";
import { z } from "zod";
import { reportScopeSchema } from "./report";

export const subscriptionInputSchema = z.strictObject({ scope: reportScopeSchema, every: z.enum(["week", "month"]) });
export type SubscriptionInput = z.infer<typeof subscriptionInputSchema>;

/** A person's standing order for a report by email. */
export const subscriptionSchema = subscriptionInputSchema.extend({
  id: z.string(),
  /** The last day of the latest period sent. */
  sentTo: z.iso.date().nullable(),
  /** Why it cannot be sent at present. */
  problem: z.string().nullable(),
});
export type Subscription = z.infer<typeof subscriptionSchema>;

/** The address of a site's public page; null while it is off. */
export const publicLinkSchema = z.object({ path: z.string().nullable() });
export type PublicLink = z.infer<typeof publicLinkSchema>;

const figure = z.number().nullable();

/** All that a public page shows: output and supply over the last 30 days. */
export const publicPageSchema = z.strictObject({
  name: z.string(),
  /** The site's own, if it has one. */
  language: z.enum(LANGUAGES).optional(),
  from: z.iso.date(),
  to: z.iso.date(),
  energyKWh: figure,
  supplyHoursPerDay: figure,
  eveningHours: figure,
  coverage: z.number(),
  days: z.array(z.strictObject({ date: z.iso.date(), energyKWh: figure, supplyHours: figure, coverage: z.number() })),
});
export type PublicPage = z.infer<typeof publicPageSchema>;
