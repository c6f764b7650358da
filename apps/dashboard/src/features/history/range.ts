import { DAY, HOUR, MINUTE, msg } from "@headrace/protocol";

export const PRESETS = [
  { value: "15m", label: msg("15 min"), span: 15 * MINUTE },
  { value: "1h", label: msg("1 h"), span: HOUR },
  { value: "24h", label: msg("24 h"), span: DAY },
  { value: "7d", label: msg("7 d"), span: 7 * DAY },
  { value: "30d", label: msg("30 d"), span: 30 * DAY },
  { value: "1y", label: msg("1 y"), span: 365 * DAY },
  { value: "all", label: msg("All"), span: undefined },
];

/** Narrower than this holds too few readings to draw, and wider is more than any plant's record. */
export const LEAST_SPAN = 10_000;
export const MOST_SPAN = 100 * 365 * DAY;

export interface Period {
  from: number;
  to: number;
}

export interface Range {
  /** A preset's value, or "" for a period picked by hand. */
  preset: string;
  span: number;
  /** Null for a range that ends now, and moves on with the clock. */
  end: number | null;
}

export const periodOf = ({ span, end }: Range, now: number): Period => ({ from: (end ?? now) - span, to: end ?? now });

/** The times of a site's first and last readings. */
export type Recorded = Period | null;

function wholeRecord(recorded: Recorded, now: number): Range {
  if (!recorded) return { preset: "all", span: DAY, end: null };
  if (now - recorded.to > DAY) {
    return { preset: "all", span: Math.max(MINUTE, recorded.to - recorded.from), end: recorded.to };
  }
  // In whole hours, so that the range, and with it the query, does not change at every tick.
  return { preset: "all", span: Math.ceil((now - recorded.from + 1) / HOUR) * HOUR, end: null };
}

/** A day, unless that would show a new site as a sliver or an old log as nothing. */
function defaultPreset(recorded: Recorded, now: number): string {
  if (!recorded) return "15m";
  if (now - recorded.to > DAY / 2) return "all";
  return PRESETS.find(({ span = 0 }) => span < DAY && now - recorded.from < span)?.value ?? "24h";
}

export function readRange(params: URLSearchParams, recorded: Recorded, now: number): Range {
  const [from, to] = [Date.parse(params.get("from") ?? ""), Date.parse(params.get("to") ?? "")];
  if (from < to) return { preset: "", span: Math.min(MOST_SPAN, to - from), end: to };
  const named = (value: string | null) => PRESETS.find((preset) => preset.value === value);
  const preset = named(params.get("range")) ?? named(defaultPreset(recorded, now));
  return preset?.span ? { preset: preset.value, span: preset.span, end: null } : wholeRecord(recorded, now);
}
