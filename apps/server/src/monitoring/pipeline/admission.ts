import { bucketStart, decodeChannels } from "@headrace/analysis";
import type { Reading } from "@headrace/protocol";
import { LIMITS } from "../../platform/runtime/limits";
import { inTimeOrder } from "../../records/readings/time-order";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import { Judge } from "./judge";
import type { JudgedHistory } from "./judged-history";
import { mergeWithStored, neverJudged, storedAt } from "./late-readings";
import type { Prepared } from "./site-changes";
import type { SiteParts } from "./site-parts";
import type { SiteSaves } from "./site-saves";

/** Makes a site ready for readings that do not simply follow the last: its first, late ones, or after a wrong clock. */
export class Admission {
  constructor(
    private readonly parts: SiteParts,
    private readonly saves: SiteSaves,
    private readonly history: JudgedHistory,
  ) {}

  /** Whether readings, oldest first, need no admission. */
  isPlain(readings: Reading[]): boolean {
    return this.parts.stored.first !== null && !this.isInTheFuture() && this.isNew(readings);
  }

  /** Gives the readings that are to be stored. */
  async admit(given: Reading[], prepared?: Prepared): Promise<Reading[]> {
    const { stored, services } = this.parts;
    if (this.isInTheFuture()) await this.leaveTheFuture(services.clock.now());
    const readings = this.isNew(given) ? given : await this.admitLate(given, prepared);
    const first = readings[0]?.time;
    if (first !== undefined && first < (stored.first ?? END_OF_TIME)) await this.saves.extendBack(first);
    return readings;
  }

  private isNew(readings: Reading[]): boolean {
    const { writtenUntil, aheadFrom } = this.parts.stored;
    const first = (readings[0] as Reading).time;
    if (first > writtenUntil) return true;
    if (aheadFrom === undefined || this.history.replay) return false;
    return first > this.history.until && (readings.at(-1) as Reading).time < aheadFrom;
  }

  private isInTheFuture(): boolean {
    const { services, present, stored } = this.parts;
    const now = services.clock.now();
    return present.time > now + LIMITS.futureMs && now > stored.expiredUntil;
  }

  private async admitLate(given: Reading[], prepared?: Prepared): Promise<Reading[]> {
    const { record, stored, present } = this.parts;
    const { store, rollups } = this.parts.services;
    const kept = given.filter(({ time }) => time > stored.expiredUntil);
    if (kept.length === 0) return kept;
    const held = prepared?.stored ?? (await storedAt(store, record.id, kept, stored.writtenUntil));
    let { changed, repeats } = mergeWithStored(kept, held);
    repeats = repeats.filter(({ time }) => time <= this.history.until);
    if (repeats[0]) {
      const rows = await rollups.between(record.id, bucketStart(repeats[0].time), (repeats.at(-1) as Reading).time + 1);
      const saved = rows.map(({ start, data }) => ({ start, channels: decodeChannels(data) }));
      const open = present.judge.openRollups(END_OF_TIME).rollups;
      changed = inTimeOrder([...changed, ...neverJudged(repeats, [...saved, ...open], prepared?.overlay)]);
    }
    if (changed[0]) await this.history.rewind(changed[0].time, "late data");
    return changed;
  }

  /** The server's clock has been ahead, and the analysis went with it. What was stored then waits until its time. */
  private async leaveTheFuture(now: number): Promise<void> {
    const { record, guidance, present, services } = this.parts;
    await this.history.rewind(now, "a person");
    present.replace(new Judge(record, guidance, await services.repository.anyCheckpoint(record.id, now)));
    this.history.fallBehind(now);
  }
}
