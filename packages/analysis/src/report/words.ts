import {
  type Amounts,
  formatDate,
  formatDuration,
  formatMoney,
  formatNumber,
  HOUR,
  MISSING,
  type Report,
  type Trend,
} from "@headrace/protocol";
import { addDays, type Period } from "./calendar";

export const dateName = (date: string): string => formatDate(date, "UTC");

export const monthName = (date: string): string =>
  new Date(date).toLocaleDateString("en-GB", { month: "long", year: "numeric", timeZone: "UTC" });

/** `March 2026`, `2026`, `3 Feb 2026` or `3 Feb 2026 to 9 Feb 2026`. */
export function periodName({ from, to }: Period): string {
  if (from === to) return dateName(from);
  const year = from.slice(0, 4);
  if (from === `${year}-01-01` && to === `${year}-12-31`) return year;
  const isMonth = from.endsWith("-01") && addDays(to, 1).endsWith("-01") && from.slice(0, 7) === to.slice(0, 7);
  return isMonth ? monthName(from) : `${dateName(from)} to ${dateName(to)}`;
}

/** By code where there are several, since many currencies share a symbol. */
export function moneyText(amount: number | null, currency: string, isOneOfSeveral: boolean): string {
  if (amount === null || !isOneOfSeveral) return formatMoney(amount, currency);
  const digits = Math.abs(amount) >= 100 || amount === 0 ? 0 : 2;
  return `${currency}\u00a0${amount.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })}`;
}

/** More than this cannot be read in a sentence, and are left to the tables. */
export const MOST_CURRENCIES_SPOKEN = 3;

export function amountsText(amounts: Amounts, report: Report): string {
  if (amounts.length > MOST_CURRENCIES_SPOKEN) return "";
  return amounts.map(({ amount, currency }) => moneyText(amount, currency, report.money.length > 1)).join(" and ");
}

export const energyValue = ({ money }: Report): Amounts =>
  money.flatMap(({ currency, value }) => (value === null ? [] : [{ currency, amount: value }]));

export const hoursText = (hours: number | null): string =>
  hours === null
    ? MISSING
    : hours > 0 && hours < 1
      ? formatDuration(hours * HOUR)
      : `${hours.toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 })} h`;

export const massText = (kg: number | null): string =>
  kg === null ? MISSING : kg < 1000 ? `${formatNumber(kg)} kg` : `${formatNumber(kg / 1000)} t`;

/** Wear is a few percent a year at most, so a wider interval than this cannot show it. */
const WIDEST_TREND_INTERVAL = 0.05;

/** The trend, if it is sure enough to mean something: a narrow one, or one that stands far outside its interval. */
export const tellingTrend = (trend: Trend | null): Trend | null =>
  trend && (trend.uncertainty <= WIDEST_TREND_INTERVAL || Math.abs(trend.perYear) > 3 * trend.uncertainty)
    ? trend
    : null;

export function trendText({ perYear, uncertainty }: Trend): string {
  const size = Math.abs(perYear * 100).toFixed(1);
  const sign = size === "0.0" ? "" : perYear < 0 ? "−" : "+";
  return `${sign}${size} ± ${(uncertainty * 100).toFixed(1)}%`;
}

/** Coverage is rounded down, so that 100% means that nothing is missing. */
export const coverageText = (coverage: number): string =>
  coverage > 0 && coverage < 0.01 ? "<1%" : `${Math.floor(coverage * 100 + 1e-6)}%`;
