import type { ReportDay } from "@headrace/protocol";
import { monthAndYear } from "./words";

export const HEAT_LEVELS = 5;
/** A day with less is marked as incomplete, lest it pass for a poor day. */
export const WHOLE_DAY_COVERAGE = 0.9;

export interface HeatDay extends ReportDay {
  /** Monday is 0. */
  weekday: number;
  /** The row in its month's calendar. */
  week: number;
  /** From 0 to `HEAT_LEVELS` − 1, by share of the best day's energy; null with no data. */
  level: number | null;
  isPartial: boolean;
}

/** Lays the days out as calendar months. */
export function heatMap(days: ReportDay[]): { name: string; days: HeatDay[] }[] {
  const best = days.reduce((most, { energyKWh }) => Math.max(most, energyKWh ?? 0), 0);
  const months = new Map<string, { name: string; days: HeatDay[] }>();
  for (const day of days) {
    const key = day.date.slice(0, 7);
    const month = months.get(key) ?? { name: monthAndYear(day.date), days: [] };
    months.set(key, month);
    const date = new Date(day.date);
    const weekday = (date.getUTCDay() + 6) % 7;
    const share = best > 0 ? (day.energyKWh ?? 0) / best : 0;
    month.days.push({
      ...day,
      weekday,
      week: Math.ceil((date.getUTCDate() - 1 - weekday) / 7) || 0,
      level: day.energyKWh === null ? null : Math.min(HEAT_LEVELS - 1, Math.floor(share * HEAT_LEVELS)),
      isPartial: day.energyKWh !== null && day.coverage < WHOLE_DAY_COVERAGE,
    });
  }
  return [...months.values()];
}
