import { z } from "zod";

const siteIds = z.array(z.string().max(64)).min(1).max(10_000);

export const siteSheetQuerySchema = z.object({
  format: z.enum(["xlsx", "csv"]).default("xlsx"),
  template: z.stringbool().default(false).describe("Only the headings, and no sites"),
});

/** The query of `POST /api/site-sheet`. */
export const applySheetQuerySchema = z.object({
  previewed: z.string().max(64).optional().describe("A preview's `digest`. Answer 409 if the changes are now others"),
  skipProblems: z.stringbool().default(false).describe("Save the sound rows, instead of refusing the whole file"),
  from: z.enum(["now", "start"]).default("now").describe("When revisions take effect; `start` corrects all history"),
});

export const siteSheetRowSchema = z.object({
  line: z.int(),
  id: z.string(),
  name: z.string(),
  outcome: z.enum(["create", "update", "same", "problem"]),
  changes: z.array(z.object({ column: z.string(), from: z.string().nullable(), to: z.string() })),
  /** What keeps the row from being saved, and what only looks wrong. */
  problems: z.array(z.string()),
  warnings: z.array(z.string()),
});
export type SiteSheetRow = z.infer<typeof siteSheetRowSchema>;

/** What a spreadsheet of sites would change, or has changed. */
export const siteSheetPlanSchema = z.object({
  rows: z.array(siteSheetRowSchema),
  warnings: z.array(z.string()),
  digest: z.string(),
});
export type SiteSheetPlan = z.infer<typeof siteSheetPlanSchema>;

/** The body of `PUT /api/site-groups`. */
export const bulkGroupingSchema = z.object({ sites: siteIds, group: z.string().trim().min(1).max(100).nullable() });
export type BulkGrouping = z.infer<typeof bulkGroupingSchema>;

/** The body of `POST /api/enrolments/cancel`, and with `days` that of `POST /api/enrolments`. */
export const siteListSchema = z.object({ sites: siteIds });
export const tripCodesRequestSchema = siteListSchema.extend({ days: z.int().min(1).max(90).default(30) });
export type TripCodesRequest = z.output<typeof tripCodesRequestSchema>;

/** Names that differ only in capitals or in their spaces are one name. */
export const spokenAs = (name: string): string => name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();

/** The group that a typed name means. Access goes by a group's exact name, so "north" must not stand beside "North". */
export function groupNamed(typed: string, groups: string[]): string {
  const name = typed.trim();
  return groups.includes(name) ? name : (groups.find((group) => spokenAs(group) === spokenAs(name)) ?? name);
}
