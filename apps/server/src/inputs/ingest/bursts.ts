import type { Reading } from "@headrace/protocol";

interface Burst {
  siteId: string;
  readings: Reading[];
  stored: Promise<unknown>;
}

/**
 * Joins the messages that one site's socket gave at once, so that they share one promise. A busy server has tens of
 * thousands of messages waiting for the store, and collecting a chain of promises for each cost more than their analysis.
 */
export class Bursts {
  private open: Burst | undefined;

  constructor(private readonly store: (siteId: string, readings: Reading[]) => Promise<unknown>) {}

  /** Resolves once the whole burst is stored. */
  add(siteId: string, readings: Reading[]): Promise<unknown> {
    if (this.open?.siteId !== siteId) {
      const burst: Burst = { siteId, readings: [], stored: Promise.resolve().then(() => this.close(burst)) };
      this.open = burst;
    }
    for (const reading of readings) this.open.readings.push(reading);
    return this.open.stored;
  }

  private close(burst: Burst): Promise<unknown> {
    if (this.open === burst) this.open = undefined;
    return this.store(burst.siteId, burst.readings);
  }
}
