import { setImmediate as yieldToOthers } from "node:timers/promises";
import { compareSites, countDays, localDate, monthStart, type Period, startReport } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import {
  InputError,
  LONGEST_REPORT_DAYS,
  type Locale,
  type Report,
  type ReportScope,
  type SiteComparison,
  t,
} from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { Clock } from "../../platform/runtime/clock";
import { type SiteRecord, SitesService } from "../../registry/sites/sites.service";
import { Histories } from "./histories";

/** Trend and payback read every day that a site has run, which for more sites than this takes too long. */
const MOST_SITES_WITH_HISTORY = 50;
/** A year of 10,000 sites. */
const MOST_SITE_DAYS = 3_700_000;
/** Read and summed between two turns of other work: a few tens of milliseconds. */
const SITE_DAYS_AT_ONCE = 1500;
const MOST_SITES_AT_ONCE = 50;
const FIRST_DATE = "1970-01-01";
const LAST_DATE = "2999-12-31";

export function checkPeriod(period: Period): Period {
  const { from, to } = period;
  if (from > to) throw new InputError(`The period begins on ${from}, after its end on ${to}; swap from and to.`);
  if (from < FIRST_DATE || to > LAST_DATE) {
    throw new InputError(`Dates must be from ${FIRST_DATE} to ${LAST_DATE}; check the years in ${from} and ${to}.`);
  }
  if (countDays(period) > LONGEST_REPORT_DAYS) {
    throw new InputError(`From ${from} to ${to} is more than 20 years; choose a shorter period.`);
  }
  return period;
}

function nameOf(scope: ReportScope, records: SiteRecord[]): string {
  if (scope.kind === "site") return records[0]?.site.name ?? scope.id;
  return scope.kind === "group" ? scope.id : t("All sites");
}

/** The first page of a site's PDF is for its notice board, and so in the site's language if it has one. */
export const noticeLanguageOf = (scope: ReportScope, records: SiteRecord[]): Locale | undefined =>
  scope.kind === "site" ? records[0]?.site.language : undefined;

@Injectable()
export class ReportsService {
  constructor(
    private readonly sites: SitesService,
    private readonly histories: Histories,
    private readonly owners: SiteOwners,
    private readonly clock: Clock,
  ) {}

  /** The sites of a scope that the reader may see. */
  sitesIn(scope: ReportScope, mayRead: (siteId: string) => boolean): SiteRecord[] {
    const belongs = (record: SiteRecord): boolean =>
      scope.kind === "fleet" || scope.id === (scope.kind === "site" ? record.id : record.group);
    return this.sites.list().filter((record) => belongs(record) && mayRead(record.id));
  }

  /** Fills in what was left out: up to today, from the start of that month. */
  period({ from, to }: Partial<Period>, records: SiteRecord[]): Period {
    const end = to ?? localDate(this.clock.now(), records[0]?.site.timezone ?? "UTC");
    return checkPeriod({ from: from ?? monthStart(end), to: end });
  }

  async compare(records: SiteRecord[], period: Period): Promise<SiteComparison> {
    await Promise.all(records.map(({ id }) => this.owners.send(id, "catchUp", { briefly: true })));
    const histories = [];
    for (const record of records) histories.push(...(await this.histories.load([record], period, false)));
    return compareSites(histories, period, this.clock.now());
  }

  async report(scope: ReportScope, records: SiteRecord[], period: Period, language: Locale = "en"): Promise<Report> {
    const days = countDays(period);
    if (records.length * days > MOST_SITE_DAYS) {
      throw new InputError(
        `${records.length} sites over ${days} days is too much for one report; choose fewer of either.`,
      );
    }
    await Promise.all(records.map(({ id }) => this.owners.send(id, "catchUp", { briefly: true })));
    const name = inLanguage(language, () => nameOf(scope, records));
    const builder = startReport({ scope, name, period, now: this.clock.now() });
    const isWhole = records.length <= MOST_SITES_WITH_HISTORY;
    const atOnce = isWhole ? 1 : Math.min(MOST_SITES_AT_ONCE, Math.ceil(SITE_DAYS_AT_ONCE / days));
    for (let first = 0; first < records.length; first += atOnce) {
      for (const history of await this.histories.load(records.slice(first, first + atOnce), period, isWhole)) {
        const isRetired = this.sites.get(history.site.id).archivedAt !== null;
        const hasData = history.days.some(({ date }) => date >= period.from);
        if (scope.kind === "site" || hasData || !isRetired) inLanguage(language, () => builder.add(history));
      }
      await yieldToOthers();
    }
    return inLanguage(language, () => builder.finish());
  }
}
