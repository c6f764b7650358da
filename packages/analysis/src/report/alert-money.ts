import type { Detection } from "@headrace/protocol";
import { tariffOn } from "../energy/tariff";
import { localDate, localDays } from "./calendar";
import { priceOn, type Revisions } from "./site-history";

/**
 * What an alert's lost sales are worth at the prices that reports use. The analysis knew only the tariff of its time,
 * and a price may have been entered or dated back since. Then the sales are taken as even over the alert's life.
 */
export function lostMoneyOf(revisions: Revisions, alert: Detection, now: number): number | null {
  const { site, siteAt } = revisions;
  const { start, lostSalesKWh, lostMoney } = alert;
  if (typeof lostSalesKWh !== "number") return lostMoney;
  const end = Math.max(start + 1, alert.end ?? now);
  const life = { from: localDate(start, site.timezone), to: localDate(end - 1, site.timezone) };
  let sum: number | null = null;
  let isAsJudged = true;
  for (const day of localDays(life, site.timezone)) {
    const price = priceOn(revisions, day);
    const [from, to] = [Math.max(start, day.start), Math.min(end, day.end)];
    if (price !== null) sum = (sum ?? 0) + price * (to - from);
    isAsJudged &&= [siteAt(from), siteAt(to - 1)].every((then) => tariffOn(then, day.date) === price);
  }
  if (isAsJudged) return lostMoney;
  return sum === null ? null : (lostSalesKWh * sum) / (end - start);
}
