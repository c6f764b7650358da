import type { Machine } from "../observation/machine";
import type { OperatingPoint } from "../observation/observation";
import { blend, DAY, HOUR } from "../time";
import { type Blindness, blindVariance } from "./blindness";
import { Curve, type CurveState, type Prediction, SHAPES } from "./curve";
import { createNoise, driftOf, learnDrift, learnWhite, type Noise } from "./noise";
import type { Place } from "./place";
import { restsOnGauge, type Signal } from "./signals";

/** Up to an hour's blocks at one operating point, as sums weighted by samples. It is learnt or dropped whole. */
interface Lesson {
  blocks: number;
  ms: number;
  samples: number;
  load: number;
  head: number;
  ratio: number;
  residual: number;
  variance: number;
  gain: number;
  /** Whether it ranged over known ground, so that it tells of drift and not of the curve. */
  hasMoved: boolean;
}

export interface RelationState {
  curve: CurveState;
  noise: Noise;
  lesson: Lesson | null;
  /** The block before, for differences. */
  last: { residual: number; weight: number } | null;
  /** The part of the residual put down to water levels that no sensor measures. */
  slack: number;
  /** The load over the last day or so, and its mean distance from that. */
  recentLoad: number;
  loadSwing: number;
  /** The residual over the same time. */
  recent: number;
  /** The same, when the load was last within the range of the learning period, which is kept beside it. */
  wear: number;
  firstLoads: [number, number] | null;
  /** Blocks that the curve has learnt from. */
  blocks: number;
}

/** What a block is allowed to teach. */
export interface Schooling {
  /** Whether the learning period is over, so that only unknown ground is learnt. */
  isExtension: boolean;
  /** Whether a drop is suspected, so that nothing may be learnt. */
  isSuspect: boolean;
  /** The longest lesson, in ms: short at first, so that short logs get a baseline. */
  lessonMs: number;
}

/** A lesson ends when the operating point has moved this far, in ln units. */
const LESSON_LOAD_SPAN = 0.08;
const LESSON_HEAD_SPAN = 0.02;
/** A block this many standard deviations from the one before is a start, a stop or a spike. */
const OUTLIER_DEVIATIONS = 4;
/** After the learning period, the curve learns only where its variance is above this share of the drift's. */
const UNSURE_SHARE = 0.55;
/** Unmeasured levels are followed over this time, and take at least half a day to cross their whole range. */
const SLACK_MEMORY = 3 * HOUR;
const SLACK_CROSSING = DAY / 2;
/** A signal that wanders by more than this, in ln units, follows something that is not measured, such as demand. */
const ERRATIC_DRIFT = 0.05;
const FEWEST_BLOCKS = 5;
/** Below this share of design power, the losses that do not fall with load tell; they vary by about this share of it. */
const LOW_LOAD_SHARE = 0.4;
const NO_LOAD_DOUBT = 0.006;
/** A thousandfold, in ln units: beyond it a sensor is wrong, and not the plant. */
const WILDEST_RATIO = 7;
/** The share of the drift that comes from the water sensors, and so grows where the curve is steep. */
const GAINED_DRIFT_SHARE = 0.4;

const prediction: Prediction = { mean: 0, variance: 0 };

export const createRelationState = (): RelationState => ({
  curve: { clusters: [], white: 0, drift: 0 },
  noise: createNoise(),
  lesson: null,
  last: null,
  slack: 0,
  recent: 0,
  recentLoad: 0,
  loadSwing: 0,
  wear: 0,
  firstLoads: null,
  blocks: 0,
});

/** ln of measured over expected, or NaN where the signal cannot be read. */
export function ratioOf(signal: Signal, machine: Machine, point: OperatingPoint): number {
  const measured = point[signal.quantity];
  const expected = measured > 0 ? signal.expected(machine, point) : 0;
  const ratio = Math.log(measured / expected);
  return Math.abs(ratio) < WILDEST_RATIO ? ratio : Number.NaN;
}

