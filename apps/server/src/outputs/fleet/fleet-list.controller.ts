import { ratedPowerOf } from "@headrace/analysis";
import {
  type FleetList,
  type FleetListQuery,
  type FleetMap,
  type FleetSearch,
  type FleetSite,
  fleetListQuerySchema,
  fleetListSchema,
  fleetMapSchema,
  fleetSearchSchema,
  type NamedSite,
  namedSiteSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import type { Principal } from "../../platform/http/principal";
import { Route, type RouteInput } from "../../platform/http/route";
import { Clock } from "../../platform/runtime/clock";
import { SitesService } from "../../registry/sites/sites.service";
import { FleetIndex } from "./fleet-index";
import { listOf, mapOf } from "./fleet-search";
import { SiteSummaries } from "./site-summaries";

@Controller()
export class FleetListController {
  constructor(
    private readonly index: FleetIndex,
    private readonly summaries: SiteSummaries,
    private readonly sites: SitesService,
    private readonly clock: Clock,
  ) {}

  @Route({
    method: "GET",
    path: "fleet",
    permission: "site:read",
    summary: "One page of the sites that match a search, with the totals of all that the caller may see",
    query: fleetListQuerySchema,
    response: fleetListSchema,
  })
  async list({ query, principal, language }: RouteInput<{ query: FleetListQuery }>): Promise<FleetList> {
    return this.summaries.rewordedList(listOf(await this.seenBy(principal), query, this.clock.now()), language);
  }

  @Route({
    method: "GET",
    path: "fleet/map",
    permission: "site:read",
    summary: "The place and status of each site that matches a search",
    query: fleetSearchSchema,
    response: fleetMapSchema,
  })
  async map({ query, principal }: RouteInput<{ query: FleetSearch }>): Promise<FleetMap> {
    return mapOf(await this.seenBy(principal), query);
  }

  @Route({
    method: "GET",
    path: "fleet/names",
    permission: "site:read",
    summary: "The name and group of each site in service that the caller may see",
    response: namedSiteSchema.array(),
  })
  names({ principal }: RouteInput): NamedSite[] {
    return this.sites
      .list()
      .filter(({ id, archivedAt }) => archivedAt === null && principal.can("site:read", id))
      .map(({ id, group, site }) => ({
        id,
        name: site.name,
        group,
        timezone: site.timezone,
        ratedPower: ratedPowerOf(site),
      }));
  }

  private async seenBy(principal: Principal): Promise<FleetSite[]> {
    return (await this.index.rows()).filter(({ id }) => principal.can("site:read", id));
  }
}
