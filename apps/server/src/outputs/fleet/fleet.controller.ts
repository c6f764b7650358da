import {
  type FleetSite,
  fleetQuerySchema,
  fleetSiteSchema,
  type SiteDetail,
  siteDetailSchema,
  siteGroupingSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { SitesService } from "../../registry/sites/sites.service";
import { SiteSummaries } from "./site-summaries";

@Controller()
export class FleetController {
  constructor(
    private readonly sites: SitesService,
    private readonly summaries: SiteSummaries,
  ) {}

  @Route({
    method: "GET",
    path: "sites",
    permission: "site:read",
    summary: "The sites that the caller may see, with their present state",
    query: fleetQuerySchema,
    response: fleetSiteSchema.array(),
  })
  async list({ query, principal, language }: RouteInput<{ query: { archived: boolean } }>): Promise<FleetSite[]> {
    const shown = this.sites.list().filter(({ archivedAt }) => query.archived || archivedAt === null);
    const rows = await this.summaries.rows(shown.map(({ id }) => id).filter((id) => principal.can("site:read", id)));
    return rows.map((row) => this.summaries.reworded(row, language));
  }

  @Route({ method: "GET", path: "sites/:id", permission: "site:read", summary: "One site", response: siteDetailSchema })
  async detail({ params, language }: RouteInput): Promise<SiteDetail> {
    return this.summaries.reworded(await this.summaries.detail(params.id), language);
  }

  @Route({
    method: "PUT",
    path: "sites/:id/archive",
    permission: "site:manage",
    summary: "Archive the site",
    response: siteDetailSchema,
  })
  async archive({ params }: RouteInput): Promise<SiteDetail> {
    await this.sites.setArchived(params.id, true);
    return this.summaries.detail(params.id);
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/archive",
    permission: "site:manage",
    summary: "Bring the site back from the archive",
    response: siteDetailSchema,
  })
  async unarchive({ params }: RouteInput): Promise<SiteDetail> {
    await this.sites.setArchived(params.id, false);
    return this.summaries.detail(params.id);
  }

  @Route({
    method: "PUT",
    path: "sites/:id/group",
    permission: "admin",
    summary: "Move the site to a group",
    body: siteGroupingSchema,
    response: siteDetailSchema,
  })
  async group({ params, body, request }: RouteInput<{ body: { group: string | null } }>): Promise<SiteDetail> {
    await this.sites.setGroup(params.id, body.group);
    noteForAudit(request, { detail: body.group ?? "No group" });
    return this.summaries.detail(params.id);
  }
}
