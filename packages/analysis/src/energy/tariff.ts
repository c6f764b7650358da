import { type Detection, fromWallTime, type Site } from "@headrace/protocol";
import { localDate } from "../time";

/** The price of a kWh on a local date; null with no tariff, or before the first dated one. */
export function tariffOn({ economics }: Site, date: string): number | null {
  const tariff = economics?.tariff;
  if (!Array.isArray(tariff)) return tariff ?? null;
  let latest: (typeof tariff)[number] | undefined;
  for (const entry of tariff) {
    if (entry.from <= date && entry.from >= (latest?.from ?? "")) latest = entry;
  }
  return latest?.price ?? null;
}

/** The price of a kWh at a time, in the site's currency. */
export function tariffAt(site: Site, time: number): number | null {
  return tariffOn(site, Array.isArray(site.economics?.tariff) ? localDate(time, site.timezone) : "");
}

/** The mean price over a span, in which time before the first dated price counts as free. */
function meanTariff(site: Site, start: number, end: number): number {
  const { economics, timezone } = site;
  if (!Array.isArray(economics?.tariff) || end <= start) return tariffAt(site, end) ?? 0;
  const [first, last] = [localDate(start, timezone), localDate(end, timezone)];
  const changes = economics.tariff.map(({ from }) => from).filter((date) => date > first && date <= last);
  let [sum, since, price] = [0, start, tariffOn(site, first)];
  for (const date of changes.sort()) {
    const midnight = fromWallTime(Date.parse(date), timezone);
    sum += (price ?? 0) * (midnight - since);
    [since, price] = [midnight, tariffOn(site, date)];
  }
  return (sum + (price ?? 0) * (end - since)) / (end - start);
}

/**
 * What the sales lost over a span are worth, each at the tariff in force when it was lost. `told` is the alert as it
 * last stood: only what has been lost since, from `toldAt` on, is priced now. Null with no tariff.
 */
export function valueOfLoss(
  site: Site,
  salesKWh: number,
  { start, end, toldAt = end }: { start: number; end: number; toldAt?: number },
  told?: Pick<Detection, "lostSalesKWh" | "lostMoney">,
): number | null {
  if (tariffAt(site, end) === null) return null;
  if (salesKWh === 0) return 0;
  if (typeof told?.lostMoney !== "number" || !told.lostSalesKWh) return salesKWh * meanTariff(site, start, end);
  const added = salesKWh - told.lostSalesKWh;
  // An estimate that has fallen takes back its sales at their mean price.
  return told.lostMoney + added * (added < 0 ? told.lostMoney / told.lostSalesKWh : meanTariff(site, toldAt, end));
}
