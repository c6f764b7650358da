import { BUCKET_MS, bucketStart, decodeChannels } from "@headrace/analysis";
import type { StoredPoint } from "../../records/readings/reading-store";
import type { RollupsRepository } from "../../records/rollups/rollups.repository";

/** Whole quarter hours, `to` not included, for which the store holds fewer readings than were once judged. */
export interface Hole {
  from: number;
  to: number;
}

/** In order, with those that touch joined. */
export function joinHoles(holes: Hole[]): Hole[] {
  const joined: Hole[] = [];
  for (const { from, to } of holes.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && from <= last.to) last.to = Math.max(last.to, to);
    else if (from < to) joined.push({ from, to });
  }
  return joined;
}

/** The parts of the holes that lie in [from, to). */
export const clipHoles = (holes: readonly Hole[], from: number, to: number): Hole[] =>
  joinHoles(holes.map((hole) => ({ from: Math.max(hole.from, from), to: Math.min(hole.to, to) })));

/** A reading adds at most one to each channel's count, so there were at least this many. */
const readingsIn = (rollup: Uint8Array): number =>
  Object.values(decodeChannels(rollup)).reduce((most, { count }) => Math.max(most, count), 0);

/**
 * Finds where the store has lost readings: by a restore from an older copy, a wipe, or its own retention policy. The
 * rollups are the witness, since each says how many readings it was made from.
 */
export class HoleFinder {
  /** The points counted so far in the first quarter hour that is not yet checked. */
  private carried = 0;
  /** The last hole, while no whole quarter hour has followed it. */
  private open: Hole | undefined;

  constructor(
    private readonly rollups: RollupsRepository,
    private readonly siteId: string,
    private checkedUntil: number,
  ) {}

  /**
   * Takes the next points of the store, and gives the holes before `until`, up to which no more will come. A hole that
   * goes on from the last page is given again from its start.
   */
  async find(points: StoredPoint[], until: number): Promise<Hole[]> {
    const counts = new Map([[this.checkedUntil, this.carried]]);
    for (const { time } of points) counts.set(bucketStart(time), (counts.get(bucketStart(time)) ?? 0) + 1);
    const holes = new Set<Hole>();
    for (const { start, data } of await this.rollups.between(this.siteId, this.checkedUntil, until)) {
      const judged = readingsIn(data);
      if (judged > (counts.get(start) ?? 0)) {
        this.open ??= { from: start, to: start };
        this.open.to = start + BUCKET_MS;
        holes.add(this.open);
      } else if (judged > 0) this.open = undefined;
    }
    this.checkedUntil = Math.max(this.checkedUntil, until);
    this.carried = counts.get(this.checkedUntil) ?? 0;
    return [...holes].map((hole) => ({ ...hole }));
  }
}
