import { formatDecimal, formatTyped, localDigits, monthName, numberFormat, t, weekdayName } from "@headrace/languages";
import { CHANNELS, parseChannelKey } from "./channels";
import { ownChannel, type SiteChannels } from "./own-channels";
import type { Dimension } from "./units";

type Maybe = number | null | undefined;
/** Epoch milliseconds or ISO 8601. */
type Instant = number | string;

/** What stands in for a value that is not known. Missing is never shown as zero. */
export const MISSING = "–";

const isKnown = (value: Maybe): value is number => typeof value === "number" && Number.isFinite(value);

/** Three significant digits by default, trailing zeros kept so that a live value does not change width. */
export function formatNumber(value: Maybe, digits = 3): string {
  if (!isKnown(value)) return MISSING;
  // Below this lies only rounding noise, which would print as a long row of zeros.
  if (Math.abs(value) < 1e-9) return formatDecimal(0, 0);
  const rounded = Number(value.toPrecision(digits));
  const decimals = Math.min(6, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(rounded)))));
  return formatDecimal(value, decimals);
}

export interface DisplayUnit {
  unit: string;
  /** One of this unit in the dimension's inside unit. */
  factor: number;
}

/** Each dimension's units for display, smallest first. The largest that leaves a figure of 1 or more is used. */
// biome-ignore format: one dimension a line reads as a table
const DISPLAY_UNITS: Record<Dimension, Record<string, number>> = {
  length: { mm: 1e-3, m: 1 },
  area: { "cm²": 1e-4, "m²": 1 },
  volume: { L: 1e-3, "m³": 1 },
  flow: { "L/s": 1e-3, "m³/s": 1 },
  velocity: { "m/s": 1 },
  pressure: { kPa: 1e3, MPa: 1e6 },
  power: { W: 1, kW: 1e3, MW: 1e6, GW: 1e9 },
  energy: { Wh: 1, kWh: 1e3, MWh: 1e6, GWh: 1e9, TWh: 1e12 },
  voltage: { V: 1, kV: 1e3 },
  current: { A: 1, kA: 1e3 },
  charge: { Ah: 1 },
  frequency: { Hz: 1 },
  speed: { rpm: 1 },
  torque: { "N·m": 1, "kN·m": 1e3 },
  duration: { s: 1, min: 60, h: 3600, days: 86_400 },
  angle: { "°": 1 },
  ratio: { "%": 0.01 },
};

/** The unit that suits a value of this size. Give it the largest of a series to put the whole series in one unit. */
export function displayUnit(value: number, dimension: Dimension): DisplayUnit {
  const units = Object.entries(DISPLAY_UNITS[dimension]).map(([unit, factor]) => ({ unit, factor }));
  const size = Math.abs(Number(value.toPrecision(3)));
  return units.findLast(({ factor }) => size >= factor) ?? (units[0] as DisplayUnit);
}

function withUnit(value: number, { unit, factor }: DisplayUnit): string {
  const gap = unit === "%" || unit === "°" ? "" : " ";
  return `${formatNumber(value / factor)}${gap}${unit === "days" ? t("days") : unit}`;
}

/** A value in its inside unit, to three significant digits and in the unit that fits: `1.24 kW`, `5.70 L/s`. */
export function formatQuantity(value: Maybe, dimension: Dimension): string {
  return isKnown(value) ? withUnit(value, displayUnit(value, dimension)) : MISSING;
}

export const formatPower = (watts: Maybe): string => formatQuantity(watts, "power");

/** No meter resolves less energy than this, in Wh. */
const LEAST_WH = 0.005;

export function formatKWh(kWh: Maybe): string {
  if (!isKnown(kWh)) return MISSING;
  return formatQuantity(Math.abs(kWh) * 1000 < LEAST_WH ? 0 : kWh * 1000, "energy");
}

export const formatFlow = (cubicMetresPerSecond: Maybe): string => formatQuantity(cubicMetresPerSecond, "flow");

/** A ratio as a percentage: 0.912 gives `91%`, or `91.2%` with one decimal. */
export function formatPercent(ratio: Maybe, decimals = 0): string {
  if (!isKnown(ratio)) return MISSING;
  // Adding zero turns the -0 of a tiny fall into 0.
  const rounded = Number((ratio * 100).toFixed(decimals)) / 100 + 0;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return numberFormat(`${decimals}%`, { style: "percent", useGrouping: false, ...digits }).format(rounded);
}

/** A share with its margin, in whole percent: `9% ± 2%`. A margin as large as the share says nothing, and is left out. */
export function formatEstimate(share: number, margin: Maybe): string {
  const isTelling = isKnown(margin) && margin > 0 && margin < Math.abs(share);
  return isTelling ? `${formatPercent(share)} ± ${formatPercent(Math.max(0.01, margin))}` : formatPercent(share);
}

/** Money with its symbol, in whole units from 100 up: `₦12,400`, `$3.20`. */
export function formatMoney(amount: Maybe, currency: string): string {
  if (!isKnown(amount)) return MISSING;
  const decimals = Math.abs(amount) >= 100 || amount === 0 ? 0 : 2;
  return numberFormat(`${decimals} ${currency}`, {
    style: "currency",
    currency,
    currencyDisplay: "narrowSymbol",
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  }).format(amount);
}

