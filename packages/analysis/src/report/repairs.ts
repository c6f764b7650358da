import { DAY, HOUR, type RepairResult } from "@headrace/protocol";
import { ratio } from "../energy/figures";
import { localDate } from "./calendar";
import { HOURLY, hourly, hoursIn } from "./day-sum";
import { type LogEntry, priceOn, type SiteHistory, type Span } from "./site-history";

/** Days compared on each side of a repair: enough to quiet the noise, too few for the river to change much. */
export const REPAIR_WINDOW_DAYS = 3;
const WINDOW_MS = REPAIR_WINDOW_DAYS * DAY;
/** Repairs are often written up later in the day, after the alert has cleared. */
const WRITTEN_UP_WITHIN_MS = DAY;

/** A smaller step than this is the sensors' noise. */
const LEAST_GAIN = 0.005;

/**
 * Sums the whole hours within a span; `expectedValue` is at each day's price. A fault is measured against the
 * baseline, since a blockage lowers the design's expectation along with the flow.
 */
function sumHours(history: SiteHistory, { start, end }: Span, againstBaseline: boolean) {
  const sum = { output: 0, expected: 0, expectedValue: 0, knownSeconds: 0 };
  for (const day of history.days) {
    const { detail } = day;
    if (!detail || day.end <= start || day.start >= end) continue;
    const price = priceOn(history, day) ?? 0;
    for (let hour = 0; hour < hoursIn(detail); hour++) {
      const hourStart = day.start + hour * HOUR;
      if (hourStart < start || hourStart + HOUR > end) continue;
      const kWh = (what: number): number => hourly(detail, hour, what) / 1000;
      const output = kWh(HOURLY.judgedOutputWh);
      const expected = againstBaseline ? output + kWh(HOURLY.shortfallWh) : kWh(HOURLY.expectedWh);
      sum.output += output;
      sum.expected += expected;
      sum.expectedValue += expected * price;
      sum.knownSeconds += hourly(detail, hour, HOURLY.knownSeconds);
    }
  }
  return sum;
}

/** The time before a repair in which its trouble lasted, and the time after it for which it takes the credit. */
function spansAround(history: SiteHistory, repair: LogEntry, periodEnd: number) {
  const repairs = history.logbook.filter(({ isRepair }) => isRepair);
  const place = repairs.indexOf(repair);
  const earliest = repairs[place - 1]?.time ?? Number.NEGATIVE_INFINITY;
  const fault = history.faults.findLast(
    ({ start, end }) => start < repair.time && end > Math.max(earliest + HOUR, repair.time - WRITTEN_UP_WITHIN_MS),
  );
  const mended = Math.min(repair.time, fault?.end ?? repair.time);
  const nextFault = history.faults.find(({ start }) => start >= repair.time);
  return {
    isFault: fault !== undefined,
    before: { start: Math.max(mended - WINDOW_MS, fault?.start ?? earliest, earliest), end: mended },
    after: {
      start: mended,
      end: Math.min(periodEnd, repairs[place + 1]?.time ?? periodEnd, nextFault?.start ?? periodEnd),
    },
  };
}

/** What each repair logged in the period won back: the step in performance × the energy expected since. */
export function judgeRepairs(history: SiteHistory, period: Span): RepairResult[] {
  const { site, logbook } = history;
  const repairs = logbook.filter(({ isRepair, time }) => isRepair && time >= period.start && time < period.end);
  return repairs.map((repair) => {
    const spans = spansAround(history, repair, period.end);
    const sum = (span: Span) => sumHours(history, span, spans.isFault);
    const earlier = sum(spans.before);
    const later = sum({ ...spans.after, end: Math.min(spans.after.end, spans.after.start + WINDOW_MS) });
    const since = sum(spans.after);
    const before = ratio(earlier.output, earlier.expected);
    const after = ratio(later.output, later.expected);
    let gain = before === null || after === null ? null : after - before;
    if (gain !== null && gain < LEAST_GAIN) gain = 0;
    return {
      site: site.name,
      date: localDate(repair.time, site.timezone),
      text: repair.text,
      currency: site.economics?.currency ?? null,
      cost: repair.cost,
      before,
      after,
      wonBackKWh: gain === null ? null : gain * since.expected,
      wonBackKWhPerDay: gain === null ? null : ratio(gain * since.expected, since.knownSeconds / 86_400),
      wonBackMoney: gain === null || site.economics?.tariff === undefined ? null : gain * since.expectedValue,
    };
  });
}
