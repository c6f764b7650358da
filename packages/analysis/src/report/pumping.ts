import { pumpingPrice } from "@headrace/design-model";
import type { Scheme } from "@headrace/protocol";
import { hasEnergy } from "./headline";
import { priceOn, type SiteHistory, type StoredDay } from "./site-history";

const PUMPED_SCHEMES: Scheme[] = ["closed-loop", "pumped-storage"];

/** Whether the site pumps and made energy on these days, but nothing measured the pump. */
export const isPumpUnmetered = ({ site }: SiteHistory, days: StoredDay[]): boolean =>
  PUMPED_SCHEMES.includes(site.scheme) &&
  days.some(({ totals }) => hasEnergy(totals)) &&
  days.every(({ totals }) => totals.pumpSeconds === 0);

const priceFor = (history: SiteHistory, day: StoredDay): number | null =>
  pumpingPrice(history.site.economics, priceOn(history, day));

/** Null where it cannot be known. */
export function pumpingCost(history: SiteHistory, days: StoredDay[]): number | null {
  let cost = 0;
  for (const day of days) {
    const price = day.totals.pumpWh > 0 ? priceFor(history, day) : 0;
    if (price === null) return null;
    cost += (day.totals.pumpWh / 1000) * price;
  }
  const isFree = days[0] !== undefined && priceFor(history, days[0]) === 0;
  return isPumpUnmetered(history, days) && !isFree ? null : cost;
}
