import type { Reading } from "@headrace/protocol";
import { CHUNK_READINGS, type Chunk, LOOSE, makeChunk, readChunk } from "./chunk";

/** Six days of eight channels every 10 s, in about a megabyte. */
const MOST_CHUNKS = 150;

/** Chunks that are not on disk yet. Normally each passes straight through; they pile up only while the disk fails. */
export class MemoryQueue {
  chunks: Chunk[] = [];

  /** Adds readings, and gives the count of older ones thinned away to make room. */
  add(id: number, boot: string | null, readings: Reading[]): number {
    const tail = this.chunks.at(-1);
    const joins = tail !== undefined && tail.boot === boot && tail.count + readings.length <= CHUNK_READINGS;
    const earlier = joins ? (readChunk(this.chunks.pop() as Chunk) ?? []) : [];
    this.chunks.push(makeChunk(id, boot, LOOSE, [...earlier, ...readings]));
    return this.chunks.length > MOST_CHUNKS ? this.thinOlderHalf() : 0;
  }

  get readings(): number {
    return this.chunks.reduce((sum, { count }) => sum + count, 0);
  }

  private thinOlderHalf(): number {
    const before = this.readings;
    const older = this.chunks.splice(0, MOST_CHUNKS / 2);
    const thinned: Chunk[] = [];
    while (older.length > 0) {
      const pair = older.splice(0, older[1]?.boot === older[0]?.boot ? 2 : 1);
      const { id, boot } = pair.at(-1) as Chunk;
      const kept = pair.flatMap((chunk) => readChunk(chunk) ?? []).filter((_, row) => row % 2 === 0);
      thinned.push(makeChunk(id, boot, LOOSE, kept));
    }
    this.chunks.unshift(...thinned);
    return before - this.readings;
  }
}
