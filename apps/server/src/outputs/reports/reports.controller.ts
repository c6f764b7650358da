import type { Readable } from "node:stream";
import { localDay, type Period } from "@headrace/analysis";
import {
  type ComparisonQuery,
  comparisonQuerySchema,
  type FleetReportQuery,
  fleetReportQuerySchema,
  type Locale,
  type Report,
  type ReportQuery,
  type ReportScope,
  reportQuerySchema,
  reportSchema,
  type SiteComparison,
  siteComparisonSchema,
  type UpkeepBalance,
  upkeepBalanceSchema,
  type Waterfall,
  type WaterfallQuery,
  waterfallQuerySchema,
  waterfallSchema,
} from "@headrace/protocol";
import { Controller, NotFoundException } from "@nestjs/common";
import type { FastifyReply } from "fastify";
import { ReadingsService } from "../../monitoring/history/readings.service";
import { Route, type RouteInput } from "../../platform/http/route";
import { channelsOverTime } from "../../registry/sites/site-record";
import { type SiteRecord, SitesService } from "../../registry/sites/sites.service";
import { CONTENT_TYPES, reportFile } from "./formats";
import { readingsCsv } from "./readings-csv";
import { noticeLanguageOf, ReportsService } from "./reports.service";
import { UpkeepBalances } from "./upkeep-balances";
import { WaterfallService } from "./waterfall.service";

const permission = "site:read";
const produces = ["application/json", ...Object.values(CONTENT_TYPES)];

function offer(reply: FastifyReply, contentType: string, filename: string): void {
  reply.type(contentType).header("content-disposition", `attachment; filename="${filename}"`);
}

@Controller()
export class ReportsController {
  constructor(
    private readonly sites: SitesService,
    private readonly reports: ReportsService,
    private readonly waterfalls: WaterfallService,
    private readonly readings: ReadingsService,
    private readonly balances: UpkeepBalances,
  ) {}

  @Route({
    method: "GET",
    path: "sites/:id/report",
    permission,
    summary: "Report a site's output, losses and money between two local dates",
    query: reportQuerySchema,
    response: reportSchema,
    produces,
  })
  site({ params: { id }, query, reply, language }: RouteInput<{ query: ReportQuery }>): Promise<Report | Buffer> {
    return this.answer({ kind: "site", id }, [this.sites.get(id)], query, reply, language);
  }

  @Route({
    method: "GET",
    path: "report",
    permission,
    summary: "Report on a group, or on all the sites that the caller may see",
    query: fleetReportQuerySchema,
    response: reportSchema,
    produces,
  })
  fleet({ query, principal, reply, language }: RouteInput<{ query: FleetReportQuery }>): Promise<Report | Buffer> {
    const scope: ReportScope = query.group === undefined ? { kind: "fleet" } : { kind: "group", id: query.group };
    const records = this.reports.sitesIn(scope, (siteId) => principal.can(permission, siteId));
    if (scope.kind === "group" && records.length === 0) {
      throw new NotFoundException(`You can see no site in a group named "${scope.id}".`);
    }
    return this.answer(scope, records, query, reply, language);
  }

  @Route({
    method: "GET",
    path: "report/comparison",
    permission,
    summary: "Set a few sites side by side, by day, month or year",
    query: comparisonQuerySchema,
    response: siteComparisonSchema,
  })
  compare({ query, principal }: RouteInput<{ query: ComparisonQuery }>): Promise<SiteComparison> {
    const records = query.sites.map((id) => {
      const record = principal.can(permission, id) ? this.sites.find(id) : undefined;
      if (!record) throw new NotFoundException(`You can see no site with the id "${id}".`);
      return record;
    });
    return this.reports.compare(records, this.reports.period(query, records));
  }

  @Route({
    method: "GET",
    path: "report/upkeep-balance",
    permission,
    summary: "Say whether the value of the last 30 whole days' energy covers the upkeep",
    response: upkeepBalanceSchema,
  })
  balance({ principal, language }: RouteInput): Promise<UpkeepBalance> {
    return this.balances.of(
      this.reports.sitesIn({ kind: "fleet" }, (siteId) => principal.can(permission, siteId)),
      language,
    );
  }

  @Route({
    method: "GET",
    path: "sites/:id/waterfall",
    permission,
    summary: "Show where the power went, from the water's energy to the energy delivered",
    query: waterfallQuerySchema,
    response: waterfallSchema,
  })
  waterfall({ params, query, language }: RouteInput<{ query: WaterfallQuery }>): Promise<Waterfall> {
    return this.waterfalls.between(params.id, query, language);
  }

  @Route({
    method: "GET",
    path: "sites/:id/readings.csv",
    permission,
    summary: "Download the readings between two local dates",
    query: reportQuerySchema.omit({ format: true, language: true }),
    produces: [CONTENT_TYPES.csv],
  })
  async rawReadings({ params: { id }, query, reply }: RouteInput<{ query: Partial<Period> }>): Promise<Readable> {
    const record = this.sites.get(id);
    const { from, to } = this.reports.period(query, [record]);
    const { timezone } = record.site;
    const { channels } = await this.readings.span(id);
    const pages = this.readings.scan(id, localDay(from, timezone).start, localDay(to, timezone).end - 1);
    const lines = await readingsCsv(channelsOverTime(record), channels, pages);
    offer(reply, CONTENT_TYPES.csv, `${id}-readings-${from}-to-${to}.csv`);
    return lines;
  }

  private async answer(
    scope: ReportScope,
    records: SiteRecord[],
    query: ReportQuery,
    reply: FastifyReply,
    language: Locale,
  ): Promise<Report | Buffer> {
    const report = await this.reports.report(scope, records, this.reports.period(query, records), language);
    if (query.format === "json") return report;
    const noticeLanguage = query.language ?? noticeLanguageOf(scope, records);
    const { contentType, filename, content } = await reportFile(report, query.format, noticeLanguage);
    offer(reply, contentType, filename);
    return content;
  }
}
