import {
  DAY,
  type DoneJob,
  HOUR,
  JOBS,
  type OverdueJob,
  type TaskName,
  taskTitle,
  type UpkeepReport,
} from "@headrace/protocol";
import { localDate, localDay, type Period } from "./calendar";
import { judgeRepairs } from "./repairs";
import type { LogEntry, SiteHistory, Span, Tick } from "./site-history";

/** Readings cannot tell apart the effects of jobs that are done within this time of each other. */
const ONE_VISIT_MS = 6 * HOUR;
const MOST_LISTED = 2000;

const daysBetween = (from: number, to: number): number => Math.max(0, Math.floor((to - from) / DAY));

/** A task in someone's own words may be anything, so it is measured. */
const restores = ({ job }: TaskName): boolean => job === null || JOBS[job].restores;

/** The one job of each visit that takes the credit: one that answers an alert, or else the first. A repair outranks all. */
function leadJobs(ticks: Tick[], repairs: LogEntry[]): Tick[] {
  const visits: Tick[][] = [];
  for (const tick of ticks.filter(restores)) {
    if (repairs.some(({ time }) => Math.abs(time - tick.time) < ONE_VISIT_MS)) continue;
    const visit = visits.at(-1);
    if (visit?.[0] && tick.time - visit[0].time < ONE_VISIT_MS) visit.push(tick);
    else visits.push([tick]);
  }
  return visits.flatMap(
    (visit) =>
      visit.find(({ answersStop }) => answersStop) ??
      visit.find(({ answersAlert }) => answersAlert) ??
      visit.slice(0, 1),
  );
}

/** Each job is judged as a repair is, and its credit ends at the next job, repair or fault. */
function judgeJobs(history: SiteHistory, span: Span): DoneJob[] {
  const { site, ticks = [] } = history;
  const isInSpan = ({ time }: { time: number }): boolean => time >= span.start && time < span.end;
  if (!ticks.some(isInSpan)) return [];
  const repairs = history.logbook.filter(({ isRepair }) => isRepair);
  const entries = new Map<Tick, LogEntry>();
  for (const tick of leadJobs(ticks, repairs))
    entries.set(tick, { time: tick.time, isRepair: true, isRoutine: !tick.answersStop, text: "", cost: null });
  const logbook = [...repairs, ...entries.values()].sort((a, b) => a.time - b.time);
  const judged = judgeRepairs({ ...history, logbook }, span);
  const results = new Map(logbook.filter(isInSpan).map((entry, index) => [entry, judged[index]]));
  return ticks.filter(isInSpan).map((tick) => {
    const entry = entries.get(tick);
    const result = entry && results.get(entry);
    return {
      site: site.name,
      date: localDate(tick.time, site.timezone),
      title: taskTitle(tick),
      by: tick.by,
      daysLate: daysBetween(tick.dueAt ?? tick.time, tick.time),
      currency: site.economics?.currency ?? null,
      cost: tick.cost,
      credit: entry ? "own" : restores(tick) ? "shared" : "none",
      wonBackKWh: result?.wonBackKWh ?? null,
      wonBackMoney: result?.wonBackMoney ?? null,
    };
  });
}

function overdueAt({ site, waits = [] }: SiteHistory, time: number): OverdueJob[] {
  return waits
    .filter(({ start, end }) => start + DAY <= time && end > time)
    .map((wait) => ({
      site: site.name,
      title: taskTitle(wait),
      person: wait.person,
      dueOn: localDate(wait.start, site.timezone),
      daysLate: daysBetween(wait.start, time),
    }));
}

export const emptyUpkeep = (): UpkeepReport => ({
  doneCount: 0,
  overdueCount: 0,
  wonBackKWh: null,
  done: [],
  overdue: [],
});

/** Adds one site's jobs, in place. */
export function addUpkeep(upkeep: UpkeepReport, history: SiteHistory, period: Period, now: number): void {
  const zone = history.site.timezone;
  const span = { start: localDay(period.from, zone).start, end: localDay(period.to, zone).end };
  const done = judgeJobs(history, span);
  const overdue = span.start > now ? [] : overdueAt(history, Math.min(span.end - 1, now));
  upkeep.doneCount += done.length;
  upkeep.overdueCount += overdue.length;
  for (const { wonBackKWh } of done) if (wonBackKWh !== null) upkeep.wonBackKWh = (upkeep.wonBackKWh ?? 0) + wonBackKWh;
  if (done.length > 0) {
    upkeep.done = [...upkeep.done, ...done]
      .sort((a, b) => Number(a.date > b.date) - Number(a.date < b.date))
      .slice(-MOST_LISTED);
  }
  if (overdue.length > 0) {
    upkeep.overdue = [...upkeep.overdue, ...overdue].sort((a, b) => b.daysLate - a.daysLate).slice(0, MOST_LISTED);
  }
}
