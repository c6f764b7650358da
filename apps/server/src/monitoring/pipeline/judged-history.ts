import { bucketStart } from "@headrace/analysis";
import { DAY, InputError } from "@headrace/protocol";
import { LIMITS } from "../../platform/runtime/limits";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import type { BaselineReset } from "./guidance";
import { clipHoles, type Hole, joinHoles } from "./holes";
import { BEFORE_ALL, type Checkpoint, type Judge } from "./judge";
import type { Save } from "./pipeline.repository";
import { COMPANION_MS } from "./presence";
import { Replay, type ReplayEnd, restAfter } from "./replay";
import { type ChangedHistory, SiteChanges } from "./site-changes";
import type { SiteParts } from "./site-parts";
import type { SiteSaves } from "./site-saves";

/** Knows how far a site's history is judged. It sends the analysis back when the past changes, and replays from there. */
export class JudgedHistory implements ChangedHistory {
  readonly changes: SiteChanges;
  #until: number;
  #replay: Replay | undefined;
  /** After a long replay, the next one that reaches as far back waits until then. */
  private rest: { from: number; until: number } | undefined;

  constructor(
    private readonly parts: SiteParts,
    private readonly saves: SiteSaves,
    checkpoint: Checkpoint | undefined,
    changedUntil: number | undefined,
  ) {
    this.changes = new SiteChanges(parts.record, parts.services, this, changedUntil);
    this.#until = checkpoint ? Math.max(checkpoint.time, checkpoint.closedUntil - 1) : BEFORE_ALL;
  }

  /** No analysis state that holds, in memory or in a checkpoint, is later than this. */
  get until(): number {
    return this.#until;
  }

  /** Set while the analysis is behind the store. */
  get replay(): Replay | undefined {
    return this.#replay;
  }

  get span(): ChangedHistory["span"] {
    return this.parts.stored;
  }

  get holes(): readonly Hole[] {
    return this.saves.holes;
  }

