import { msg } from "@headrace/languages";
import { z } from "zod";
import { identifierSchema } from "../people/access";
import { instantSchema } from "../plants/readings";
import { FINDINGS } from "./labels";

const LOGBOOK_KINDS = ["note", "inspection", "repair"] as const;

const givenTime = z.iso.datetime({ offset: true });

const logbookFields = z.strictObject({
  /** Chosen at random by a sender that may send the entry twice. It is then stored once. */
  id: z
    .string()
    .regex(/^[0-9a-f]{16,32}$/, "must be 16 to 32 random hexadecimal digits")
    .optional(),
  /** When it was done; now if absent. */
  time: givenTime.optional(),
  kind: z.enum(LOGBOOK_KINDS).default("note"),
  text: z.string().trim().max(4000).optional(),
  /** In the site's currency. For a task, its usual cost by default. */
  cost: z.number().nonnegative().max(1e15).optional(),
  /** The task that this entry ticks off. Its kind is then `upkeep`, and it needs no text. */
  task: identifierSchema.optional(),
});
export const logbookInputSchema = logbookFields.refine(({ text, task }) => text || task, {
  path: ["text"],
  message: msg("must not be empty"),
});
export type LogbookInput = z.infer<typeof logbookInputSchema>;

export const logbookEntrySchema = z.object({
  id: z.string(),
  site: z.string(),
  time: z.iso.datetime(),
  kind: z.enum([...LOGBOOK_KINDS, "upkeep"]),
  /** For a task that was ticked off with no note, its title. */
  text: z.string(),
  cost: z.number().nullable(),
  author: z.string(),
  /** The alert that this entry answers, and what was really found. */
  alert: z.string().nullable(),
  finding: z.enum(FINDINGS).nullable(),
  task: z.object({ id: z.string(), title: z.string() }).nullable(),
  /** The size of its photo, if it has one. */
  photoBytes: z.number().nullable(),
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
  reason: z.string().trim().min(1, msg("must not be empty")).max(500),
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
