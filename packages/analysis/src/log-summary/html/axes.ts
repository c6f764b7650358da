import { DAY, formatTime, MINUTE, toWallTime } from "@headrace/protocol";
import { addDays, dayStart, localDate, monthStart } from "../../report/calendar";

const MOST_TIME_TICKS = 6;
const MINUTE_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720];
const DAY_STEPS = [1, 2, 4, 7, 14];
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120, 600];

export interface Tick {
  at: number;
  label: string;
}

/** Round values that take in `low` and `high`, in about `count` steps. */
export function valueTicks(low: number, high: number, count: number): Tick[] {
  const rough = (high - low || Math.abs(high) / 10 || 1) / count;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((multiple) => multiple * magnitude >= rough) ?? 10);
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  return Array.from({ length: last - first + 1 }, (_, index) => {
    const at = (first + index) * step;
    return { at, label: (at || 0).toLocaleString("en", { maximumSignificantDigits: 6 }) };
  });
}

/** Round local times, days or months between two instants. */
export function timeTicks(from: number, to: number, timeZone: string): Tick[] {
  const rough = (to - from) / MOST_TIME_TICKS;
  const firstDate = localDate(from, timeZone);
  const dated = (options: Intl.DateTimeFormatOptions) => (at: number) =>
    new Date(toWallTime(at, timeZone)).toLocaleDateString("en-GB", { ...options, timeZone: "UTC" });
  const dayLabel = dated({ day: "numeric", month: "short" });
  const walk = (timeAt: (index: number) => number, label: (at: number) => string): Tick[] => {
    const ticks: Tick[] = [];
    for (let index = 0, at = timeAt(0); at <= to; at = timeAt(++index))
      if (at >= from) ticks.push({ at, label: label(at) });
    return ticks;
  };

  const minutes = MINUTE_STEPS.find((step) => step * MINUTE >= rough);
  if (minutes) {
    const midnight = dayStart(firstDate, timeZone);
    const label = (at: number): string => formatTime(at, timeZone).replace("00:00", dayLabel(at));
    return walk((index) => midnight + index * minutes * MINUTE, label);
  }
  const days = DAY_STEPS.find((step) => step * DAY >= rough);
  if (days) return walk((index) => dayStart(addDays(firstDate, index * days), timeZone), dayLabel);
  const months = MONTH_STEPS.find((step) => step * 30.5 * DAY >= rough) ?? 1200;
  const label = dated(months < 12 ? { month: "short", year: "2-digit" } : { year: "numeric" });
  return walk((index) => dayStart(monthStart(`${firstDate.slice(0, 4)}-01-01`, index * months), timeZone), label);
}