/** One signal as it is in a healthy plant: its curve and its noise. */
export class Relation {
  /** Of the latest block, all in ln units: measured over design, healthy over design, and measured over healthy. */
  ratio = Number.NaN;
  healthy = 0;
  residual = Number.NaN;
  /** The standard deviation of all that averaging cannot shrink there, beyond the usual drift. */
  doubt = 0;
  /** The part of it that changes only over days, so that it cannot explain a step. */
  slowDoubt = 0;
  load = 0;
  /** The block's samples, counted as fewer where the noise is larger. */
  weight = 0;
  private gain = 1;
  private curveVariance = 0;
  private head = 0;
  private readonly curve: Curve;

  constructor(
    readonly signal: Signal,
    private readonly machine: Machine,
    readonly state: RelationState,
  ) {
    const waterShape = signal.quantity === "measuredHead" ? SHAPES.head : SHAPES.other;
    this.curve = new Curve(state.curve, signal.quantity === "output" ? SHAPES.output : waterShape);
  }

  /** Whether enough has been learnt, and the signal is steady enough, to judge the plant by. */
  get isReliable(): boolean {
    return this.state.blocks >= FEWEST_BLOCKS && !this.curve.isEmpty && !this.isErratic;
  }

  get isErratic(): boolean {
    return this.state.noise.drift > ERRATIC_DRIFT ** 2;
  }

  /** The standard deviation that noise gives the latest block. */
  get scatter(): number {
    return Math.sqrt(this.state.noise.white / this.weight);
  }

  /** ln of healthy over design at any operating point. */
  healthyAt(point: OperatingPoint, { load }: Place): number {
    return this.curve.predict(load, this.headOf(point), prediction).mean;
  }

  measure(point: OperatingPoint, ratio: number, place: Place, samples: number, blindness: Blindness): void {
    this.ratio = ratio;
    this.residual = ratio;
    if (Number.isNaN(ratio)) return;
    this.load = place.load;
    this.head = this.headOf(point);
    const { mean, variance } = this.curve.predict(this.load, this.head, prediction);
    const isOutput = this.signal.quantity === "output";
    const lowLoadDoubt = isOutput ? NO_LOAD_DOUBT * Math.max(0, Math.exp(-this.load) - 1 / LOW_LOAD_SHARE) : 0;
    this.gain = isOutput ? place.gain : 1;
    this.weight = samples / this.gain ** 2;
    this.healthy = mean;
    this.slowDoubt = lowLoadDoubt;
    this.residual = ratio - mean - this.state.slack;
    this.curveVariance = variance;
    const extraDrift = GAINED_DRIFT_SHARE * (this.gain ** 2 - 1) * driftOf(this.state.noise);
    this.doubt = Math.sqrt(
      variance + extraDrift + lowLoadDoubt ** 2 + blindVariance(this.signal, blindness, this.gain),
    );
    if (Number.isFinite(this.residual + this.doubt)) return;
    this.ratio = Number.NaN;
    this.residual = Number.NaN;
  }

  /** Puts a slow change down to the levels, as far as they could have moved unseen (`blindRange`, ln units). */
  followLevels(blindRange: number, ms: number): void {
    const { state } = this;
    const most = this.signal.headPull * blindRange;
    const fastest = (most * ms) / SLACK_CROSSING;
    const step = this.curve.isEmpty ? 0 : blend(ms, SLACK_MEMORY) * this.residual;
    state.slack = Math.max(-most, Math.min(most, state.slack + Math.max(-fastest, Math.min(fastest, step))));
  }

  /** Learns the noise of single samples. Gives whether the block agrees with the one before. */
  compare(): boolean {
    const { state, residual, weight } = this;
    const { last, noise } = state;
    if (last === null) {
      state.last = { residual, weight };
      return false;
    }
    const share = 1 / weight + 1 / last.weight;
    const difference = residual - last.residual;
    const curveVariance = this.curve.isEmpty ? 0 : this.curveVariance;
    const spread = noise.white * share + curveVariance;
    if (curveVariance < noise.white * share + driftOf(noise)) learnWhite(noise, difference, share);
    last.residual = residual;
    last.weight = weight;
    return difference ** 2 < OUTLIER_DEVIATIONS ** 2 * spread;
  }

