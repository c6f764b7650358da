import {
  againstNormal,
  countOf,
  type FleetSite,
  formatKWh,
  type InstrumentTrouble,
  MINUTE,
  type SiteStatus,
} from "@headrace/protocol";

/** A metered agent sends every five minutes, so a reading is "now" until two sends have been missed. */
const FRESH_MS = 11 * MINUTE;

const TROUBLE: SiteStatus[] = ["critical", "offline", "warning"];
const WORST_FIRST: SiteStatus[] = [...TROUBLE, "stopped", "waiting", "connected", "running", "archived"];

export const needsAttention = (site: FleetSite): boolean => TROUBLE.includes(site.status);

/** The site's trouble with its instruments, if that is the first thing to say of it. A warning may only follow from it. */
export const leadingTrouble = ({ status, instrumentTrouble, topAlert }: FleetSite): InstrumentTrouble | undefined =>
  status === "critical" || topAlert?.kind === "misfit" ? undefined : (instrumentTrouble ?? undefined);

export const isFresh = (time: string | undefined, now: number): boolean =>
  time !== undefined && now - Date.parse(time) < FRESH_MS;

export const isCurrent = (site: FleetSite, now: number): boolean =>
  site.status !== "offline" && isFresh(site.latest?.time, now);

export const shareOfNormal = ({ latest, dropSize }: FleetSite): number | null =>
  againstNormal(latest, dropSize)?.share ?? null;

/** W that goes to a ballast. */
export const ballastOf = (powers: { output?: number | null; power?: number | null } | null | undefined): number =>
  typeof powers?.output === "number" && typeof powers.power === "number"
    ? Math.max(0, powers.output - powers.power)
    : 0;

export interface FleetTotals {
  output: number | null;
  ballast: number;
  /** Over the sites that have a normal, `judged` in number. One in a forced stop counts with all that it should make. */
  shareOfNormal: number | null;
  judged: number;
  energyTodayKWh: number | null;
  lossKWhPerDay: number;
  running: number;
  silent: number;
}

/** Null where nothing is known, which is not the same as zero. */
function sum(values: (number | null | undefined)[]): number | null {
  return values.reduce<number | null>(
    (total, value) => (typeof value === "number" ? (total ?? 0) + value : total),
    null,
  );
}

export function totalsOf(sites: FleetSite[], now: number): FleetTotals {
  const current = sites.filter((site) => isCurrent(site, now));
  const judged = current.flatMap(({ latest, dropSize }) => againstNormal(latest, dropSize) ?? []);
  const normalPower = sum(judged.map((site) => site.normalPower));
  return {
    output: sum(current.map(({ latest }) => latest?.output)),
    ballast: sum(current.map(({ latest }) => ballastOf(latest))) ?? 0,
    shareOfNormal: normalPower ? (sum(judged.map((site) => site.share * site.normalPower)) ?? 0) / normalPower : null,
    judged: judged.length,
    silent: sites.filter(({ status }) => status === "offline").length,
    energyTodayKWh: sum(sites.map((site) => site.energyTodayKWh)),
    lossKWhPerDay: sum(sites.map((site) => site.lossKWhPerDay)) ?? 0,
    running: current.filter(({ latest }) => latest?.state === "running" || latest?.state === "transient").length,
  };
}

export function fleetSentence(sites: FleetSite[]): string {
  const troubled = sites.filter(needsAttention);
  const [first] = troubled;
  if (!first) {
    if (sites.every(({ status }) => status === "waiting")) return "Waiting for the first reading.";
    if (sites.length === 1 || sites.some(({ status }) => status !== "running")) return "Nothing needs attention.";
    return `All ${countOf(sites.length, "site")} are running normally.`;
  }
  const loss = sum(sites.map((site) => site.lossKWhPerDay));
  const who = sites.length === 1 ? first.name : `${troubled.length} of ${countOf(sites.length, "site")}`;
  const need = `${who} ${troubled.length === 1 ? "needs" : "need"} attention`;
  if (!loss) return `${need}.`;
  // A stop loses output before its alert is raised, and the sentence must give the same sum as the tile.
  const isAllTheirs = sites.every((site) => needsAttention(site) || site.lossKWhPerDay === 0);
  return isAllTheirs
    ? `${need}, losing ${formatKWh(loss)} a day.`
    : `${need}. The fleet is losing ${formatKWh(loss)} a day.`;
}

type Order = (a: FleetSite, b: FleetSite) => number;

const collator = new Intl.Collator("en", { numeric: true });
const byName: Order = (a, b) => collator.compare(a.name, b.name);
const descending =
  (value: (site: FleetSite) => number | null | undefined): Order =>
  (a, b) =>
    (value(b) ?? -Number.MAX_VALUE) - (value(a) ?? -Number.MAX_VALUE) || byName(a, b);

export const byTrouble: Order = (a, b) =>
  Number(needsAttention(b)) - Number(needsAttention(a)) ||
  b.lossKWhPerDay - a.lossKWhPerDay ||
  WORST_FIRST.indexOf(a.status) - WORST_FIRST.indexOf(b.status) ||
  byName(a, b);

export const ORDERS: { value: string; label: string; compare: Order }[] = [
  { value: "trouble", label: "Trouble first", compare: byTrouble },
  { value: "name", label: "By name", compare: byName },
  { value: "output", label: "Most output", compare: descending((site) => site.latest?.output) },
  { value: "energy", label: "Most energy today", compare: descending((site) => site.energyTodayKWh) },
  {
    value: "shortfall",
    label: "Furthest below normal",
    compare: descending((site) => {
      const share = shareOfNormal(site);
      return share === null ? null : -share;
    }),
  },
];

export const FILTERS: { value: string; label: string; keeps: (site: FleetSite) => boolean }[] = [
  { value: "all", label: "All sites", keeps: ({ status }) => status !== "archived" },
  { value: "attention", label: "Needing attention", keeps: needsAttention },
  { value: "running", label: "Running", keeps: ({ status }) => status === "running" },
  {
    value: "stopped",
    label: "Stopped",
    keeps: ({ latest }) => latest?.state === "stopped" || latest?.state === "no-water",
  },
  { value: "silent", label: "Sending no data", keeps: ({ status }) => status === "offline" || status === "waiting" },
  { value: "archived", label: "Archived", keeps: ({ status }) => status === "archived" },
];

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Every word must be in the name, id, group or scheme. Accents do not count, since phones make them hard to type. */
export function searchFor(query: string): (site: FleetSite) => boolean {
  const words = plain(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  return ({ name, id, group, scheme }) => {
    const text = plain(`${name} ${id} ${group ?? ""} ${scheme}`);
    return words.every((word) => text.includes(word));
  };
}
