// No zod here: the dashboard's fleet and site pages load this file.
import { MINUTE } from "../../time";
import { againstNormal } from "./against-normal";
import type { InstrumentTrouble } from "./commissioning";
import type { SiteStatus } from "./constants";
import type { FleetSite } from "./sites";

/** A metered agent sends every five minutes, so a reading is "now" until two sends have been missed. */
const FRESH_MS = 11 * MINUTE;

const TROUBLE: SiteStatus[] = ["critical", "offline", "warning"];

export const needsAttention = (site: FleetSite): boolean => TROUBLE.includes(site.status);

/** The site's trouble with its instruments, if that is the first thing to say of it. A warning may only follow from it. */
export const leadingTrouble = ({ status, instrumentTrouble, topAlert }: FleetSite): InstrumentTrouble | undefined =>
  status === "critical" || (topAlert?.kind === "misfit" && instrumentTrouble?.kind === "implausible")
    ? undefined
    : (instrumentTrouble ?? undefined);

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
