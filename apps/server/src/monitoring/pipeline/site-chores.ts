import { BUCKET_MS, bucketStart } from "@headrace/analysis";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import { clipHoles, joinHoles } from "./holes";
import { BEFORE_ALL } from "./judge";
import type { JudgedHistory } from "./judged-history";
import type { SiteParts } from "./site-parts";
import type { SiteSaves } from "./site-saves";
import { survey } from "./survey";

/** What the server's timers ask of one site: checkpoints, checks of the store, and retention. */
export class SiteChores {
  constructor(
    private readonly parts: SiteParts,
    private readonly saves: SiteSaves,
    private readonly history: JudgedHistory,
  ) {}

  isDueForUpkeep(isStopping: boolean): boolean {
    const { checkpointAt } = this.saves;
    if (checkpointAt !== undefined && (isStopping || checkpointAt <= this.parts.services.clock.uptime())) return true;
    return !this.history.replay && this.hasReachedFuture();
  }

  /** Saves the analysis, and has readings judged whose time has come. */
  async upkeep(): Promise<void> {
    const { saves, history } = this;
    if (saves.checkpointAt !== undefined) {
      const { judge } = this.parts.present;
      const rollups = history.replay ? [] : [saves.openRollups(judge)];
      const standing = history.replay ? "outdated" : "confirmed";
      const tidy = history.replay ? undefined : history.tidying();
      await saves.save({ checkpoints: [judge.checkpoint()], standing, tidy, rollups, row: saves.row() });
      saves.noteCheckpoint();
    }
    if (this.hasReachedFuture()) history.fallBehind(END_OF_TIME);
  }

  /** Compares the store with what is known of it. It judges what is new there, and notes what is gone. */
  async checkStore(): Promise<void> {
    const { saves, history } = this;
    const { record, stored, services } = this.parts;
    if (history.replay) return;
    const { older, newer, unjudgedFrom, hole } = await survey(services.store, record.id, stored, saves.holes);
    if (unjudgedFrom !== undefined) await history.rewind(unjudgedFrom, "late data");
    if (older !== undefined) await saves.extendBack(older);
    if (newer !== undefined) stored.holds(newer);
    if (unjudgedFrom !== undefined) history.fallBehind(unjudgedFrom);
    if (hole) await saves.keepHoles(joinHoles([...saves.holes, hole]), {});
    stored.trust();
  }

  /** Closes history up to the last checkpoint before a time, so that the raw readings up to there may be deleted. */
  async closeBefore(time: number): Promise<void> {
    const { saves, history } = this;
    const { record, stored, services } = this.parts;
    if (history.replay) return;
    const checkpoint = await services.repository.checkpointBefore(record.id, time);
    if (!checkpoint || checkpoint.time <= stored.expiredUntil) return;
    const expiredUntil = checkpoint.time;
    const holes = clipHoles(saves.holes, bucketStart(expiredUntil) + BUCKET_MS, END_OF_TIME);
    const row = { ...saves.row(), expired_until: expiredUntil };
    await saves.keepHoles(holes, { row, tidy: { ...history.tidying(), expiredUntil } });
    stored.expire(expiredUntil);
    if (history.changes.reach !== BEFORE_ALL) await services.changes.expire(record.id, expiredUntil);
  }

  /** Whether the time has come for readings that were stored under a clock that ran ahead. */
  private hasReachedFuture(): boolean {
    return (this.parts.stored.aheadFrom ?? END_OF_TIME) <= this.parts.services.clock.now();
  }
}
