import {
  type FleetFilter,
  type FleetList,
  type FleetListQuery,
  type FleetMap,
  type FleetOrder,
  type FleetSearch,
  type FleetSite,
  isCurrent,
  leadingTrouble,
  needsAttention,
  SITE_STATUSES,
  searchFor,
  shareOfNormal,
} from "@headrace/protocol";
import { totalsOf } from "./fleet-totals";

// These functions take rows in the order of their names. Sorting is stable, so ties stay in that order.

/** More than can be dealt with today would only hide the worst. The list has them all. */
const MOST_FOR_ATTENTION = 3;

const FILTERS: Record<FleetFilter, (site: FleetSite) => boolean> = {
  all: ({ status }) => status !== "archived",
  attention: needsAttention,
  running: ({ status }) => status === "running",
  stopped: ({ status, latest }) =>
    status !== "archived" && (latest?.state === "stopped" || latest?.state === "no-water"),
  silent: ({ status }) => status === "offline" || status === "waiting",
  archived: ({ status }) => status === "archived",
};

const byStatus = (a: FleetSite, b: FleetSite): number =>
  SITE_STATUSES.indexOf(a.status) - SITE_STATUSES.indexOf(b.status);

/** It can wreck the machine and hurt someone, so it comes before any loss of output. */
const isRunningAway = ({ status, topAlert }: FleetSite): boolean =>
  status === "critical" && topAlert?.kind === "overspeed";

const byTrouble = (a: FleetSite, b: FleetSite): number =>
  Number(isRunningAway(b)) - Number(isRunningAway(a)) ||
  Number(needsAttention(b)) - Number(needsAttention(a)) ||
  b.lossKWhPerDay - a.lossKWhPerDay ||
  byStatus(a, b);

/** The greatest comes first. An old reading says nothing of the present. */
const FIGURES: Record<Exclude<FleetOrder, "trouble" | "name">, (site: FleetSite, now: number) => number | null> = {
  output: (site, now) => (isCurrent(site, now) ? (site.latest?.output ?? null) : null),
  energy: (site) => site.energyTodayKWh,
  shortfall(site, now) {
    const share = isCurrent(site, now) ? shareOfNormal(site) : null;
    return share === null ? null : 1 - share;
  },
};

/** Sites with no figure come last, either way round. */
function sorted(sites: FleetSite[], { sort, reverse }: FleetListQuery, now: number): FleetSite[] {
  if (sort === "name") return reverse ? sites.toReversed() : sites;
  const way = reverse ? -1 : 1;
  if (sort === "trouble") return sites.toSorted((a, b) => way * byTrouble(a, b));
  return sites
    .map((site) => ({ site, figure: FIGURES[sort](site, now) }))
    .sort(({ figure: a }, { figure: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : way * (b - a),
    )
    .map(({ site }) => site);
}

function matching(sites: FleetSite[], search: FleetSearch): FleetSite[] {
  const kept = sites.filter((site) => FILTERS[search.show](site) && (!search.group || site.group === search.group));
  return kept.filter(searchFor(search.q));
}

export function listOf(sites: FleetSite[], query: FleetListQuery, now: number): FleetList {
  const inService = sites.filter(FILTERS.all);
  const found = sorted(matching(sites, query), query, now);
  const { size } = query;
  const page = Math.max(1, Math.min(query.page, Math.ceil(found.length / size)));
  return {
    totals: totalsOf(inService, now),
    attention: inService.filter(needsAttention).sort(byTrouble).slice(0, MOST_FOR_ATTENTION),
    groups: [...new Set(inService.flatMap(({ group }) => group ?? []))].sort(),
    found: found.length,
    page,
    size,
    sites: found.slice((page - 1) * size, page * size),
  };
}

/** Pins that overlap are drawn as the first of them, so the worst status comes first, whatever the losses. */
export function mapOf(sites: FleetSite[], search: FleetSearch): FleetMap {
  const found = matching(sites, search).sort((a, b) => byStatus(a, b) || byTrouble(a, b));
  const pins = found.flatMap((site) => {
    const { id, name, status, latest, location } = site;
    const trouble = leadingTrouble(site)?.kind;
    return location ? [{ id, name, status, trouble, output: latest?.output ?? null, ...location }] : [];
  });
  return { found: found.length, pins };
}
