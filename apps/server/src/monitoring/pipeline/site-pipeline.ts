import { type BaselineStatus, type Derived, MINUTE, type Reading } from "@headrace/protocol";
import type { Source } from "../../records/corrections/change";
import type { Overlay } from "../../records/corrections/overlay";
import { toStored } from "../../records/readings/point-fields";
import type { StoreRefusal } from "../../records/readings/reading-store";
import { END_OF_TIME, type RollupChange } from "../../records/rollups/rollups.repository";
import { Admission } from "./admission";
import { BEFORE_ALL, type Findings } from "./judge";
import { JudgedHistory } from "./judged-history";
import type { SavedPipeline } from "./pipeline.repository";
import { PresentAnalysis } from "./present-analysis";
import { SiteChores } from "./site-chores";
import type { SiteParts } from "./site-parts";
import { SiteSaves } from "./site-saves";
import { SiteTeaching } from "./site-teaching";
import { StoredSpan } from "./stored-span";

/** What became of readings that were handed in. */
export interface Absorbed {
  /** The times of those that were new, or differed from what was stored. */
  changed: number[];
  refusals?: StoreRefusal[];
}

/** Readings older than this are history, which a chart on screen does not already have. */
const LIVE_MS = MINUTE;

/**
 * Takes one site's readings through the analysis to the store, the rollups and the alerts. Only the site's owner holds
 * it, and the owner runs its `async` methods one at a time.
 */
export class SitePipeline {
  readonly history: JudgedHistory;
  readonly chores: SiteChores;
  readonly teaching: SiteTeaching;
  private readonly parts: SiteParts;
  private readonly saves: SiteSaves;
  private readonly admission: Admission;

  constructor(
    { record, presence, services, listener }: Pick<SiteParts, "record" | "presence" | "services" | "listener">,
    saved?: SavedPipeline,
    changedUntil?: number,
  ) {
    const stored = new StoredSpan(saved?.row);
    const guidance = { resets: saved?.resets ?? [], known: saved?.known ?? [] };
    const present = new PresentAnalysis(record, guidance, saved?.checkpoint);
    this.parts = { record, services, listener, presence, stored, guidance, present };
    this.saves = new SiteSaves(this.parts, saved?.holes);
    this.history = new JudgedHistory(this.parts, this.saves, saved?.checkpoint, changedUntil);
    this.admission = new Admission(this.parts, this.saves, this.history);
    this.chores = new SiteChores(this.parts, this.saves, this.history);
    this.teaching = new SiteTeaching(guidance.known, {
      newestTime: () => (this.history.replay ? Math.max(present.time, stored.last ?? 0) : present.time),
      save: (known) => this.saves.save({ known, row: this.saves.row() }),
    });
  }

  get span(): Pick<StoredSpan, "first" | "last" | "writtenUntil" | "expiredUntil" | "aheadFrom" | "unchecked"> {
    return this.parts.stored;
  }

  get holeFoundAt(): number {
    return this.saves.holeFoundAt;
  }

  /** The time of the newest reading that the analysis has taken. */
  get presentTime(): number {
    return this.parts.present.time;
  }

  peek(reading: Reading): Derived {
    return this.parts.present.judge.peek(reading);
  }

  baseline(): BaselineStatus {
    return this.parts.present.judge.baseline();
  }

  /** The newest rollups as they stand, where the table does not have them yet. */
  unsavedRollups(): RollupChange | undefined {
    const isUnsaved = this.saves.checkpointAt !== undefined && !this.history.replay;
    return isUnsaved ? this.saves.openRollups(this.parts.present.judge) : undefined;
  }

  /** While the store was away, it may have been restored or replaced. */
  distrustStore(): void {
    this.parts.stored.distrust();
  }

  /**
   * Stores readings that are in time order. Alerts from readings that are not `live` page no one. While the store writes,
   * only their times are held: a busy server has tens of thousands waiting, and what lives that long is dear to collect.
   */
  absorb(given: Reading[], live: boolean, source?: Source): Promise<Absorbed> {
    const { admission, history } = this;
    if (source || (given[0] as Reading).time <= history.changes.reach)
      return this.absorbAmongChanges(given, live, source);
    if (admission.isPlain(given)) return this.take(given, live);
    return admission.admit(given).then((readings) => this.take(readings, live));
  }

