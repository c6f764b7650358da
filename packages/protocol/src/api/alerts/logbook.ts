import { z } from "zod";
import { instantSchema } from "../plants/readings";
import { FINDINGS } from "./labels";

const LOGBOOK_KINDS = ["note", "inspection", "repair"] as const;

const givenTime = z.iso.datetime({ offset: true });

export const logbookInputSchema = z.strictObject({
  /** When it was done; now if absent. */
  time: givenTime.optional(),
  kind: z.enum(LOGBOOK_KINDS).default("note"),
  text: z.string().trim().min(1, "must not be empty").max(4000),
  /** In the site's currency. */
  cost: z.number().nonnegative().max(1e15).optional(),
});
export type LogbookInput = z.infer<typeof logbookInputSchema>;

export const logbookEntrySchema = z.object({
  id: z.string(),
  site: z.string(),
  time: z.iso.datetime(),
  kind: z.enum(LOGBOOK_KINDS),
  text: z.string(),
  cost: z.number().nullable(),
  author: z.string(),
  /** The alert on whose closing this was written, and what was really found. */
  alert: z.string().nullable(),
  finding: z.enum(FINDINGS).nullable(),
});
export type LogbookEntry = z.infer<typeof logbookEntrySchema>;

export const logbookQuerySchema = z.object({
  from: instantSchema.optional(),
  to: instantSchema.optional(),
  limit: z.coerce.number().int().min(1).max(5000).default(500),
});

export const maintenanceInputSchema = z.strictObject({
  from: givenTime,
  to: givenTime,
  reason: z.string().trim().min(1, "must not be empty").max(500),
});
export type MaintenanceInput = z.infer<typeof maintenanceInputSchema>;

export const maintenanceWindowSchema = z.object({
  id: z.string(),
  site: z.string(),
  from: z.iso.datetime(),
  to: z.iso.datetime(),
  reason: z.string(),
  author: z.string(),
});
export type MaintenanceWindow = z.infer<typeof maintenanceWindowSchema>;
