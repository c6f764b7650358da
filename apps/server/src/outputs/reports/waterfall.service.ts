import {
  addDays,
  addTotals,
  attributeShortfall,
  BUCKET_MS,
  bucketStart,
  coverageOf,
  dayStart,
  emptyTotals,
  hoursOf,
  localDate,
  waterfall,
} from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { InputError, type Locale, type Waterfall, type WaterfallQuery } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { SitesService } from "../../registry/sites/sites.service";
import { DaySums } from "./day-sums";
import { Histories } from "./histories";
import { checkPeriod } from "./reports.service";

const isDate = (text: string): boolean => !text.includes("T");

@Injectable()
export class WaterfallService {
  constructor(
    private readonly sites: SitesService,
    private readonly daySums: DaySums,
    private readonly histories: Histories,
    private readonly clock: Clock,
  ) {}

  /** Whole local days come from their sums, and the ragged ends from the quarter hours. */
  async between(siteId: string, { from, to }: WaterfallQuery, language: Locale = "en"): Promise<Waterfall> {
    const record = this.sites.get(siteId);
    const zone = record.site.timezone;
    checkPeriod({ from: from.slice(0, 10), to: to.slice(0, 10) });
    const start = isDate(from) ? dayStart(from, zone) : bucketStart(Date.parse(from));
    const end = isDate(to) ? dayStart(addDays(to, 1), zone) : bucketStart(Date.parse(to) + BUCKET_MS - 1);
    if (start > end) throw new InputError(`The period begins at ${from}, after its end at ${to}; swap from and to.`);

    const wholeDays = { from: addDays(localDate(start - 1, zone), 1), to: addDays(localDate(end, zone), -1) };
    const firstMidnight = Math.min(end, dayStart(wholeDays.from, zone));
    const lastMidnight = Math.max(firstMidnight, dayStart(localDate(end, zone), zone));
    const days = (await this.daySums.read([record], wholeDays, true)).get(siteId) ?? [];
    const buckets = [
      ...(await this.daySums.buckets(siteId, start, firstMidnight)),
      ...(await this.daySums.buckets(siteId, lastMidnight, end)),
    ];
    const faults = await this.histories.faults(record, { start, end });

    const totals = [...days, ...buckets].reduce((sum, part) => addTotals(sum, part.totals), emptyTotals());
    const pieces = buckets.map(({ start, totals }) => ({
      start,
      end: start + BUCKET_MS,
      shortfallWh: totals.shortfallWh,
    }));
    const losses = attributeShortfall([...days.flatMap((day) => hoursOf(day, faults)), ...pieces], faults);
    return {
      from: isoTime(start),
      to: isoTime(end),
      steps: inLanguage(language, () => waterfall(totals, losses)),
      coverage: coverageOf(totals, (Math.min(end, this.clock.now()) - start) / 1000),
    };
  }
}
