import type { Reading } from "@headrace/protocol";
import { CHUNK_READINGS, type Chunk, makeChunk, PACKED, readChunk } from "./chunk";
import type { OutboxFile } from "./outbox-file";

/** Six halvings leave a reading every 11 minutes of those taken every 10 s: still one in each quarter-hour rollup. */
const THINNEST = PACKED + 6;
/** The newest chunks are never thinned: a day at 10 s, unless that would take more than this share of the cap. */
const SPARED = { chunks: 24, share: 0.25 };
/** Bounds the work of one commit. Each step frees about as much as an hour of readings takes. */
const STEPS_PER_COMMIT = 20;

export interface Loss {
  thinned: number;
  dropped: number;
  /** Found unreadable on the way. */
  damaged: number;
}

/** The chunks from just after `id` that are alike and together hold at most `most` readings; always at least one. */
function runAfter(file: OutboxFile, id: number, most: number): Chunk[] {
  const run: Chunk[] = [];
  let count = 0;
  for (const chunk of file.after(id)) {
    const [head] = run;
    count += chunk.count;
    if (head && (count > most || chunk.boot !== head.boot || chunk.level !== head.level)) break;
    run.push(chunk);
  }
  return run;
}

/** Replaces a run by one chunk. That takes the run's last id, so an acknowledgement of its first part deletes nothing. */
function rewrite(file: OutboxFile, run: Chunk[], keep: (readings: Reading[]) => Reading[], loss: Loss): void {
  const [head, tail] = [run[0] as Chunk, run.at(-1) as Chunk];
  const sound = run.flatMap((chunk) => readChunk(chunk) ?? []);
  const kept = keep(sound);
  loss.damaged += run.reduce((sum, { count }) => sum + count, 0) - sound.length;
  loss.thinned += sound.length - kept.length;
  file.remove(head.id, tail.id);
  if (kept.length > 0) file.put(makeChunk(tail.id, head.boot, head.level + 1, kept));
}

/** Merges the loose chunks at the end of the outbox, but for the last run, which may yet grow. */
export function packLooseChunks(file: OutboxFile, loss: Loss): void {
  const newest = file.newest()?.id;
  for (let id = file.packedId(0); ; ) {
    const run = runAfter(file, id, CHUNK_READINGS);
    const tail = run.at(-1);
    if (!tail || tail.id === newest) return;
    rewrite(file, run, (readings) => readings, loss);
    id = tail.id;
  }
}

function lastThinnableId(file: OutboxFile, bytes: number): number {
  const [newest] = file.after(file.packedId(0) - 1, 1);
  if (!newest) return 0;
  const chunkBytes = (newest.data.length / newest.count) * CHUNK_READINGS;
  return file.packedId(Math.min(SPARED.chunks, Math.floor((SPARED.share * bytes) / chunkBytes)));
}

/** Thins the oldest of the least thinned readings until the file fits, and drops the oldest only when none can be. */
export function fitWithin(file: OutboxFile, bytes: number, loss: Loss): void {
  for (let step = 0; step < STEPS_PER_COMMIT && file.usedBytes() > bytes; step++) {
    const id = file.nextToThin(THINNEST, lastThinnableId(file, bytes));
    if (id > 0) {
      const everyOther = (readings: Reading[]): Reading[] => readings.filter((_, row) => row % 2 === 0);
      rewrite(file, runAfter(file, id - 1, 2 * CHUNK_READINGS), everyOther, loss);
    } else {
      const [oldest] = file.after(0);
      if (!oldest) return;
      file.remove(oldest.id, oldest.id);
      loss.dropped += oldest.count;
    }
  }
}
