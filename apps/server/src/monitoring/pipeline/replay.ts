import { type Detection, MINUTE, type Reading, SECOND } from "@headrace/protocol";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import { clipHoles, type Hole, joinHoles } from "./holes";
import { BEFORE_ALL, type Judge, type TimedEvent } from "./judge";
import type { Save } from "./pipeline.repository";
import type { PipelineServices } from "./pipeline-services";
import { type Replayed, ReplayPass } from "./replay-pass";

/** What a pass has found by its end. */
export interface ReplayEnd {
  judge: Judge;
  /** It covers the time after `from`, up to the horizon. */
  from: number;
  horizon: number;
  aheadFrom: number | undefined;
  detections: Detection[];
  holes: Hole[];
  importedUntil: number | undefined;
  /** The earliest time from which a person has changed something. */
  correctedFrom: number | undefined;
  /** Whether it went past a change, so that another pass must follow. */
  isSpoilt: boolean;
  tookMs: number;
}

/** Late data seldom comes alone, so a replay waits for a pause in it, but not for ever. */
const QUIET_MS = SECOND;
const LONGEST_WAIT_MS = 30 * SECOND;
const RETRY_MS = 2 * SECOND;
/** After a long pass, late data waits this many times as long for the next, so that it cannot take the whole server. */
const REST = { afterMs: SECOND, times: 4, longestMs: 15 * MINUTE };
/** A reader waits for a replay for this long after the last change. Most take far less. */
const WORTH_WAITING_MS = 3 * SECOND;

/** How long to rest after a pass that took this long. */
export const restAfter = (tookMs: number): number =>
  tookMs < REST.afterMs ? 0 : Math.min(REST.longestMs, REST.times * tookMs);

/**
 * Brings a site's analysis up to date with its store, from the last checkpoint that still holds. Late data, a dated
 * revision, a baseline reset, a failed write and a crash are all mended this one way, so all end as in-order data would.
 * Its waits are real time, on `performance.now()`.
 */
export class Replay {
  /** Resolves when it ends, or the server stops. */
  readonly done: Promise<void>;
  readonly finish: () => void;
  #dueAt: number;
  #failure: string | undefined;
  /** Only getting past this shows that what failed works again. */
  private failedAt = BEFORE_ALL;
  private latestStart: number;
  private setBackAt = performance.now();
  private pass: ReplayPass | undefined;
  private tookMs = 0;
  private isSpoilt = false;
  /** The time of the earliest checkpoint that it has started from, and what it has found since. */
  private from: number | undefined;
  private events: TimedEvent[] = [];
  private holes: Hole[] = [];
  /** The last sample time that an import has brought to it. Alerts raised by then page no one. */
  private importedUntil: number | undefined;
  private correctedFrom: number | undefined;

  constructor(
    private readonly site: Replayed,
    private readonly services: PipelineServices,
    private restUntil: number,
  ) {
    let finish = (): void => {};
    this.done = new Promise((resolve) => {
      finish = resolve;
    });
    this.finish = finish;
    this.#dueAt = this.setBackAt + QUIET_MS;
    this.latestStart = this.setBackAt + LONGEST_WAIT_MS;
  }

  get dueAt(): number {
    return Math.max(this.#dueAt, this.restUntil);
  }

  /** Why it failed, until it has got past that place. */
  get failure(): string | undefined {
    return this.#failure;
  }

  /** How much longer it is worth waiting for. */
  get patienceMs(): number {
    const now = performance.now();
    const isLong = this.restUntil > now || this.tookMs > WORTH_WAITING_MS || this.#failure !== undefined;
    return isLong ? 0 : this.setBackAt + WORTH_WAITING_MS - now;
  }

  /** No checkpoint of this replay that holds is later than this. */
  get judgedUntil(): number | undefined {
    return this.isSpoilt ? undefined : this.pass?.position;
  }

  hurry(): void {
    this.#dueAt = 0;
    this.restUntil = 0;
  }

  noteImport(until: number): void {
    this.importedUntil = Math.max(this.importedUntil ?? 0, until);
  }

  /**
   * Something has changed at a time. A pass that is beyond it starts again, but late data may do that only for a while:
   * after that the pass goes on to its end, and another follows. So no stream of late data can keep it from ending.
   */
  setBack(time: number, cause: "late data" | "a person"): void {
    const now = performance.now();
    if (cause === "a person") {
      this.restUntil = 0;
      this.correctedFrom = Math.min(this.correctedFrom ?? time, time);
    }
    if (this.pass && time > this.pass.position) return;
    this.setBackAt = now;
    if (this.pass && cause === "late data" && now > this.latestStart) {
      this.isSpoilt = true;
      return;
    }
    this.pass = undefined;
    this.#dueAt = Math.min(now + QUIET_MS, this.latestStart);
  }

  /** Judges one page, and gives its readings. At the last page it also gives all that was found. */
  async advance(
    save: (save: Omit<Save, "siteId">) => Promise<void>,
  ): Promise<{ readings: Reading[]; lastTime?: number; end?: ReplayEnd }> {
    const startedAt = performance.now();
    this.pass ??= await this.start();
    const { readings, lastTime, events, holes, checkpoints, rollups, end } = await this.pass.next();
    await save({ checkpoints, standing: this.isSpoilt ? "outdated" : "provisional", rollups });
    for (const event of events) this.events.push(event);
    this.holes = joinHoles([...this.holes, ...holes]);
    this.tookMs += performance.now() - startedAt;
    if (!end && this.pass.position > this.failedAt) this.#failure = undefined;
    if (!end) return { readings, lastTime };

    const { judge } = this.pass;
    const all = [...this.events.map(({ event }) => event), ...judge.applyResets(END_OF_TIME)];
    const detections = [...new Map(all.map(({ detection }) => [detection.key, detection])).values()];
    const { from = BEFORE_ALL, importedUntil, correctedFrom, isSpoilt, tookMs } = this;
    return {
      readings,
      lastTime,
      end: { ...end, judge, from, detections, holes: this.holes, importedUntil, correctedFrom, isSpoilt, tookMs },
    };
  }

  /** After a spoilt pass, whose findings have been handed over. */
  again(): void {
    this.restUntil = performance.now() + restAfter(this.tookMs);
    this.#dueAt = performance.now() + QUIET_MS;
    this.latestStart = performance.now() + LONGEST_WAIT_MS;
    this.pass = undefined;
    this.from = undefined;
    this.#failure = undefined;
  }

  failed(error: unknown): void {
    this.#failure = String((error as Error).message ?? error);
    this.failedAt = this.pass?.position ?? BEFORE_ALL;
    this.pass = undefined;
    this.#dueAt = performance.now() + RETRY_MS;
  }

  private async start(): Promise<ReplayPass> {
    const checkpoint = await this.services.repository.checkpointBefore(this.site.record.id, END_OF_TIME);
    const pass = new ReplayPass(this.site, this.services, checkpoint);
    const { time } = pass.judge;
    if (this.from !== undefined && this.from <= time) {
      this.events = this.events.filter((event) => event.time <= time);
      this.holes = clipHoles(this.holes, 0, pass.position + 1);
    } else {
      this.from = time;
      // Not with newer figures, or an open alert would differ by whether the server was restarted.
      this.events = pass.judge.toldAlerts().map((detection) => ({ time, event: { type: "updated", detection } }));
      this.holes = [];
    }
    this.isSpoilt = false;
    this.tookMs = 0;
    return pass;
  }
}
