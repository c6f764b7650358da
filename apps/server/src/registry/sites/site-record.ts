import type { Site, SiteChannels, SiteDocument } from "@headrace/protocol";

export interface Revision {
  revision: number;
  /** Null means from the start of the site's history. */
  effectiveFrom: number | null;
  createdAt: number;
  author: string;
  note: string | null;
  document: SiteDocument;
  site: Site;
}

/** One object for the server's life, changed in place. */
export interface SiteRecord {
  readonly id: string;
  /** The design now in force: the last revision's. */
  site: Site;
  group: string | null;
  createdAt: number;
  archivedAt: number | null;
  /** Oldest first; never empty. */
  revisions: Revision[];
}

/** The design in force at a time. A backdated revision overrides all that were made before it. */
export function revisionAt({ revisions }: SiteRecord, time: number): Revision {
  for (let index = revisions.length - 1; index > 0; index--) {
    const revision = revisions[index] as Revision;
    if (revision.effectiveFrom === null || revision.effectiveFrom <= time) return revision;
  }
  return revisions[0] as Revision;
}

/** The site as it is now, and as it was at any time. */
export function siteOverTime(record: SiteRecord): { site: Site; siteAt(time: number): Site } {
  return { site: record.site, siteAt: (time) => revisionAt(record, time).site };
}

export function currentRevision({ revisions }: SiteRecord): Revision {
  return revisions.at(-1) as Revision;
}

/** The units and own channels of all revisions, since late readings may belong to any. The latest name and unit win. */
export function channelsOverTime({ revisions }: SiteRecord): SiteChannels {
  const byId = <Item extends { id: string }>(items: Item[]): Item[] => [
    ...new Map(items.map((item) => [item.id, item])).values(),
  ];
  return {
    units: byId(revisions.flatMap(({ site }) => site.units)),
    channels: byId(revisions.flatMap(({ site }) => site.channels ?? [])),
  };
}
