import type { Payback } from "@headrace/protocol";
import { dayStart } from "./calendar";
import { priceOn, SECONDS_PER_YEAR, type SiteHistory } from "./site-history";

export function loggedCosts({ logbook }: SiteHistory, start: number, end: number): number {
  return logbook.reduce((sum, { time, cost }) => sum + (time >= start && time < end ? (cost ?? 0) : 0), 0);
}

/**
 * Earnings from commissioning up to `end`, against the capital. Upkeep and the forecast are counted only for the
 * time with data, so that a gap does not look like a plant that earned nothing.
 */
export function paybackToDate(history: SiteHistory, end: number): Payback | null {
  const { site, forecast } = history;
  const { capitalCost, paybackYears } = forecast;
  const since = site.economics?.commissioned ?? history.days[0]?.date;
  if (site.economics?.tariff === undefined || !capitalCost || since === undefined) return null;

  let value = 0;
  let seconds = 0;
  for (const day of history.days) {
    const price = day.date >= since ? priceOn(history, day) : null;
    if (price === null) continue;
    value += (day.totals.deliveredWh / 1000) * price;
    seconds += day.totals.energySeconds;
  }
  if (seconds === 0) return null;
  const start = dayStart(since, site.timezone);
  const years = seconds / SECONDS_PER_YEAR;
  const earned = value - (site.economics.upkeepPerYear ?? 0) * years - loggedCosts(history, start, end);
  return {
    currency: site.economics.currency,
    capitalCost,
    since,
    coverage: seconds / Math.max(seconds, (end - start) / 1000),
    earned,
    forecastEarned: paybackYears ? (capitalCost / paybackYears) * years : null,
    years: earned > 0 ? (capitalCost / earned) * years : null,
    forecastYears: paybackYears,
  };
}
