import type { SiteComparison } from "@headrace/protocol";
import { stepFor } from "./bars";
import { addDays, countDays, type Period } from "./calendar";
import { headline } from "./headline";
import type { SiteHistory } from "./site-history";
import { sumWithin } from "./site-tally";

/** Sets sites side by side: by day, month or year, as suits the period's length. */
export function compareSites(histories: SiteHistory[], period: Period, now: number): SiteComparison {
  const { per, key } = stepFor(countDays(period));
  const steps: Period[] = [];
  for (let date = period.from; date <= period.to; date = addDays(date, 1)) {
    const last = steps.at(-1);
    if (last?.from.slice(0, key) === date.slice(0, key)) last.to = date;
    else steps.push({ from: date, to: date });
  }
  const sites = histories.map((history) => ({
    id: history.site.id,
    name: history.site.name,
    steps: steps.map((step) => ({ ...step, ...headline(sumWithin(history, step, now).sums) })),
  }));
  return { per, sites };
}
