import { z } from "zod";
import { siteFilterSchema } from "./access";

export const auditEntrySchema = z.object({
  id: z.number(),
  time: z.iso.datetime(),
  actor: z.string(),
  address: z.string().nullable(),
  /** What was done, in words. */
  action: z.string(),
  /** The method and path, or null for the command line. */
  request: z.string().nullable(),
  site: z.string().nullable(),
  detail: z.string().nullable(),
  outcome: z.enum(["done", "refused"]),
});
export type AuditEntry = z.infer<typeof auditEntrySchema>;

export const auditQuerySchema = z.object({
  site: siteFilterSchema,
  search: z.string().max(100).optional(),
  /** An entry's id, to page back from. */
  before: z.coerce.number().int().positive().optional(),
  limit: z.coerce.number().int().min(1).max(1000).default(100),
});
export type AuditQuery = z.infer<typeof auditQuerySchema>;
