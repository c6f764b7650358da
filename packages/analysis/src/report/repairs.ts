import { DAY, entryText, HOUR, type RepairResult } from "@headrace/protocol";
import { ratio } from "../energy/figures";
import { localDate } from "./calendar";
import { HOURLY, hourly, hoursIn } from "./day-sum";
import { addStop, isPlanned, plannedShare, type Stop } from "./outages";
import { type LogEntry, priceOn, type SiteHistory, type Span } from "./site-history";

/** Days compared on each side of a repair: enough to quiet the noise, too few for the river to change much. */
export const REPAIR_WINDOW_DAYS = 3;
const WINDOW_MS = REPAIR_WINDOW_DAYS * DAY;
/** Repairs are often written up later in the day, after the alert has cleared. */
const WRITTEN_UP_WITHIN_MS = DAY;

/** A shorter stop is more likely the work itself than what it mended. */
const SHORTEST_OUTAGE_MS = HOUR;

/** A smaller step than this is the sensors' noise. */
const LEAST_GAIN = 0.005;

/** One whole hour, in kWh. `expected` is what the plant is measured against. */
interface Hour {
  judged: number;
  expected: number;
  generated: number;
  ballast: number;
  knownSeconds: number;
  price: number;
}

const total = (hours: Hour[], of: (hour: Hour) => number): number => hours.reduce((sum, hour) => sum + of(hour), 0);

const performanceOf = (hours: Hour[]): number | null =>
  ratio(
    total(hours, ({ judged }) => judged),
    total(hours, ({ expected }) => expected),
  );

/** A fault is measured against the baseline, since a blockage lowers the design's expectation along with the flow. */
function hoursWithin(history: SiteHistory, { start, end }: Span, againstBaseline: boolean): Hour[] {
  const hours: Hour[] = [];
  for (const day of history.days) {
    const { detail } = day;
    if (!detail || day.end <= start || day.start >= end) continue;
    const price = priceOn(history, day) ?? 0;
    for (let hour = 0; hour < hoursIn(detail); hour++) {
      const hourStart = day.start + hour * HOUR;
      if (hourStart < start || hourStart + HOUR > end) continue;
      const kWh = (what: number): number => hourly(detail, hour, what) / 1000;
      const [judged, ballast] = [kWh(HOURLY.judgedOutputWh), kWh(HOURLY.ballastWh)];
      const expected = againstBaseline ? judged + kWh(HOURLY.shortfallWh) : kWh(HOURLY.expectedWh);
      const knownSeconds = hourly(detail, hour, HOURLY.knownSeconds);
      hours.push({ judged, expected, generated: kWh(HOURLY.deliveredWh) + ballast, ballast, knownSeconds, price });
    }
  }
  return hours;
}

function forcedStops({ days, maintenance }: SiteHistory): Span[] {
  const stops: Stop[] = [];
  for (const standstill of days.flatMap(({ detail }) => detail?.standstills ?? [])) {
    if (!standstill.isStandby) addStop(stops, standstill, plannedShare(standstill, maintenance) * standstill.seconds);
  }
  return stops.filter((stop) => !isPlanned(stop) && stop.seconds * 1000 >= SHORTEST_OUTAGE_MS);
}

