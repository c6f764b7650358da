import {
  type Amounts,
  formatDate,
  formatDecimal,
  formatDuration,
  formatList,
  formatMoney,
  formatNumber,
  formatPercent,
  HOUR,
  localDigits,
  MISSING,
  monthName,
  type Report,
  type Trend,
  t,
} from "@headrace/protocol";
import { addDays, type Period } from "./calendar";

export const dateName = (date: string): string => formatDate(date, "UTC");

function partsOf(date: string, width: "long" | "short"): { day: string; month: string; year: string } {
  const [year, month, day] = date.split("-").map(Number);
  return { day: localDigits(String(day)), month: monthName(month ?? 0, width), year: localDigits(String(year)) };
}

/** `March 2026`, or `Mar 2026`. */
export const monthAndYear = (date: string, width: "long" | "short" = "long"): string =>
  t("{month} {year}", partsOf(date, width));

/** `3 Feb`. */
export const dayAndMonth = (date: string): string => t("{day} {month}", partsOf(date, "short"));

/** Whole sentences, as one paragraph. */
export const paragraph = (...sentences: (string | false | null | undefined)[]): string =>
  sentences.filter(Boolean).join(" ");

/** `March 2026`, `2026`, `3 Feb 2026` or `3 Feb 2026 to 9 Feb 2026`. */
export function periodName({ from, to }: Period): string {
  if (from === to) return dateName(from);
  const year = from.slice(0, 4);
  if (from === `${year}-01-01` && to === `${year}-12-31`) return localDigits(year);
  const isMonth = from.endsWith("-01") && addDays(to, 1).endsWith("-01") && from.slice(0, 7) === to.slice(0, 7);
  return isMonth ? monthAndYear(from) : t("{from} to {to}", { from: dateName(from), to: dateName(to) });
}

/** By code where there are several, since many currencies share a symbol. */
export function moneyText(amount: number | null, currency: string, isOneOfSeveral: boolean): string {
  if (amount === null || !isOneOfSeveral) return formatMoney(amount, currency);
  const digits = Math.abs(amount) >= 100 || amount === 0 ? 0 : 2;
  return `${currency}\u00a0${formatDecimal(amount, digits)}`;
}

/** More than this cannot be read in a sentence, and are left to the tables. */
export const MOST_CURRENCIES_SPOKEN = 3;

export function amountsText(amounts: Amounts, report: Report): string {
  if (amounts.length > MOST_CURRENCIES_SPOKEN) return "";
  return formatList(amounts.map(({ amount, currency }) => moneyText(amount, currency, report.money.length > 1)));
}

export const energyValue = ({ money }: Report): Amounts =>
  money.flatMap(({ currency, value }) => (value === null ? [] : [{ currency, amount: value }]));

export const hoursText = (hours: number | null): string =>
  hours === null
    ? MISSING
    : hours > 0 && hours < 1
      ? formatDuration(hours * HOUR)
      : t("{hours} h", { hours: formatDecimal(hours, 1) });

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
  const size = Number(Math.abs(perYear * 100).toFixed(1));
  const sign = size === 0 ? "" : perYear < 0 ? "−" : "+";
  return `${sign}${formatDecimal(size, 1)} ± ${formatPercent(uncertainty, 1)}`;
}

/** Coverage is rounded down, so that 100% means that nothing is missing. */
export const coverageText = (coverage: number): string =>
  coverage > 0 && coverage < 0.01 ? `<${formatPercent(0.01)}` : formatPercent(Math.floor(coverage * 100 + 1e-6) / 100);
