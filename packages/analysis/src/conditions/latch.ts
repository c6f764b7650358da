/** A condition on its way to being raised or cleared. It exists only while there is something to remember. */
export interface Latch {
  isRaised: boolean;
  /** Since when, and for how many samples, the readings have said the opposite. */
  since: number;
  samples: number;
}

/** How long a condition must hold, in ms and in samples, to be raised and to be cleared. */
export interface Delays {
  raiseAfter: number;
  clearAfter: number;
  fewestSamples: number;
}

export type Latches = Record<string, Latch>;

/** Takes one verdict. Gives the latch when it has just changed state; its `since` is when the change began. */
export function followLatch(
  latches: Latches,
  id: string,
  holds: boolean,
  time: number,
  delays: Delays,
  isSure = false,
): Latch | undefined {
  let latch = latches[id];
  if (latch === undefined) {
    if (!holds) return undefined;
    latch = { isRaised: false, since: time, samples: 0 };
    latches[id] = latch;
  }
  if (holds === latch.isRaised) {
    latch.samples = 0;
    if (!holds) delete latches[id];
    return undefined;
  }
  if (latch.samples++ === 0) latch.since = time;
  const delay = holds ? delays.raiseAfter : delays.clearAfter;
  if (!isSure && (time - latch.since < delay || latch.samples < delays.fewestSamples)) return undefined;
  latch.isRaised = holds;
  latch.samples = 0;
  if (!holds) delete latches[id];
  return latch;
}
