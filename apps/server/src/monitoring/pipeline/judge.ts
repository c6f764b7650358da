import { deflateRawSync, inflateRawSync } from "node:zlib";
import { type Analysis, type AnalysisState, BUCKET_MS, createAnalysis, type Rollup } from "@headrace/analysis";
import {
  type BaselineStatus,
  DAY,
  type Derived,
  type Detection,
  type DetectionEvent,
  type Reading,
} from "@headrace/protocol";
import { TAKEN_OUT } from "../../records/corrections/overlay";
import type { RollupChange } from "../../records/rollups/rollups.repository";
import { END_OF_TIME } from "../../records/rollups/rollups.repository";
import { type Revision, revisionAt, type SiteRecord } from "../../registry/sites/site-record";
import type { Guidance } from "./guidance";

export const BEFORE_ALL = -1;

export interface Checkpoint {
  time: number;
  resetId: number;
  closedUntil: number;
  daily: boolean;
  state: Uint8Array;
}

export interface TimedEvent {
  /** The sample time at which the analysis gave the event. */
  time: number;
  event: DetectionEvent;
}

export interface Findings {
  /** One for each reading. */
  derived: Derived[];
  events: TimedEvent[];
  closed?: RollupChange;
  checkpoints: Checkpoint[];
  /** The first error that the analysis threw, if any. */
  failure?: unknown;
}

/** A result keeps its whole chunk alive, and a fleet's checkpoints may all be waiting at once. Most fit in one. */
const DEFLATING = { level: 1, chunkSize: 4096 };

/** The analysis never sees a reading that is taken out, so to it the period is a gap. */
const NO_STEP: ReturnType<Analysis["step"]> = { derived: { state: "unknown" }, events: [], rollups: [] };

const crosses = (period: number, before: number, after: number): boolean =>
  Math.floor(before / period) !== Math.floor(after / period);

/** Runs a site's analysis through its history, under the design and the baseline in force at each time. */
export class Judge {
  private analysis: Analysis;
  private revision: Revision;
  #time: number;
  #resetId: number;
  /** Rollups before this are not this analysis's to write: it has closed them, or they stand over a hole. */
  private closedUntil: number;

  constructor(
    private readonly record: SiteRecord,
    private readonly guidance: Guidance,
    checkpoint?: Checkpoint,
  ) {
    const state: AnalysisState | undefined = checkpoint && JSON.parse(inflateRawSync(checkpoint.state).toString());
    this.revision = revisionAt(record, checkpoint?.time ?? END_OF_TIME);
    this.analysis = this.analysisOf(this.revision, state);
    this.#time = checkpoint?.time ?? BEFORE_ALL;
    this.#resetId = checkpoint?.resetId ?? 0;
    this.closedUntil = checkpoint?.closedUntil ?? 0;
  }

  /** The last sample time judged. */
  get time(): number {
    return this.#time;
  }

  /** The time of the last reading that counted: as `time`, unless the last were taken out. */
  get lastCounted(): number | null {
    return this.analysis.lastTime;
  }

  /** The last baseline reset carried out. */
  get resetId(): number {
    return this.#resetId;
  }

  /** A reading up to this time can be counted only by a replay. */
  get settledUntil(): number {
    return Math.max(this.#time, this.closedUntil - 1);
  }

  baseline(): BaselineStatus {
    return this.analysis.baseline();
  }

  openAlerts(): Detection[] {
    return this.analysis.openAlerts();
  }

  toldAlerts(): Detection[] {
    return this.analysis.toldAlerts();
  }

  keepRollupsUntil(time: number): void {
    this.closedUntil = Math.max(this.closedUntil, time);
  }

  /** Judges the next readings. It takes a checkpoint at the end of each day, and after `denseFrom` of each bucket. */
  judge(readings: Reading[], denseFrom = END_OF_TIME): Findings {
    const findings: Findings = { derived: [], events: [], checkpoints: [] };
    let closed: Rollup[] | undefined;
    const closedBefore = this.closedUntil;
    for (const reading of readings) {
      const { time } = reading;
      const last = this.#time;
      if (last !== BEFORE_ALL && crosses(time > denseFrom ? BUCKET_MS : DAY, last, time)) {
        findings.checkpoints.push(this.checkpoint(crosses(DAY, last, time)));
      }
      try {
        this.revise(time);
        if (this.guidance.resets.length > 0)
          for (const event of this.applyResets(time)) findings.events.push({ time, event });
        const { derived, events, rollups } = reading.values === TAKEN_OUT ? NO_STEP : this.analysis.step(reading);
        findings.derived.push(derived);
        for (const event of events) findings.events.push({ time, event });
        for (const rollup of rollups) {
          if (rollup.start < this.closedUntil) continue;
          closed ??= [];
          closed.push(rollup);
          this.closedUntil = rollup.start + BUCKET_MS;
        }
      } catch (error) {
        // A reading that the analysis cannot take is still stored, and must not block those behind it.
        findings.failure ??= error;
        findings.derived.push({ state: "unknown" });
      }
      this.#time = time;
    }
    if (closed) findings.closed = { siteId: this.record.id, from: closedBefore, to: this.closedUntil, rollups: closed };
    return findings;
  }

  /** What a reading would be judged to show, changing nothing. */
  peek(reading: Reading): Derived {
    try {
      return reading.values === TAKEN_OUT ? NO_STEP.derived : this.analysis.peek(reading);
    } catch {
      // `judge` reports the failure when the reading gets there.
      return { state: "unknown" };
    }
  }

  /** Carries out the resets that stand before a time and are still to do. */
  applyResets(before: number): DetectionEvent[] {
    const due = this.guidance.resets.filter(({ id, after }) => id > this.#resetId && after < before);
    return due.flatMap(({ id, period }) => {
      this.#resetId = id;
      return this.analysis.resetBaseline(period);
    });
  }

  /** The rollups from the closed ones up to a time, as they would stand if the readings ended here. */
  openRollups(until: number): RollupChange {
    const from = this.closedUntil;
    const rollups = this.analysis.openRollups().filter(({ start }) => start >= from && start < until);
    return { siteId: this.record.id, from, to: until, rollups };
  }

  checkpoint(daily = false): Checkpoint {
    const state = deflateRawSync(JSON.stringify(this.analysis.snapshot()), DEFLATING);
    return { time: this.#time, resetId: this.#resetId, closedUntil: this.closedUntil, daily, state };
  }

  /** The server raises `no-data` by the wall clock, so the analysis need not when readings resume. */
  private analysisOf({ site }: Revision, state: AnalysisState | undefined): Analysis {
    return createAnalysis(site, state, { gapAlerts: false, known: this.guidance.known });
  }

  private revise(time: number): void {
    const revision = revisionAt(this.record, time);
    if (revision === this.revision) return;
    const state = this.#time === BEFORE_ALL ? undefined : this.analysis.snapshot();
    this.analysis = this.analysisOf(revision, state);
    this.revision = revision;
  }
}