export function formatBytes(bytes: Maybe): string {
  if (!isKnown(bytes)) return MISSING;
  if (bytes < 1e3) return `${formatDecimal(bytes, 0)} B`;
  if (bytes < 1e6) return withUnit(bytes, { unit: "kB", factor: 1e3 });
  return withUnit(bytes, bytes < 1e9 ? { unit: "MB", factor: 1e6 } : { unit: "GB", factor: 1e9 });
}

/** The unit for a channel's values: levels stay in metres, as on a gauge, and a power factor is a bare number. */
export function channelDisplayUnit(key: string, value: number, site?: SiteChannels): DisplayUnit {
  const channel = parseChannelKey(key)?.channel;
  if (!channel || channel === "powerFactor") return { unit: ownChannel(site, key)?.unit ?? "", factor: 1 };
  const { dimension } = CHANNELS[channel];
  return dimension === "length" ? { unit: "m", factor: 1 } : displayUnit(value, dimension);
}

/** A value of a channel key such as `flow` or `g2.power`; given the site, of one of its own channels too. */
export function formatChannel(key: string, value: Maybe, site?: SiteChannels): string {
  if (!isKnown(value)) return MISSING;
  const unit = channelDisplayUnit(key, value, site);
  // Three digits of a height above the sea would hide all that the water does.
  const mayBeHeight = site?.datum !== undefined || ownChannel(site, key) !== undefined;
  if (mayBeHeight && unit.unit === "m" && Math.abs(value) >= 10) return `${formatTyped(value, 2)} m`;
  return withUnit(value, unit).trimEnd();
}

/** `g2.rpm` gives `Turbine speed (g2)`. */
export function channelLabel(key: string, site?: SiteChannels): string {
  const parsed = parseChannelKey(key);
  if (!parsed) return ownChannel(site, key)?.name ?? key;
  const label = t(CHANNELS[parsed.channel].label);
  return parsed.unit ? `${label} (${parsed.unit})` : label;
}

/** A span of milliseconds, as exactly as one would say it: `45 s`, `12 min`, `3 h 20 min`, `5 days`. */
export function formatDuration(milliseconds: Maybe): string {
  if (!isKnown(milliseconds)) return MISSING;
  const seconds = Math.round(Math.abs(milliseconds) / 1000);
  const minutes = Math.round(seconds / 60);
  const hours = Math.round(minutes / 60);
  if (seconds < 60) return t("{seconds} s", { seconds });
  if (minutes < 60) return t("{minutes} min", { minutes });
  if (minutes < 600 && minutes % 60 > 0) {
    return t("{hours} h {minutes} min", { hours: Math.floor(minutes / 60), minutes: minutes % 60 });
  }
  if (hours < 48) return t("{hours} h", { hours });
  return t("{days, plural, one {# day} other {# days}}", { days: Math.round(hours / 24) });
}

const epoch = (time: Instant): number => (typeof time === "number" ? time : Date.parse(time));

/** `just now`, or `12 min ago`. */
export function formatAge(time: Instant, now: number): string {
  const age = now - epoch(time);
  return age < 10_000 ? t("just now") : t("{duration} ago", { duration: formatDuration(age) });
}

type ClockPart = "day" | "month" | "year" | "hour" | "minute" | "second";

// Making a DateTimeFormat costs a hundred times more than using one.
const clockFormats = new Map<string | undefined, Intl.DateTimeFormat>();

function clockParts(time: Instant, timeZone: string | undefined): Record<ClockPart, string> {
  let format = clockFormats.get(timeZone);
  if (!format) {
    const date = { day: "numeric", month: "numeric", year: "numeric" } as const;
    const clock = { hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" } as const;
    format = new Intl.DateTimeFormat("en-US", { ...date, ...clock, timeZone });
    clockFormats.set(timeZone, format);
  }
  const parts = format.formatToParts(epoch(time)).map(({ type, value }) => [type, value]);
  return Object.fromEntries(parts);
}

/** `14:10`. With no zone, here and below, the time is in the reader's own. */
export function formatTime(time: Instant, timeZone?: string, { seconds = false } = {}): string {
  const { hour, minute, second } = clockParts(time, timeZone);
  return localDigits(seconds ? `${hour}:${minute}:${second}` : `${hour}:${minute}`);
}

/** `3 Feb 2026`. */
export function formatDate(time: Instant, timeZone?: string): string {
  const { day, month, year } = clockParts(time, timeZone);
  const parts = { day: localDigits(day), month: monthName(Number(month), "short"), year: localDigits(year) };
  return t("{day} {month} {year}", parts);
}

/** `3 Feb 2026, 14:10`. */
export function formatDateTime(time: Instant, timeZone?: string): string {
  return `${formatDate(time, timeZone)}, ${formatTime(time, timeZone)}`;
}

/** A weekday names one day only while it is less than a week back. */
const WEEKDAY_REACH = 6 * 86_400_000;

/** A past time as one would say it after "since": `14:10` today, `Tuesday 14:10` this week, else `3 Feb 2026`. */
export function formatMoment(time: Instant, timeZone: string | undefined, now: number): string {
  const date = formatDate(time, timeZone);
  if (date === formatDate(now, timeZone)) return formatTime(time, timeZone);
  if (Math.abs(now - epoch(time)) >= WEEKDAY_REACH) return date;
  const { day, month, year } = clockParts(time, timeZone);
  const weekday = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day))).getUTCDay() || 7;
  return `${weekdayName(weekday)} ${formatTime(time, timeZone)}`;
}
