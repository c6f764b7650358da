import { setImmediate as yieldToOthers } from "node:timers/promises";
import {
  addDays,
  coverSentences,
  type Period,
  type SiteBalance,
  servedSentence,
  siteBalance,
  sumBalances,
} from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { HOUR, type Locale, type UpkeepBalance } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { currentRevision, type SiteRecord } from "../../registry/sites/site-record";
import { SitesService } from "../../registry/sites/sites.service";
import { Histories } from "./histories";
import { ReportsService } from "./reports.service";

const DAYS = 30;
/** A site's balance takes under a millisecond, so a fleet of any size spends under a thousandth of the time on this. */
const FRESH_MS_PER_SITE = 1000;
/** Read and summed between two turns of other work: about 10 ms. */
const SITES_AT_ONCE = 25;

interface Kept extends SiteBalance {
  to: string;
  revision: number;
  madeAt: number;
  hasDays: boolean;
}

/**
 * Whether the value of the energy covers the upkeep, for the fleet page. Whole days are used, so it seldom changes.
 * Each site's part is kept, and serves every reader, whatever their sites and language.
 */
@Injectable()
export class UpkeepBalances {
  private readonly kept = new WeakMap<SiteRecord, Kept>();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly reports: ReportsService,
    private readonly histories: Histories,
    private readonly sites: SitesService,
    private readonly owners: SiteOwners,
    private readonly clock: Clock,
  ) {}

  async of(records: SiteRecord[], language: Locale = "en"): Promise<UpkeepBalance> {
    const to = addDays(this.reports.period({}, records).to, -1);
    const period = { from: addDays(to, 1 - DAYS), to };
    // One at a time, so that managers who come together do the work once.
    const turn = this.lastTurn.then(() => this.parts(records, period));
    this.lastTurn = turn.catch(() => undefined);
    const parts = await turn;
    const balance = sumBalances(parts);
    const summary = inLanguage(language, () =>
      [parts.some(({ hasEnergy }) => hasEnergy) ? coverSentences(balance) : [], servedSentence(balance) ?? []].flat(),
    );
    const madeAt = parts.reduce((oldest, part) => Math.min(oldest, part.madeAt), this.clock.now());
    return { ...period, madeAt: isoTime(madeAt), money: balance.money, households: balance.households, summary };
  }

  /** As in a report, an archived site counts only if it has readings in the period. */
  private async parts(records: SiteRecord[], period: Period): Promise<Kept[]> {
    const now = this.clock.now();
    const freshFor = Math.min(HOUR, records.length * FRESH_MS_PER_SITE);
    const isThere = ({ id }: SiteRecord): boolean => this.sites.find(id) !== undefined;
    const stale = records.filter(isThere).filter((record) => {
      const kept = this.kept.get(record);
      return (
        kept?.to !== period.to ||
        kept.revision !== currentRevision(record).revision ||
        Math.abs(now - kept.madeAt) >= freshFor
      );
    });
    await Promise.all(stale.map(({ id }) => this.owners.send(id, "catchUp", { briefly: true })));
    for (let first = 0; first < stale.length; first += SITES_AT_ONCE) {
      await this.make(stale.slice(first, first + SITES_AT_ONCE).filter(isThere), period, now);
      await yieldToOthers();
    }
    return records.flatMap((record) => {
      const kept = this.kept.get(record);
      return kept && (kept.hasDays || record.archivedAt === null) ? [kept] : [];
    });
  }

  private async make(records: SiteRecord[], period: Period, now: number): Promise<void> {
    if (records.length === 0) return;
    const revisions = records.map((record) => currentRevision(record).revision);
    for (const [index, history] of (await this.histories.accounts(records, period)).entries()) {
      this.kept.set(records[index] as SiteRecord, {
        ...siteBalance(history, period, now),
        to: period.to,
        revision: revisions[index] as number,
        madeAt: now,
        hasDays: history.days.length > 0,
      });
    }
  }
}