  private async absorbAmongChanges(given: Reading[], live: boolean, source: Source | undefined): Promise<Absorbed> {
    const { history } = this;
    const { presence, present } = this.parts;
    const prepared = await history.changes.prepare(given, source);
    const { overlay, altered } = prepared;
    if (!live && altered.length > 0) history.replay?.noteImport(altered.at(-1) as number);
    const { changed, refusals } = await this.take(await this.admission.admit(given, prepared), live, overlay);
    // They were shown as they came, and the end of a replay may have put others in their place meanwhile.
    const mayShowWrongly = overlay !== undefined || (presence.latestTime ?? BEFORE_ALL) < present.time;
    if (mayShowWrongly && !history.replay) await history.showWhatCounts(present.judge);
    return { changed: [...new Set([...changed, ...altered])], refusals };
  }

  private take(readings: Reading[], live: boolean, overlay?: Overlay): Promise<Absorbed> {
    const newest = readings.at(-1);
    if (!newest) return Promise.resolve({ changed: [] });
    const { record, stored, present, presence, services } = this.parts;
    const { history } = this;
    const now = services.clock.now();
    stored.willWrite(readings, now);
    if (newest.time >= (stored.aheadFrom ?? END_OF_TIME)) history.fallBehind(END_OF_TIME);
    if (!live) history.replay?.noteImport(newest.time);
    const counted = overlay ? readings.map(overlay.apply) : readings;
    // Present alerts do not wait for a replay. It will have the last word on them, and on the derived values.
    const findings = history.replay ? present.judgeMeanwhile(counted, now) : present.judge.judge(counted);
    history.followPresent();
    const derived = findings.derived.splice(0);
    presence.noteChannels(readings);
    presence.explain(counted.at(-1) as Reading, derived.at(-1) as Derived);
    const points = readings.map((reading, index) => toStored(reading, derived[index] as Derived));
    const times = readings.map(({ time }) => time);
    return this.onceWritten(services.writer.write(record.id, points), times, findings, live);
  }

  private async onceWritten(
    writing: Promise<StoreRefusal[] | undefined>,
    times: number[],
    findings: Findings,
    live: boolean,
  ): Promise<Absorbed> {
    const { record, stored } = this.parts;
    const { clock, log } = this.parts.services;
    let refusals: StoreRefusal[] | undefined;
    try {
      refusals = await writing;
    } catch (error) {
      // The analysis has seen readings that may not be stored.
      this.history.fallBehind(END_OF_TIME);
      throw error;
    }
    stored.holds(times.at(-1) as number);
    this.saves.noteJudged();
    const { events, closed, checkpoints, failure } = findings;
    if (failure) log.error({ err: failure, site: record.id }, "the analysis failed");
    if (events.length > 0 || closed || checkpoints.length > 0) await this.keep(findings, live);
    if (!this.history.replay && clock.now() - (times[0] as number) > LIVE_MS) this.history.announce();
    return { changed: times, refusals };
  }

  /** Alerts go first: a checkpoint says that all before it has been handed over. */
  private async keep({ events, closed, checkpoints }: Findings, live: boolean): Promise<void> {
    const { record, presence, services } = this.parts;
    const { saves, history } = this;
    try {
      const found = events.map(({ event }) => event);
      const telling = { live: live && record.archivedAt === null, lag: presence.lag };
      await services.alerts.record(record.id, found, { ...telling, provisional: history.replay !== undefined });
      if (checkpoints.length > 0) await saves.save({ checkpoints, rollups: closed && [closed], row: saves.row() });
      else if (closed) await saves.save({ rollups: [closed], canWait: true });
    } catch (err) {
      services.log.error(
        { err, site: record.id },
        "findings were not saved; they will be found again from the readings",
      );
      history.fallBehind(END_OF_TIME);
    }
  }
}
