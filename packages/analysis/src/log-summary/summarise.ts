import {
  type Derived,
  type Detection,
  formatDate,
  HOUR,
  type ImportColumn,
  InputError,
  type Reading,
  type Site,
} from "@headrace/protocol";
import { addTotals, emptyTotals, type Rollup, type Totals, waterfall } from "../energy";
import { energyFigures } from "../energy/figures";
import { createAnalysis } from "../index";
import { describeFileMisfit, type UnreadColumn, WholeInputCheck } from "../input-check";
import { attributeShortfall } from "../report/faults";
import type { TimeRange } from "./date-range";
import type { LogAlert, LogSummary } from "./summary";
import { Traces } from "./traces";
import { verdictOf } from "./verdict";

/** Readings in time order, one for each time, and the first and last of those times. */
export interface OrderedLog {
  from: number;
  to: number;
  readings(): Iterable<Reading>;
  /** How a file's columns were read, and those that were not, to name the remedy for readings that do not fit. */
  columns?: ImportColumn[];
  unread?: UnreadColumn[];
}

export interface SummaryOptions {
  /** When the plant was healthy, if not in its first week of running. */
  baseline?: TimeRange;
  /** The part of the log to sum up. What comes before it is still analysed, to learn the baseline. */
  period?: TimeRange;
  /** Whether to gather what the charts need. */
  charts?: boolean;
}

const iso = (time: number): string => new Date(time).toISOString().replace(".000Z", "Z");
const isoOrNull = (time: number | null): string | null => (time === null ? null : iso(time));

function toAlert(detection: Detection): LogAlert {
  return {
    ...detection,
    start: iso(detection.start),
    raisedAt: iso(detection.raisedAt),
    end: isoOrNull(detection.end),
  };
}

function requireOverlap(range: TimeRange | undefined, what: string, log: OrderedLog, { timezone }: Site): void {
  if (!range || (range.from <= log.to && range.to > log.from)) return;
  const span = `${formatDate(log.from, timezone)} to ${formatDate(log.to, timezone)}`;
  throw new InputError(`The ${what} lies outside the log, which runs from ${span}.`);
}

/** The sum of the rollups, with the shortfall kept by the hour, as reports keep it, to put down to faults later. */
class Sums {
  readonly totals = emptyTotals();
  readonly hours: { start: number; end: number; shortfallWh: number }[] = [];

  constructor(private readonly period: TimeRange) {}

  add(rollups: Rollup[]): void {
    for (const { start, totals } of rollups) {
      if (start < this.period.from || start >= this.period.to) continue;
      addTotals(this.totals, totals);
      const hour = this.hours.at(-1);
      if (hour && start < hour.end) hour.shortfallWh += totals.shortfallWh;
      else this.hours.push({ start, end: start + HOUR, shortfallWh: totals.shortfallWh });
    }
  }
}

class SourceCount {
  private readonly counts = new Map<string, number>();

  add(source: Derived["flowSource" | "headSource"]): void {
    if (source) this.counts.set(source, (this.counts.get(source) ?? 0) + 1);
  }

  commonest(): string | null {
    return [...this.counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
  }
}

type TimeFigures = Pick<LogSummary, "coverage" | "capacityFactor" | "peakPower" | "hours">;

function timeFigures(totals: Totals, seconds: number, site: Site): TimeFigures {
  const ratedPower = site.units.reduce((sum, unit) => sum + unit.generator.ratedPower, 0);
  const running = totals.runningSeconds / 3600;
  const stopped = (totals.stoppedSeconds + totals.standbySeconds) / 3600;
  const noWater = totals.noWaterSeconds / 3600;
  return {
    coverage: seconds > 0 ? Math.min(1, totals.energySeconds / seconds) : null,
    capacityFactor: totals.energySeconds > 0 ? (totals.deliveredWh * 3600) / (ratedPower * seconds) : null,
    peakPower: totals.peakPower,
    hours: { running, stopped, noWater, noData: Math.max(0, seconds / 3600 - running - stopped - noWater) },
  };
}

/** Runs a log through the same analysis as live readings, and sums the same rollups as reports do. */
export function summariseLog(
  site: Site,
  log: OrderedLog,
  options: SummaryOptions = {},
): { summary: LogSummary; traces: Traces } {
  requireOverlap(options.baseline, "baseline period", log, site);
  requireOverlap(options.period, "period", log, site);
  const { period = { from: -Infinity, to: Infinity } } = options;
  const analysis = createAnalysis(site);
  if (options.baseline) analysis.resetBaseline(options.baseline);

  const traces = new Traces(Math.max(log.from, period.from), Math.min(log.to, period.to));
  const detections = new Map<string, Detection>();
  const sums = new Sums(period);
  const [flowSources, headSources] = [new SourceCount(), new SourceCount()];
  const seen = { samples: 0, from: 0, to: 0 };
  const check = new WholeInputCheck(site);
  for (const reading of log.readings()) {
    const { derived, events, rollups } = analysis.step(reading);
    for (const { detection } of events) detections.set(detection.key, detection);
    if (rollups.length > 0) sums.add(rollups);
    if (reading.time < period.from || reading.time >= period.to) continue;
    if (seen.samples++ === 0) seen.from = reading.time;
    seen.to = reading.time;
    check.add(reading);
    if (options.charts) traces.add(reading, derived);
    if (derived.state !== "running") continue;
    flowSources.add(derived.flowSource);
    headSources.add(derived.headSource);
  }
  if (seen.samples === 0) throw new InputError("The log has no readings in that period.");
  sums.add(analysis.openRollups());
  for (const detection of analysis.openAlerts()) detections.set(detection.key, detection);

  const alerts = [...detections.values()]
    .filter(({ start, end }) => start < period.to && (end ?? Infinity) >= period.from)
    .sort((a, b) => a.raisedAt - b.raisedAt);
  const faults = alerts
    .filter(({ kind }) => kind === "efficiency-drop")
    .map(({ start, end, cause, lostKWh }) => {
      // The alert's figure is for its whole life, and no hours are kept outside the period to share it with.
      const isWithin = start >= period.from && (end ?? analysis.lastTime ?? start) <= period.to;
      return { start, end: end ?? Infinity, cause, lostKWh: isWithin ? lostKWh : null };
    });
  const baseline = analysis.baseline();
  const findings = {
    site: { id: site.id, name: site.name, timezone: site.timezone, currency: site.economics?.currency ?? null },
    samples: seen.samples,
    from: iso(seen.from),
    to: iso(seen.to),
    ...energyFigures(sums.totals),
    ...timeFigures(sums.totals, (traces.to - traces.from) / 1000, site),
    flowSource: flowSources.commonest(),
    headSource: headSources.commonest(),
    baseline: { ...baseline, from: isoOrNull(baseline.from), to: isoOrNull(baseline.to) },
    misfits: check.finish(log.unread).map((misfit) => describeFileMisfit(misfit, log.columns ?? [])),
    alerts: alerts.map(toAlert),
    waterfall: waterfall(sums.totals, attributeShortfall(sums.hours, faults)),
  };
  return { summary: { verdict: verdictOf(findings), ...findings }, traces };
}
