import { createHash } from "node:crypto";
import { addDays, coverSentences, servedSentence } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { HOUR, type Locale, type ReportScope, type UpkeepBalance } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { currentRevision, type SiteRecord } from "../../registry/sites/site-record";
import { ReportsService } from "./reports.service";

const DAYS = 30;
/** A report takes about a millisecond a site, so a fleet of any size spends a thousandth of the time on this. */
const FRESH_MS_PER_SITE = 1000;
const MOST_KEPT = 100;

/** Whether the value of the energy covers the upkeep, for the fleet page. Whole days are used, so it seldom changes. */
@Injectable()
export class UpkeepBalances {
  private readonly recent = new Map<string, { madeAt: number; balance: Promise<UpkeepBalance> }>();

  constructor(
    private readonly reports: ReportsService,
    private readonly clock: Clock,
  ) {}

  /** People who see the same sites in the same language share one answer. */
  of(records: SiteRecord[], language: Locale = "en"): Promise<UpkeepBalance> {
    const to = addDays(this.reports.period({}, records).to, -1);
    const key = createHash("sha256")
      .update(`${to} ${language} ${records.map((record) => `${record.id}:${currentRevision(record).revision}`)}`)
      .digest("base64");
    const now = this.clock.now();
    const recent = this.recent.get(key);
    if (recent && Math.abs(now - recent.madeAt) < Math.min(HOUR, records.length * FRESH_MS_PER_SITE))
      return recent.balance;
    const balance = this.make(records, to, language);
    balance.catch(() => this.recent.delete(key));
    this.recent.delete(key);
    this.recent.set(key, { madeAt: now, balance });
    if (this.recent.size > MOST_KEPT) this.recent.delete(this.recent.keys().next().value as string);
    return balance;
  }

  private async make(records: SiteRecord[], to: string, language: Locale): Promise<UpkeepBalance> {
    const scope: ReportScope = { kind: "fleet" };
    const from = addDays(to, 1 - DAYS);
    const report = await this.reports.report(scope, records, { from, to });
    const { madeAt, money, households } = report;
    const summary = inLanguage(language, () =>
      [report.energyKWh === null ? [] : coverSentences(report), servedSentence(report) ?? []].flat(),
    );
    return { from, to, madeAt, money, households, summary };
  }
}
