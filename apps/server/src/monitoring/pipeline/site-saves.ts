import { BUCKET_MS, bucketStart } from "@headrace/analysis";
import { MINUTE } from "@headrace/protocol";
import { LIMITS } from "../../platform/runtime/limits";
import type { RollupChange } from "../../records/rollups/rollups.repository";
import type { Hole } from "./holes";
import type { Judge } from "./judge";
import type { Save, SiteRow } from "./pipeline.repository";
import type { SiteParts } from "./site-parts";

/** The most that a crash leaves to replay. Each site's wait is shortened at random, to spread a fleet's saves. */
const CHECKPOINT_EVERY_MS = 15 * MINUTE;

/** Writes one site's state to SQL, and knows what is not yet written. */
export class SiteSaves {
  #holes: Hole[];
  #holeFoundAt = Number.NEGATIVE_INFINITY;
  #checkpointAt: number | undefined;

  constructor(
    private readonly parts: SiteParts,
    holes: Hole[] = [],
  ) {
    this.#holes = holes;
  }

  get holes(): readonly Hole[] {
    return this.#holes;
  }

  /** When a new hole was last found, by the clock's uptime. */
  get holeFoundAt(): number {
    return this.#holeFoundAt;
  }

  /** When the next checkpoint is due, by the clock's uptime; unset if nothing has been judged since the last. */
  get checkpointAt(): number | undefined {
    return this.#checkpointAt;
  }

  noteJudged(): void {
    this.#checkpointAt ??= this.parts.services.clock.uptime() + CHECKPOINT_EVERY_MS * (1 - Math.random() / 2);
  }

  noteCheckpoint(): void {
    this.#checkpointAt = undefined;
  }

  row(): SiteRow {
    const { first, last, expiredUntil } = this.parts.stored;
    const presence = this.parts.presence.serialise();
    return { first_time: first, last_time: last, expired_until: expiredUntil, presence };
  }

  /** Rollups in the future are left alone, since it may be the clock that is wrong. */
  openRollups(judge: Judge): RollupChange {
    const until = Math.max(judge.time, this.parts.services.clock.now() + LIMITS.futureMs);
    return judge.openRollups(bucketStart(until) + BUCKET_MS);
  }

  async save(save: Omit<Save, "siteId">): Promise<void> {
    const { services, record, listener } = this.parts;
    await services.repository.save({ siteId: record.id, ...save });
    if (save.rollups) listener.savedRollups(save.rollups);
  }

  /** Saved before the readings are, so that a recovery knows where to look for them. */
  async extendBack(time: number): Promise<void> {
    await this.save({ row: { ...this.row(), first_time: time } });
    this.parts.stored.startAt(time);
  }

  async keepHoles(holes: Hole[], more: Omit<Save, "siteId">): Promise<void> {
    const { services, record } = this.parts;
    const isChange = JSON.stringify(holes) !== JSON.stringify(this.#holes);
    await this.save({ ...more, holes: isChange ? holes : undefined });
    if (!isChange) return;
    const found = holes.filter((hole) => !this.#holes.some(({ from, to }) => from <= hole.from && hole.to <= to));
    this.#holes = holes;
    if (found.length > 0) {
      this.#holeFoundAt = services.clock.uptime();
      const spans = found.map(({ from, to }) => `${new Date(from).toISOString()} to ${new Date(to).toISOString()}`);
      services.log.warn({ site: record.id, spans }, "the store lacks readings; their rollups and alerts are kept");
    }
    services.events.emit("changed", { siteId: record.id, what: "site" });
  }
}
