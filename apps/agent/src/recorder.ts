import type { Reading } from "@headrace/protocol";
import type { Outbox } from "./outbox/outbox";
import type { Trips } from "./uplink/trips";
import type { Uplink } from "./uplink/uplink";

/** Timers run a little early or late, so a commit that is nearly due is made now, with the reading in it. */
const NEARLY_DUE = 0.9;
const IDLE_GRACE_MS = 1000;

/** Takes each reading to the outbox and the live view, and commits no later than `commitEvery` after it. */
export class Recorder {
  private lastCommit = Number.NEGATIVE_INFINITY;
  private timer: NodeJS.Timeout | undefined;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly outbox: Outbox,
    private readonly uplink: Uplink,
    /** Undefined where the link is not metered, and nothing waits. */
    private readonly trips: Trips | undefined,
    private readonly commitEvery: number,
  ) {
    // Deletions share the next reading's commit. If every sensor is dead there is none, and they get their own.
    outbox.onDeferred = () => {
      this.idleTimer ??= setTimeout(() => this.commit(), 2 * commitEvery + IDLE_GRACE_MS).unref();
    };
  }

  /** `provisionalBoot` is the boot to which the reading's time is relative, if it is not known to be true. */
  record(reading: Reading, provisionalBoot: string | null): void {
    this.outbox.append(reading, provisionalBoot);
    const waited = performance.now() - this.lastCommit;
    if (this.trips?.check(reading.values)) this.urge();
    else if (waited >= NEARLY_DUE * this.commitEvery) this.commit();
    else this.timer ??= setTimeout(() => this.commit(), this.commitEvery - waited);
    if (provisionalBoot === null) this.uplink.show(reading);
  }

  /** Commits what is in memory and closes the outbox. */
  close(): void {
    this.outbox.onDeferred = () => {};
    this.commit();
    this.outbox.close();
  }

  /** Commits and sends at once. */
  urge(): void {
    this.commit();
    this.uplink.trip();
  }

  commit(): void {
    clearTimeout(this.timer);
    clearTimeout(this.idleTimer);
    this.timer = undefined;
    this.idleTimer = undefined;
    this.lastCommit = performance.now();
    this.outbox.commit();
  }
}
