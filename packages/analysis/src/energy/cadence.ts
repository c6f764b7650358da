import { HOUR, MINUTE } from "@headrace/protocol";

/** A hole this short is a dropout at any sampling rate. */
export const ALWAYS_BRIDGED_MS = 5 * MINUTE;
/** A daily log read at 06:00 one day and 19:00 the next. Nothing longer is a sampling interval. */
const LONGEST_INTERVAL_MS = 37 * HOUR;
/** An interval is the log's own rhythm, and not a gap, once this many as long stand near each other. */
export const REPEATS = 3;
/** Intervals looked at on each side: enough to see three nights of a log that is read three times a day. */
export const NEIGHBOURS = 6;

/** The longest interval that is still sampling, and not a gap, among these neighbouring intervals (ms). */
export function longestBridged(intervals: number[]): number {
  const longestFirst = intervals.toSorted((a, b) => b - a);
  // With too few intervals to show a rhythm, assume none slower than hourly.
  const usual = longestFirst[REPEATS - 1] ?? Math.min(HOUR, ...intervals);
  // Two missed samples in a row are a dropout, unless that leaves more than an hour to guess.
  const allowed = Math.min(3.5 * usual, 1.5 * usual + HOUR, LONGEST_INTERVAL_MS);
  return Math.max(allowed, ALWAYS_BRIDGED_MS);
}