  tidying(): NonNullable<Save["tidy"]> {
    return { judgedUntil: this.#until, expiredUntil: this.parts.stored.expiredUntil };
  }

  /** The present analysis has taken more readings. That settles nothing during a replay. */
  followPresent(): void {
    if (!this.#replay) this.#until = this.parts.present.judge.settledUntil;
  }

  /** After a crash, or in a copy of a running server, the store may be ahead of the last checkpoint. */
  recover(): void {
    const { stored, services } = this.parts;
    if (stored.first === null) return;
    stored.mayReach(services.clock.now() + LIMITS.futureMs);
    this.fallBehind(END_OF_TIME);
  }

  /** Makes sure that there is a replay, which will go back at least to a time. */
  fallBehind(from: number): Replay {
    if (this.#replay) return this.#replay;
    const { record, guidance, stored: span, present, services, listener } = this.parts;
    const { changes, rest } = this;
    const restUntil = rest && from < rest.from + DAY ? rest.until : 0;
    this.#replay = new Replay({ record, guidance, span, changes, present: () => present.judge }, services, restUntil);
    listener.fellBehind();
    return this.#replay;
  }

  /**
   * Has history judged again from a time. Call it before changing anything at or after that time. Marking the later
   * checkpoints is what makes the replay durable: after a crash, each site is replayed from the last one that holds.
   */
  async rewind(time: number, cause: "late data" | "a person"): Promise<void> {
    const from = Math.max(time, this.parts.stored.expiredUntil + 1);
    if (from <= this.#until) {
      await this.saves.save({ outdateFrom: from });
      this.#until = from - 1;
      this.fallBehind(from);
    }
    this.#replay?.setBack(from, cause);
  }

  /** With a period, history is judged again from its start. Without, the baseline is learnt from the next readings. */
  async resetBaseline(period: BaselineReset["period"]): Promise<void> {
    const { stored, present, guidance } = this.parts;
    const { last, expiredUntil } = stored;
    if (last === null) throw new InputError("This site has no readings yet, so it has no baseline to reset.");
    const newest = stored.aheadFrom === undefined ? last : present.time;
    const after = Math.min(newest, period ? period.from - 1 : newest);
    const hole = period && this.holes.find(({ from, to }) => from <= period.from && period.from < to);
    if (hole || after < expiredUntil) {
      const until = new Date(hole?.to ?? expiredUntil).toISOString();
      throw new InputError(
        `Raw readings up to ${until} ${hole ? "are missing" : "have expired"}; choose a period after that.`,
      );
    }
    const { resets } = guidance;
    const reset = { id: (resets.at(-1)?.id ?? 0) + 1, after, period };
    const from = Math.max(after, expiredUntil + 1);
    await this.saves.save({ reset, outdateFrom: from });
    resets.splice(0, resets.length, ...resets.filter((earlier) => earlier.after < after), reset);
    this.#until = Math.min(this.#until, from - 1);
    this.fallBehind(from).setBack(from, "a person");
  }

  /** Takes the replay one page on. */
  async replayPage(): Promise<void> {
    const replay = this.#replay;
    if (!replay) return;
    const { record, stored, presence, services } = this.parts;
    try {
      const { readings, lastTime, end } = await replay.advance((save) => this.saves.save(save));
      this.#until = replay.judgedUntil ?? this.#until;
      if (lastTime !== undefined) stored.holds(lastTime);
      if (readings.length > 0) {
        presence.noteChannels(readings);
        presence.recall(readings);
      }
      if (end) await this.endReplay(replay, end);
    } catch (err) {
      if (!replay.failure) services.log.warn({ err, site: record.id }, "a replay failed and will be tried again");
      replay.failed(err);
    }
  }

  /** The live view follows the changes too, unless it shows a reading that is later than them all. */
  async showWhatCounts({ lastCounted }: Judge): Promise<void> {
    const { record, presence, services } = this.parts;
    const { changes } = this;
    const isBeyond = (): boolean => (presence.latestTime ?? 0) > changes.reach;
    if (isBeyond()) return;
    const readings = lastCounted === null ? [] : await changes.standing(lastCounted - COMPANION_MS, lastCounted);
    // The store has lost them, and what is shown is all that is left.
    if (lastCounted !== null && readings.length === 0) return;
    if (!isBeyond() && presence.replace(readings)) services.events.emit("reading", { siteId: record.id });
  }

  announce(): void {
    this.parts.services.events.emit("changed", { siteId: this.parts.record.id, what: "history" });
  }

  /** The alerts are handed over before the checkpoints are confirmed, so a crash between the two loses none. */
  private async endReplay(replay: Replay, end: ReplayEnd): Promise<void> {
    const { record, stored, present, presence, services } = this.parts;
    const { saves } = this;
    const { judge, from, aheadFrom, isSpoilt } = end;
    const until = aheadFrom === undefined ? END_OF_TIME : end.horizon;
    const unseen = [...clipHoles(saves.holes, 0, bucketStart(from)), ...clipHoles(saves.holes, until, END_OF_TIME)];
    const holes = joinHoles([...unseen, ...end.holes]);
    const quietUntil = record.archivedAt === null ? end.importedUntil : END_OF_TIME;
    const scope = { quietUntil, until, holes, lag: presence.lag, correctedFrom: end.correctedFrom };
    await services.alerts.reconcile(record.id, from + 1, end.detections, scope);
    await this.showWhatCounts(judge);
    await saves.keepHoles(holes, {
      checkpoints: judge.time === BEFORE_ALL ? [] : [judge.checkpoint()],
      standing: isSpoilt ? "outdated" : "confirmed",
      confirm: true,
      tidy: { ...this.tidying(), judgedUntil: judge.time },
      dropOutdated: isSpoilt ? undefined : { until, holes },
      rollups: [saves.openRollups(judge)],
      row: saves.row(),
    });

    present.replace(judge);
    saves.noteCheckpoint();
    presence.forgetDerived();
    this.announce();
    if (isSpoilt) return replay.again();
    stored.replayed(from, aheadFrom);
    this.#until = judge.settledUntil;
    const restMs = restAfter(end.tookMs);
    if (restMs > 0) this.rest = { from: Math.max(from, stored.first ?? from), until: performance.now() + restMs };
    this.#replay = undefined;
    replay.finish();
  }
}
