import { type Detection, HOUR, type Site } from "@headrace/protocol";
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

/** A tariff changes at most once a day, so this many prices give its mean over even a long time. */
const MOST_PRICES = 500;

function meanTariff(site: Site, start: number, end: number): number {
  const count = Array.isArray(site.economics?.tariff) ? Math.min(MOST_PRICES, Math.ceil((end - start) / HOUR) || 1) : 1;
  let sum = 0;
  for (let step = 0.5; step < count; step++) sum += tariffAt(site, start + (step * (end - start)) / count) ?? 0;
  return sum / count;
}

/**
 * What the sales lost over a span are worth, each at the tariff in force when it was lost. `told` is the alert as it
 * last stood: only what has been lost since is priced now. Null with no tariff.
 */
export function valueOfLoss(
  site: Site,
  salesKWh: number,
  { start, end }: { start: number; end: number },
  told?: Pick<Detection, "lostSalesKWh" | "lostMoney">,
): number | null {
  const tariff = tariffAt(site, end);
  if (tariff === null) return null;
  if (salesKWh === 0) return 0;
  if (typeof told?.lostMoney !== "number" || !told.lostSalesKWh) return salesKWh * meanTariff(site, start, end);
  const added = salesKWh - told.lostSalesKWh;
  // An estimate that has fallen takes back its sales at their mean price.
  return told.lostMoney + added * (added < 0 ? told.lostMoney / told.lostSalesKWh : tariff);
}
