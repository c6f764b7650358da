import type { Machine } from "../observation/machine";
import type { OperatingPoint } from "../observation/observation";
import type { Blindness } from "./blindness";
import { createLearning, type Learning, lessonLength, type Period, progressOf } from "./period";
import { NOWHERE, type Place, placeAt, placeByFlow, steady } from "./place";
import { createRelationState, Relation, type RelationState, ratioOf } from "./relation";
import { OUTPUT_SIGNALS, restsOnGauge, SIGNAL, SIGNALS, type Signal } from "./signals";

export interface BaselineState {
  learning: Learning;
  /** One a signal; null until it has been read. */
  relations: (RelationState | null)[];
  /** The signal that gives baseline power, with ln of healthy over design at the last block's design output. */
  guide: { signal: number; healthy: number; expected: number } | null;
  /** The opening and the flow with their noise taken out. */
  opening: number | null;
  flow: number | null;
}

/** The last block's place on the curve serves for readings whose design output is within this share of its own. */
const SAME_PLACE = 0.05;

export const createBaselineState = (): BaselineState => ({
  learning: createLearning(),
  relations: SIGNALS.map(() => null),
  guide: null,
  opening: null,
  flow: null,
});

/** How one machine performs when healthy. */
export class Baseline {
  readonly relations: (Relation | undefined)[];

  constructor(
    private readonly machine: Machine,
    readonly state: BaselineState,
  ) {
    this.relations = SIGNALS.map((signal, index) => {
      const saved = state.relations[index];
      return saved ? new Relation(signal, machine, saved) : undefined;
    });
  }

  /** The relation that gives baseline power. */
  get guide(): Relation | undefined {
    return this.state.guide ? this.relations[this.state.guide.signal] : undefined;
  }

  /** W that the machine made when healthy at this point, or NaN. */
  powerAt(point: OperatingPoint): number {
    const { guide } = this.state;
    const relation = this.guide;
    if (!guide || !relation) return Number.NaN;
    const expected = relation.signal.expected(this.machine, point);
    if (!(expected > 0)) return Number.NaN;
    const isSamePlace = Math.abs(expected / guide.expected - 1) < SAME_PLACE;
    if (isSamePlace) return expected * Math.exp(guide.healthy + relation.state.slack);
    const place = relation.signal.followsFlow
      ? placeByFlow(this.machine, point, point.measuredFlow, point.measuredHead)
      : placeAt(this.machine, point.opening);
    return expected * Math.exp(relation.healthyAt(point, place) + relation.state.slack);
  }

  /** Sets every relation's residual for a block. Gives whether the output could be set against anything. */
  measure(point: OperatingPoint, samples: number, blindness: Blindness): boolean {
    const { machine, relations, state } = this;
    const scatterOf = (index: number): number => Math.sqrt((relations[index]?.state.noise.white ?? 0) / samples) || 1;
    state.opening = steady(state.opening, point.opening, scatterOf(SIGNAL.outputBySetting)) || null;
    state.flow = steady(state.flow, point.measuredFlow, scatterOf(SIGNAL.outputByFlow)) || null;
    const byOpening = placeAt(machine, state.opening ?? Number.NaN);
    const flow = this.measureSignal(SIGNAL.flowBySetting, point, byOpening, samples, blindness);
    // A leak must not pass for a new operating point, so where it is known the flow that the opening should give counts.
    const surplus = flow?.isReliable ? flow.residual : Number.NaN;
    const byFlow = Number.isNaN(surplus)
      ? placeByFlow(machine, point, state.flow ?? Number.NaN, point.measuredHead)
      : placeByFlow(machine, point, point.measuredFlow / Math.exp(surplus), Number.NaN);
    let isMeasured = false;
    for (let index = 0; index < SIGNALS.length; index++) {
      if (index === SIGNAL.flowBySetting) continue;
      const signal = SIGNALS[index] as Signal;
      const { followsFlow, quantity } = signal;
      const isSpeed = quantity === "rpm" || quantity === "generatorRpm";
      let place = followsFlow || (isSpeed && Number.isNaN(point.opening)) ? byFlow : byOpening;
      // Where the levels give the head, output by the gauge adds nothing but the gauge's own faults.
      if (restsOnGauge(signal) && blindness.range === 0) place = NOWHERE;
      if (index === SIGNAL.headByFlow && !Number.isNaN(surplus)) place = NOWHERE;
      const relation = this.measureSignal(index, point, place, samples, blindness);
      if (index < OUTPUT_SIGNALS && relation && !Number.isNaN(relation.ratio)) isMeasured = true;
    }
    const signal = relations.findIndex((each) => each?.isReliable && !Number.isNaN(each.ratio));
    const guide = signal < OUTPUT_SIGNALS ? relations[signal] : undefined;
    if (guide) state.guide = { signal, healthy: guide.healthy, expected: point.output / Math.exp(guide.ratio) };
    else if (!this.guide?.isReliable) state.guide = null;
    return isMeasured;
  }

  /** Learns what it may from the block just measured. During a drop that is only the noise of single samples. */
  learn(block: { start: number; end: number; ms: number }, trust: Trust, blindness: Blindness): void {
    const { learning } = this.state;
    const schooling = { isExtension: learning.isDone, isSuspect: trust !== "sound", lessonMs: lessonLength(learning) };
    for (const relation of this.relations) {
      if (!relation || Number.isNaN(relation.ratio)) continue;
      const isSteady = relation.compare();
      if (trust === "faulty") continue;
      if (trust === "sound") relation.followLevels(blindness.range, block.ms);
      if (isSteady) relation.study(block.ms, schooling);
    }
    if (learning.isDone || trust !== "sound") return;
    learning.from ??= block.start;
    learning.to = block.end;
    learning.runningMs += block.ms;
    learning.blocks++;
  }

  /** Ends the learning period once it is complete. */
  checkProgress(period: Period, time: number): void {
    const { learning } = this.state;
    if (learning.isDone || progressOf(learning, period, time) < 1) return;
    learning.isDone = true;
    for (const relation of this.relations) relation?.seal();
  }

  private measureSignal(
    index: number,
    point: OperatingPoint,
    place: Place,
    samples: number,
    blindness: Blindness,
  ): Relation | undefined {
    const { machine, relations } = this;
    const signal = SIGNALS[index] as Signal;
    const ratio = Number.isNaN(place.load) ? Number.NaN : ratioOf(signal, machine, point);
    if (!relations[index] && !Number.isNaN(ratio)) {
      const fresh = createRelationState();
      this.state.relations[index] = fresh;
      relations[index] = new Relation(signal, machine, fresh);
    }
    relations[index]?.measure(point, ratio, place, samples, blindness);
    return relations[index];
  }
}

/** What the tests make of the plant at a block. */
export type Trust = "sound" | "suspect" | "faulty";
