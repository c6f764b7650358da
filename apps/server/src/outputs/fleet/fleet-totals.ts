import {
  againstNormal,
  ballastOf,
  type FleetSite,
  type FleetTotals,
  isCurrent,
  needsAttention,
  SITE_STATUSES,
} from "@headrace/protocol";
import { shorten } from "../../platform/http/shorten";

/** Null where nothing is known, which is not the same as zero. */
function sum<Item>(items: Item[], of: (item: Item) => number | null | undefined): number | null {
  let total: number | null = null;
  for (const item of items) {
    const value = of(item);
    if (typeof value === "number") total = (total ?? 0) + value;
  }
  return total && shorten(total);
}

export function totalsOf(sites: FleetSite[], now: number): FleetTotals {
  const current = sites.filter((site) => isCurrent(site, now));
  const judged = current.flatMap(({ latest, dropSize }) => againstNormal(latest, dropSize) ?? []);
  const normalPower = sum(judged, (site) => site.normalPower);
  const statuses = Object.fromEntries(SITE_STATUSES.map((status) => [status, 0])) as FleetTotals["statuses"];
  for (const { status } of sites) statuses[status]++;
  return {
    sites: sites.length,
    statuses,
    needingAttention: sites.filter(needsAttention).length,
    running: current.filter(({ latest }) => latest?.state === "running" || latest?.state === "transient").length,
    output: sum(current, ({ latest }) => latest?.output),
    ballast: sum(current, ({ latest }) => ballastOf(latest)) ?? 0,
    shareOfNormal: normalPower
      ? shorten((sum(judged, (site) => site.share * site.normalPower) ?? 0) / normalPower)
      : null,
    judged: judged.length,
    energyTodayKWh: sum(sites, (site) => site.energyTodayKWh),
    lossKWhPerDay: sum(sites, (site) => site.lossKWhPerDay) ?? 0,
    unalertedKWhPerDay: sum(sites, (site) => (needsAttention(site) ? 0 : site.lossKWhPerDay)) ?? 0,
  };
}