  study(ms: number, schooling: Schooling): void {
    const { state, weight } = this;
    const isUnsure = !schooling.isExtension || this.curveVariance > this.sureVariance(this.gain);
    if (state.lesson && (state.lesson.ms >= schooling.lessonMs || (isUnsure && this.hasMovedFrom(state.lesson)))) {
      this.finishLesson(state.lesson, schooling);
    }
    state.lesson ??= {
      blocks: 0,
      ms: 0,
      samples: 0,
      load: 0,
      head: 0,
      ratio: 0,
      residual: 0,
      variance: 0,
      gain: 0,
      hasMoved: false,
    };
    const { lesson } = state;
    lesson.hasMoved ||= lesson.samples > 0 && this.hasMovedFrom(lesson);
    lesson.blocks++;
    lesson.ms += ms;
    lesson.samples += weight;
    lesson.load += weight * this.load;
    lesson.head += weight * this.head;
    lesson.ratio += weight * this.ratio;
    lesson.residual += weight * this.residual;
    lesson.variance += weight * this.curveVariance;
    lesson.gain += weight * this.gain;
    if (!schooling.isSuspect) state.blocks++;
    // A lone block waits for the next, in case the machine stopped within it.
    if (lesson.ms >= schooling.lessonMs && lesson.blocks > 1) this.finishLesson(lesson, schooling);
  }

  /** A logger's mean over a stop looks like a new, low operating point, though the machine never ran there. */
  noteStop(): void {
    if (this.state.lesson?.blocks === 1) this.state.lesson = null;
  }

  /** Forgets what led up to a drop. */
  dropLesson(): void {
    this.state.lesson = null;
    this.state.recent = 0;
    this.state.wear = 0;
  }

  seal(): void {
    this.curve.seal();
    const loads = this.state.curve.clusters.map(({ load }) => load);
    if (loads.length > 0) this.state.firstLoads = [Math.min(...loads), Math.max(...loads)];
  }

  private headOf({ grossHead, measuredHead }: OperatingPoint): number {
    return Math.log((restsOnGauge(this.signal) ? measuredHead : grossHead) / this.machine.model.designHead);
  }

  private hasMovedFrom({ load, head, samples }: Lesson): boolean {
    if (Math.abs(this.load - load / samples) > LESSON_LOAD_SPAN) return true;
    return Math.abs(this.head - head / samples) > LESSON_HEAD_SPAN;
  }

  private sureVariance(gain: number): number {
    return UNSURE_SHARE * gain ** 2 * driftOf(this.state.noise);
  }

  private finishLesson(lesson: Lesson, { isExtension, isSuspect }: Schooling): void {
    const { state, curve } = this;
    const { noise } = state;
    const { ms, samples } = lesson;
    const [residual, variance, gain] = [lesson.residual / samples, lesson.variance / samples, lesson.gain / samples];
    const drift = driftOf(noise);
    state.lesson = null;
    if (variance < 2 * (drift * gain ** 2 + noise.white / samples)) {
      const driftGain = 1 + GAINED_DRIFT_SHARE * (gain ** 2 - 1);
      if (!(isSuspect && isExtension)) learnDrift(noise, residual - state.recent, { samples, ms, driftGain });
      const share = Math.min(0.1, blend(ms, DAY));
      state.recent += share * (residual - state.recent);
      const move = lesson.load / samples - state.recentLoad;
      state.recentLoad += share * move;
      state.loadSwing += share * (Math.abs(move) - state.loadSwing);
      const [least, most] = state.firstLoads ?? [Infinity, -Infinity];
      if (lesson.load / samples >= least && lesson.load / samples <= most) state.wear = state.recent;
    }
    if (isSuspect || lesson.hasMoved || (isExtension && variance < this.sureVariance(gain))) return;
    // Wear already seen on known ground is kept out of the new.
    const wear = isExtension ? Math.min(0, state.wear + Math.sqrt(drift)) : 0;
    if (curve.isEmpty) state.last = null;
    const [load, head, mean] = [lesson.load / samples, lesson.head / samples, lesson.ratio / samples - wear];
    const cluster = { load, head, mean, hours: Math.max(ms, 1) / HOUR, samples, isSealed: false };
    curve.learn(cluster, { white: noise.white, drift }, isExtension);
  }
}
