import { DAY, type Trend } from "@headrace/protocol";
import { addDays, countDays, type Period } from "./calendar";
import type { StoredDay } from "./site-history";

/** Fewer days than this say more about the weather than about wear. */
export const LEAST_TREND_DAYS = 28;
/** A day with less running is mostly starts and stops. */
const LEAST_RUNNING_SECONDS = 1800;
/** However alike neighbouring days are, a line needs this many independent ones to have an interval. */
const LEAST_INDEPENDENT_DAYS = 4;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The 97.5th percentile of Student's t, by the Cornish–Fisher series; within 4% from 2 degrees of freedom. */
const student = (freedom: number): number => 1.96 + 2.372 / freedom + 2.823 / freedom ** 2 + 2.556 / freedom ** 3;

/**
 * A least-squares line through each day's performance ratio, which is its efficiency with the effect of head and
 * flow taken out, over the period or the year to its end if that is longer. Neighbouring days are alike, so the
 * interval uses the effective number of days, n(1 − r)/(1 + r) for a lag-one autocorrelation r.
 */
export function efficiencyTrend(history: StoredDay[], period: Period): Trend | null {
  const yearBefore = addDays(period.to, -364);
  const first = countDays(period) > 365 ? period.from : yearBefore;
  const days = history.filter(({ date, totals }) => date >= first && totals.judgedSeconds >= LEAST_RUNNING_SECONDS);
  const count = days.length;
  if (!days[0] || count < LEAST_TREND_DAYS) return null;

  const meanStart = sum(days.map(({ start }) => start)) / count;
  const meanRatio = sum(days.map(({ totals }) => totals.judgedOutputWh / totals.expectedWh)) / count;
  if (!(meanRatio > 0)) return null;
  const points = days.map(({ start, totals }) => ({
    years: (start - meanStart) / (365 * DAY),
    change: totals.judgedOutputWh / totals.expectedWh / meanRatio - 1,
  }));
  const spread = sum(points.map(({ years }) => years ** 2));
  const perYear = sum(points.map(({ years, change }) => years * change)) / spread;

  const residuals = points.map(({ years, change }) => change - perYear * years);
  const squares = sum(residuals.map((residual) => residual ** 2));
  const measured = sum(residuals.map((residual, index) => residual * (residuals[index - 1] ?? 0))) / squares || 0;
  // Residuals from a fitted line understate the autocorrelation by about (2 + 4r)/n.
  const alike = Math.min(0.99, Math.max(0, measured + (2 + 4 * measured) / count));
  const freedom = Math.max(LEAST_INDEPENDENT_DAYS, (count * (1 - alike)) / (1 + alike)) - 2;
  const uncertainty = student(freedom) * Math.sqrt(squares / freedom / spread);
  return { perYear, uncertainty, days: count, from: days[0].date };
}
