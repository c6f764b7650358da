import {
  applySheetQuerySchema,
  type BulkGrouping,
  bulkGroupingSchema,
  type SiteSheetPlan,
  siteSheetPlanSchema,
  siteSheetQuerySchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { z } from "zod";
import { noteForAudit } from "../../platform/http/audit-note";
import { Audited } from "../../platform/http/decorators";
import { Route, type RouteInput } from "../../platform/http/route";
import { SitesService } from "../../registry/sites/sites.service";
import { sheetSiteOf } from "./plan-rows";
import { type Applying, SiteSheets } from "./site-sheets";
import { sitesCsv, sitesXlsx } from "./write-sheet";

const TYPES = {
  csv: "text/csv; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
};

const SHEET_BODY = {
  body: z.string().describe("A CSV or xlsx file, with one site a row"),
  rawBody: true,
  bodyLimit: 10e6,
  consumes: ["application/octet-stream"],
  response: siteSheetPlanSchema,
};

@Controller()
export class ManySitesController {
  constructor(
    private readonly sheets: SiteSheets,
    private readonly sites: SitesService,
  ) {}

  @Route({
    method: "GET",
    path: "site-sheet",
    permission: "admin",
    summary: "The sites as a spreadsheet that can be changed and sent back, or its empty template",
    query: siteSheetQuerySchema,
    produces: Object.values(TYPES),
  })
  download({ query, reply }: RouteInput<{ query: z.output<typeof siteSheetQuerySchema> }>): Promise<Buffer> | string {
    const { format, template } = query;
    const records = template ? [] : this.sites.list().filter(({ archivedAt }) => archivedAt === null);
    const sites = records.sort((a, b) => a.id.localeCompare(b.id)).map(sheetSiteOf);
    reply.type(TYPES[format]);
    reply.header("content-disposition", `attachment; filename="${template ? "sites-template" : "sites"}.${format}"`);
    return format === "csv" ? sitesCsv(sites) : sitesXlsx(sites);
  }

  @Audited(false)
  @Route({
    method: "POST",
    path: "site-sheet/preview",
    permission: "admin",
    summary: "What a spreadsheet of sites would change",
    ...SHEET_BODY,
  })
  preview({ body }: RouteInput<{ body: Buffer }>): Promise<SiteSheetPlan> {
    return this.sheets.preview(body);
  }

  @Route({
    method: "POST",
    path: "site-sheet",
    permission: "admin",
    summary: "Create and revise sites from a spreadsheet",
    query: applySheetQuerySchema,
    ...SHEET_BODY,
  })
  async apply({
    body,
    query,
    principal,
    request,
  }: RouteInput<{ body: Buffer; query: Applying }>): Promise<SiteSheetPlan> {
    const plan = await this.sheets.apply(body, query, principal.name);
    const count = (wanted: string): number => plan.rows.filter(({ outcome }) => outcome === wanted).length;
    noteForAudit(request, { detail: `${count("create")} created, ${count("update")} changed` });
    return plan;
  }

  @Route({
    method: "PUT",
    path: "site-groups",
    permission: "admin",
    summary: "Move several sites to a group",
    body: bulkGroupingSchema,
    status: 204,
  })
  async group({ body: { sites, group }, request }: RouteInput<{ body: BulkGrouping }>): Promise<void> {
    await this.sites.setGroups(sites, group);
    noteForAudit(request, { detail: `${group ?? "No group"}: ${sites.join(", ")}`.slice(0, 500) });
  }
}
