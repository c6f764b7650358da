import type { Payback } from "@headrace/protocol";
import { dayStart } from "./calendar";
import { pumpingCost } from "./pumping";
import { priceOn, SECONDS_PER_YEAR, type SiteHistory } from "./site-history";

/** As in the design model. */
const DEFAULT_LIFE_YEARS = 20;

export function loggedCosts({ logbook }: SiteHistory, start: number, end: number): number {
  return logbook.reduce((sum, { time, cost }) => sum + (time >= start && time < end ? (cost ?? 0) : 0), 0);
}

/**
 * Earnings from commissioning up to `end`, against the capital. Upkeep and the forecast are counted only for the
 * time with data, so that a gap does not look like a plant that earned nothing. With a pump whose cost is not known,
 * there is no payback to give.
 */
export function paybackToDate(history: SiteHistory, end: number): Payback | null {
  const { site, forecast } = history;
  const { capitalCost, paybackYears } = forecast;
  const since = site.economics?.commissioned ?? history.days[0]?.date;
  if (site.economics?.tariff === undefined || !capitalCost || since === undefined) return null;

  let value = 0;
  let seconds = 0;
  const days = history.days.filter((day) => day.date >= since && priceOn(history, day) !== null);
  for (const day of days) {
    value += (day.totals.deliveredWh / 1000) * (priceOn(history, day) as number);
    seconds += day.totals.energySeconds;
  }
  const pumping = pumpingCost(history, days);
  if (seconds === 0 || pumping === null) return null;
  const start = dayStart(since, site.timezone);
  const years = seconds / SECONDS_PER_YEAR;
  const earned = value - pumping - (site.economics.upkeepPerYear ?? 0) * years - loggedCosts(history, start, end);
  const { lifeYears = DEFAULT_LIFE_YEARS } = site.economics;
  const withinLife = (time: number | null): number | null => (time !== null && time <= lifeYears ? time : null);
  return {
    currency: site.economics.currency,
    capitalCost,
    since,
    coverage: seconds / Math.max(seconds, (end - start) / 1000),
    earned,
    forecastEarned: paybackYears ? (capitalCost / paybackYears) * years : null,
    years: withinLife(earned > 0 ? (capitalCost / earned) * years : null),
    forecastYears: withinLife(paybackYears),
    lifeYears,
  };
}
