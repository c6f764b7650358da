import { setTimeout as sleep } from "node:timers/promises";
import { type BaselineStatus, HOUR, type Reading, type SiteDeletion, type SiteDocument } from "@headrace/protocol";
import { NotFoundException } from "@nestjs/common";
import { UnavailableError } from "../../platform/runtime/unavailable-error";
import type { Change, Correction } from "../../records/corrections/change";
import type { Point } from "../../records/readings/point-fields";
import { inTimeOrder } from "../../records/readings/time-order";
import { RecentOutput } from "../../records/rollups/recent-output";
import { END_OF_TIME, type RollupChange } from "../../records/rollups/rollups.repository";
import type { SiteRecord } from "../../registry/sites/site-record";
import type { Revising, SitesService } from "../../registry/sites/sites.service";
import type { BaselineReset, Lesson, TaughtCondition } from "../pipeline/guidance";
import type { SavedPipeline } from "../pipeline/pipeline.repository";
import type { PipelineServices } from "../pipeline/pipeline-services";
import { Presence } from "../pipeline/presence";
import type { Replay } from "../pipeline/replay";
import { type Absorbed, SitePipeline } from "../pipeline/site-pipeline";
import { Mailbox, type Waiting } from "./mailbox";
import type { Answer, Delivery, Handlers, SiteState, Stored } from "./messages";
import { receipts } from "./receipts";
import type { Behind, ReplayScheduler } from "./replay-scheduler";

export interface OwnerServices {
  pipeline: PipelineServices;
  sites: SitesService;
  scheduler: ReplayScheduler;
}

/**
 * The one holder of a site's live state. The rest of the server reaches it only by `SiteOwners.send`, with the messages
 * of messages.ts. The methods after those are for the server that holds it, which calls them on its timers.
 */
export class SiteOwner implements Handlers, Behind {
  private readonly presence: Presence;
  private readonly pipeline: SitePipeline;
  private readonly mailbox = new Mailbox((turn) => this.storeTurn(turn));
  /** Read from the table when it is first wanted, and kept up to date from then on. */
  private recent: RecentOutput | undefined;
  private erased: SiteDeletion | undefined;
  private isRetired = false;

  constructor(
    readonly record: SiteRecord,
    private readonly services: OwnerServices,
    saved?: SavedPipeline,
    changedUntil?: number,
  ) {
    this.presence = new Presence(saved?.row.presence);
    const listener = {
      fellBehind: () => services.scheduler.add(this),
      savedRollups: (changes: RollupChange[]) => {
        for (const change of changes) this.recent?.replace(change, services.pipeline.clock.now());
      },
    };
    this.pipeline = new SitePipeline(
      { record, presence: this.presence, services: services.pipeline, listener },
      saved,
      changedUntil,
    );
  }

  store(delivery: Delivery): Promise<Stored> {
    if (delivery.live && this.pipeline.history.replay) this.services.scheduler.prefer(this);
    return this.mailbox.deliver(delivery);
  }

  revise({ document, revising }: { document: SiteDocument; revising: Revising }): Promise<void> {
    const { sites, pipeline } = this.services;
    return this.change(async () => {
      // Until there are readings, an edit is a correction: logs imported later should not meet the mistake.
      const from = revising.from ?? (this.pipeline.span.first === null ? "start" : pipeline.clock.now());
      if (!sites.isChange(this.record.id, document, from)) return;
      // First, so that a crash between the two cannot leave history judged by the old design.
      await this.pipeline.history.rewind(from === "start" ? 0 : from, "a person");
      await sites.save(document, { ...revising, from });
    });
  }

  resetBaseline({ period }: { period: BaselineReset["period"] }): Promise<void> {
    return this.change(() => this.pipeline.history.resetBaseline(period));
  }

  teach(lesson: Lesson): Promise<void> {
    return this.change(() => this.pipeline.teaching.teach(lesson));
  }

  unteach({ alertId, author }: { alertId: string; author: string }): Promise<TaughtCondition> {
    const { clock } = this.services.pipeline;
    return this.change(() => this.pipeline.teaching.undo(alertId, { by: author, at: clock.now() }));
  }

  recompute({ from }: { from: number }): Promise<void> {
    return this.change(() => this.pipeline.history.rewind(from, "a person"));
  }

  correct(correction: Correction): Promise<Change> {
    return this.change(() => this.pipeline.history.changes.correct(correction));
  }

  undo({ id, author }: { id: string; author: string }): Promise<Change> {
    return this.change(() => this.pipeline.history.changes.undo(id, author));
  }

  redo({ id, author }: { id: string; author: string }): Promise<Change> {
    return this.change(() => this.pipeline.history.changes.redo(id, author));
  }

  erase(): Promise<SiteDeletion> {
    const { store, writer } = this.services.pipeline;
    return this.mailbox.run(async () => {
      if (this.erased) return this.erased;
      if (writer.outage) throw writer.outage;
      this.erased = { readingsKept: !(await store.expire(this.record.id, END_OF_TIME)) };
      this.pipeline.history.replay?.finish();
      this.mailbox.stopWaiting();
      return this.erased;
    });
  }

  show({ readings, isDevice }: { readings: Reading[]; isDevice: boolean }): void {
    const { clock, events } = this.services.pipeline;
    const { id, site } = this.record;
    if (this.presence.hear(readings, clock.now(), site, isDevice)) events.emit("reading", { siteId: id });
  }

  status(): SiteState {
    const { span, presentTime } = this.pipeline;
    const { holes, replay } = this.pipeline.history;
    const { presence } = this;
    return {
      firstTime: span.first,
      lastTime: span.last,
      writtenUntil: span.writtenUntil,
      expiredUntil: span.expiredUntil,
      holes,
      channels: presence.channels,
      patience: presence.patience(this.record.site),
      lag: presence.lag,
      pointBefore: presence.pointBefore,
      judgedTime: presentTime,
      recomputing: replay !== undefined,
    };
  }