/** The time before a repair in which its trouble lasted, and the time after it for which it takes the credit. */
function spansAround(history: SiteHistory, stops: Span[], repair: LogEntry, periodEnd: number) {
  const repairs = history.logbook.filter(({ isRepair }) => isRepair);
  const place = repairs.indexOf(repair);
  const earliest = repairs[place - 1]?.time ?? Number.NEGATIVE_INFINITY;
  const isMended = ({ start, end }: Span): boolean =>
    start < repair.time && end > Math.max(earliest + HOUR, repair.time - WRITTEN_UP_WITHIN_MS);
  // A stop within a drop is the work on that drop.
  const fault = history.faults.findLast(isMended);
  const isOwnOutage = (stop: Span): boolean => isMended(stop) && stop.start > (fault?.end ?? Number.NEGATIVE_INFINITY);
  const outage = repair.isRoutine ? undefined : stops.findLast(isOwnOutage);
  const { unitOutages = [] } = history;
  const isEndedByIt = (stop: Span): boolean =>
    isOwnOutage(stop) && stop.end - stop.start >= SHORTEST_OUTAGE_MS && stop.end < repair.time + WRITTEN_UP_WITHIN_MS;
  const ofUnit = repair.isRoutine || outage ? undefined : unitOutages.findLast(isEndedByIt);
  const mended = ofUnit?.end ?? Math.min(repair.time, (outage ?? fault)?.end ?? repair.time);
  const next = [history.faults, (outage ?? ofUnit) ? stops : [], ofUnit ? unitOutages : []].map((spans) =>
    spans.find(({ start }) => start >= repair.time),
  );
  return {
    isOutage: outage !== undefined,
    /** What a unit's stop was losing, if that is what the repair ended. */
    unitKW: ofUnit && (ofUnit.lostKWh * HOUR) / (ofUnit.end - ofUnit.start),
    isTrouble: (outage ?? ofUnit ?? fault) !== undefined,
    before: { start: Math.max(mended - WINDOW_MS, fault?.start ?? earliest, earliest), end: mended },
    after: {
      start: mended,
      end: Math.min(repairs[place + 1]?.time ?? periodEnd, periodEnd, ...next.map((span) => span?.start ?? periodEnd)),
    },
  };
}

/**
 * What each repair logged in the period won back: the step in performance × the energy expected since, or all that was
 * made since if it ended a forced stop, or what one unit's stop was losing if it ended that.
 * What only filled the ballast is worth nothing.
 */
export function judgeRepairs(history: SiteHistory, period: Span): RepairResult[] {
  const { site, logbook } = history;
  const repairs = logbook.filter(({ isRepair, time }) => isRepair && time >= period.start && time < period.end);
  const stops = repairs.length > 0 ? forcedStops(history) : [];
  return repairs.map((repair) => {
    const { isOutage, unitKW, isTrouble, ...spans } = spansAround(history, stops, repair, period.end);
    const within = (span: Span): Hour[] => hoursWithin(history, span, isTrouble);
    const since = within(spans.after);
    const ofUnit = ({ generated, knownSeconds }: Hour): number =>
      Math.min(generated, ((unitKW ?? 0) * knownSeconds) / 3600);
    const unitShare = ratio(
      total(since, ofUnit),
      total(since, ({ generated }) => generated),
    );
    const before = isOutage ? 0 : unitKW ? unitShare && 1 - unitShare : performanceOf(within(spans.before));
    const after = performanceOf(
      within({ ...spans.after, end: Math.min(spans.after.end, spans.after.start + WINDOW_MS) }),
    );
    const step = before === null || after === null ? null : after - before;
    const gain = step !== null && step >= LEAST_GAIN ? step : 0;
    const won = (hour: Hour): number => (isOutage ? hour.generated : unitKW ? ofUnit(hour) : gain * hour.expected);
    const days = total(since, ({ knownSeconds }) => knownSeconds) / 86_400;
    const isKnown = isOutage || unitKW ? days > 0 : step !== null;
    const worth = total(since, (hour) => Math.max(0, won(hour) - hour.ballast) * hour.price);
    return {
      site: site.name,
      date: localDate(repair.time, site.timezone),
      text: entryText(repair.text, repair.closed),
      currency: site.economics?.currency ?? null,
      cost: repair.cost,
      before,
      after,
      wonBackKWh: isKnown ? total(since, won) : null,
      wonBackKWhPerDay: isKnown ? ratio(total(since, won), days) : null,
      wonBackMoney: isKnown && site.economics?.tariff !== undefined ? worth : null,
    };
  });
}
