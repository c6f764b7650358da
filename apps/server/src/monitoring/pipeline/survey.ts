import { BUCKET_MS, bucketStart } from "@headrace/analysis";
import type { ReadingStore } from "../../records/readings/reading-store";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import type { Hole } from "./holes";
import type { StoredSpan } from "./stored-span";

/** How the store differs from what the data folder knows of it. */
export interface Survey {
  /** The store's oldest and newest readings, where they lie outside the known span. */
  older?: number;
  newer?: number;
  /** The store holds readings from this time on that the analysis has not seen, or may have lost some that it has. */
  unjudgedFrom?: number;
  /** The readings that were last known are gone. */
  hole?: Hole;
}

/** Compares the two ends of a site's readings, and its known holes, with the store. It takes a few small queries. */
export async function survey(
  store: ReadingStore,
  siteId: string,
  span: StoredSpan,
  holes: readonly Hole[],
): Promise<Survey> {
  if (!span.unchecked) return {};
  const { after, firstSince, spansOutage } = span.unchecked;
  const firstIn = async (from: number, to: number): Promise<number | undefined> =>
    (await store.read(siteId, Math.max(from, span.expiredUntil + 1), to, 1))[0]?.time;

  const newest = await store.lastTime(siteId, END_OF_TIME);
  const hasAny = newest !== undefined && newest > span.expiredUntil;
  const newer = hasAny && newest > (span.last ?? -1) ? newest : undefined;
  const older = hasAny ? await firstIn(0, (span.first ?? END_OF_TIME) - 1) : undefined;
  const lastOld = (hasAny && firstSince !== undefined ? await store.lastTime(siteId, firstSince - 1) : newest) ?? -1;

  const unjudged = [older];
  if (newer !== undefined || lastOld > after || spansOutage) unjudged.push(after + 1);
  // A store that was put right fills its holes. Their first and last quarter hours may always have had readings.
  if (hasAny) for (const { from, to } of holes) unjudged.push(await firstIn(from + BUCKET_MS, to - BUCKET_MS - 1));
  const earliest = Math.min(...unjudged.filter((time) => time !== undefined));

  const lostFrom = Math.max(lastOld + 1, span.first ?? 0, span.expiredUntil + 1);
  const hole = lostFrom <= after ? { from: bucketStart(lostFrom), to: bucketStart(after) + BUCKET_MS } : undefined;
  return { older, newer, unjudgedFrom: Number.isFinite(earliest) ? earliest : undefined, hole };
}