  latest(): Point | undefined {
    return this.presence.point((reading) => this.pipeline.peek(reading));
  }

  baseline(): BaselineStatus {
    return this.pipeline.baseline();
  }

  knownConditions(): TaughtCondition[] {
    return this.pipeline.teaching.list();
  }

  unsavedRollups(): RollupChange | undefined {
    return this.pipeline.unsavedRollups();
  }

  async recentOutput({ since, firstHour }: { since: number; firstHour: number }): Promise<Answer<"recentOutput">> {
    const { rollups, clock } = this.services.pipeline;
    const now = clock.now();
    this.recent ??= await RecentOutput.read(rollups, this.record.id, now);
    const unsaved = this.pipeline.unsavedRollups();
    if (unsaved) this.recent.replace(unsaved, now);
    const hours: (number | null)[] = [];
    for (let hour = firstHour; hour <= now; hour += HOUR) hours.push(this.recent.meanOutput(hour, hour + HOUR));
    return { deliveredWh: this.recent.deliveredWh(since, now), hours };
  }

  async catchUp({ briefly }: { briefly: boolean }): Promise<void> {
    const { replay } = this.pipeline.history;
    if (!replay) return;
    const { patienceMs } = replay;
    if (briefly && (patienceMs <= 0 || this.services.pipeline.writer.outage)) return;
    replay.hurry();
    this.services.scheduler.hurry(this);
    await (briefly ? Promise.race([replay.done, sleep(patienceMs, undefined, { ref: false })]) : replay.done);
  }

  get replay(): Pick<Replay, "dueAt" | "failure" | "finish"> | undefined {
    return this.erased || this.isRetired ? undefined : this.pipeline.history.replay;
  }

  get isErased(): boolean {
    return this.erased !== undefined;
  }

  /** Whether the next start must look at its store. */
  get isBehind(): boolean {
    return this.pipeline.history.replay !== undefined || this.pipeline.span.aheadFrom !== undefined;
  }

  get hasHoles(): boolean {
    return this.pipeline.history.holes.length > 0;
  }

  get needsStoreCheck(): boolean {
    return this.pipeline.span.unchecked !== undefined && !this.pipeline.history.replay;
  }

  get hearing(): Pick<Presence, "heardAt" | "latestTime" | "patience" | "staleSince"> {
    return this.presence;
  }

  foundHoleWithin(ms: number): boolean {
    return this.services.pipeline.clock.uptime() - this.pipeline.holeFoundAt < ms;
  }

  recover(): void {
    this.pipeline.history.recover();
  }

  replayPage(): Promise<void> {
    return this.chore(() => this.pipeline.history.replayPage());
  }

  checkStore(): Promise<void> {
    return this.chore(() => this.pipeline.chores.checkStore());
  }

  /** Undefined if there is nothing to do. */
  upkeep(isStopping: boolean): Promise<void> | undefined {
    return this.pipeline.chores.isDueForUpkeep(isStopping)
      ? this.chore(() => this.pipeline.chores.upkeep())
      : undefined;
  }

  /** Gives the time up to which raw readings may be deleted. */
  async closeBefore(time: number): Promise<number> {
    await this.chore(() => this.pipeline.chores.closeBefore(time));
    return this.pipeline.span.expiredUntil;
  }

  storeIsBack(): void {
    this.pipeline.distrustStore();
    this.retry();
  }

  retry(): void {
    this.mailbox.resume();
  }

  drain(): Promise<void> {
    return this.mailbox.drain();
  }

  /** Ends its work, since the site goes to another server. What was already in its mailbox is carried out first. */
  async retire(maySave: boolean): Promise<void> {
    try {
      await this.drain();
      if (maySave) await this.upkeep(true);
    } finally {
      this.isRetired = true;
      await this.drain();
      this.pipeline.history.replay?.finish();
    }
  }

  /** What someone has asked for. */
  private change<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.mailbox.run(() => (this.erased ? Promise.reject(this.gone()) : work()));
  }

  /** What a timer has asked for. */
  private chore(work: () => Promise<void>): Promise<void> {
    return this.mailbox.run(() => (this.erased || this.isRetired ? Promise.resolve() : work()));
  }

  private gone(): Error {
    return new NotFoundException(`The site "${this.record.id}" is being deleted.`);
  }

  /** Not `async`, and the readings are let go, so that only a patient message's outlive the wait for the store. */
  private storeTurn(turn: Waiting[]): Promise<void> {
    const { outage } = this.services.pipeline.writer;
    if (this.erased) throw this.gone();
    if (outage) throw outage;
    const first = turn[0] as Waiting;
    const readings = turn.length === 1 ? first.readings : inTimeOrder(turn.flatMap((entry) => entry.readings));
    const times = turn.map((entry) => entry.readings.map(({ time }) => time));
    for (const entry of turn) if (!entry.patient) entry.readings = [];
    return this.answer(turn, times, readings.length, this.pipeline.absorb(readings, first.live, first.source));
  }

  private async answer(turn: Waiting[], times: number[][], count: number, absorbing: Promise<Absorbed>): Promise<void> {
    try {
      const receiptFor = receipts(count, await absorbing, this.pipeline.span.expiredUntil);
      for (const [index, entry] of turn.entries()) entry.resolve(receiptFor(times[index] as number[]));
    } catch (err) {
      if (err instanceof UnavailableError) throw err;
      this.services.pipeline.log.error({ err, site: this.record.id }, "readings could not be stored");
      throw new UnavailableError("Readings cannot be stored now; the log says why.");
    }
  }
}
