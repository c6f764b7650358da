import { getHeapStatistics, setFlagsFromString } from "node:v8";

/** About 4,000 sites. Past it memory is dearer than the time spent collecting. */
const LARGE_HEAP_BYTES = 200e6;
/** By how much the heap may grow between collections. V8 itself would allow up to 300%. */
const GROWTH_PERCENT = { small: 50, large: 15 };
const REVIEW_EVERY_MS = 5000;

function limitGrowth(): void {
  const isLarge = getHeapStatistics().used_heap_size > LARGE_HEAP_BYTES;
  setFlagsFromString(`--heap-growing-percent=${isLarge ? GROWTH_PERCENT.large : GROWTH_PERCENT.small}`);
}

/** Fits V8's collector to a server that shares a small machine with its store. Both flags act on a running V8. */
export function tuneHeap(): void {
  // While the other cores are busy, the young generation's helper threads spin waiting for each other.
  setFlagsFromString("--no-parallel-scavenge");
  limitGrowth();
  setInterval(limitGrowth, REVIEW_EVERY_MS).unref();
}
