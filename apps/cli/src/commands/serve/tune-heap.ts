import { setFlagsFromString } from "node:v8";

/** Fits V8's collector to a server that shares a small machine with its store. Both flags act on a running V8. */
export function tuneHeap(): void {
  // By default the heap may swell to four times what is in use before it is collected.
  setFlagsFromString("--heap-growing-percent=50");
  // While the other cores are busy, the young generation's helper threads spin waiting for each other.
  setFlagsFromString("--no-parallel-scavenge");
}
