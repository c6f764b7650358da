import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const MB = 1e6;
const REVIEW_EVERY_MS = 1000;
/**
 * A full collection's cost follows the live heap. So it takes a steady share of the time if the heap may grow, between
 * two of them, by a share that follows how fast it fills: 100% at this many bytes a second.
 */
const DOUBLING_RATE = 8 * MB;
/** A quiet heap grows by this much between collections, but within these shares of itself. V8 would allow up to 300%. */
const QUIET_GROWTH = { bytes: 50 * MB, least: 0.08, most: 0.5 };
/** However busy the server is, the heap does not grow past this for the sake of speed. */
const ROOM_BYTES = 450 * MB;
/**
 * Each reading replaces a little of its site's state, which leaves ever more pages partly empty, and V8 compacts those
 * only when it is told to save memory. That also shrinks the young heap, so it is for a large heap that fills slowly.
 */
const COMPACT_FROM_BYTES = 200 * MB;
/** The rate's weight for the last second. */
const RATE_WEIGHT = 0.5;

const oldBytes = (): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === "old_space")?.space_used_size ?? 0;

function growthShare(liveBytes: number, fillRate: number): number {
  const quiet = Math.min(QUIET_GROWTH.most, Math.max(QUIET_GROWTH.least, QUIET_GROWTH.bytes / liveBytes));
  return Math.max(quiet, Math.min(fillRate / DOUBLING_RATE, ROOM_BYTES / liveBytes - 1));
}

/**
 * Fits V8's collector to a server that shares a small machine with its store. These flags act on a running V8. The young
 * heap keeps its size: a larger one saved under a tenth of the time, and took about 100 MB.
 */
export function tuneHeap(): void {
  // While the other cores are busy, the young generation's helper threads spin waiting for each other.
  setFlagsFromString("--no-parallel-scavenge");
  // Once readings have had to wait, V8 would put all later ones straight into the old heap, where they are dear to collect.
  setFlagsFromString("--no-allocation-site-pretenuring");
  let last = oldBytes();
  let live = last;
  let fillRate = 0;
  const review = (): void => {
    const now = oldBytes();
    if (now < last) live = now;
    else fillRate += RATE_WEIGHT * ((now - last) * (1000 / REVIEW_EVERY_MS) - fillRate);
    last = now;
    setFlagsFromString(`--heap-growing-percent=${Math.round(100 * growthShare(live, fillRate))}`);
    const compacts = live > COMPACT_FROM_BYTES && fillRate < DOUBLING_RATE;
    setFlagsFromString(compacts ? "--optimize-for-size" : "--no-optimize-for-size");
  };
  review();
  setInterval(review, REVIEW_EVERY_MS).unref();
}
