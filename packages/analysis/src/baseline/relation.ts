import type { Machine } from "../observation/machine";
import type { OperatingPoint } from "../observation/observation";
import { blend, DAY, HOUR } from "../time";
import { Curve, type CurveState, type Prediction } from "./curve";
import { createNoise, driftOf, learnDrift, learnWhite, type Noise } from "./noise";
import type { Signal } from "./signals";

/** Up to an hour's blocks at one operating point, as sums weighted by samples. It is learnt or dropped whole. */
interface Lesson {
  ms: number;
  samples: number;
  load: number;
  head: number;
  ratio: number;
  residual: number;
  doubt: number;
}

export interface RelationState {
  curve: CurveState;
  noise: Noise;
  lesson: Lesson | null;
  /** The block before, for differences. */
  last: { residual: number; samples: number } | null;
  /** The part of the residual put down to water levels that no sensor measures. */
  slack: number;
  /** The residual over the last day or so. */
  recent: number;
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

/** Below these shares of design flow and of design efficiency, small offsets swamp the ratios. */
const LEAST_LOAD = 0.12;
const LEAST_EFFICIENCY_SHARE = 0.2;
/** A lesson ends when the operating point has moved this far, in ln units. */
const LESSON_LOAD_SPAN = 0.08;
const LESSON_HEAD_SPAN = 0.02;
/** A block this many standard deviations from the one before is a start, a stop or a spike. */
const OUTLIER_DEVIATIONS = 4;
/** After the learning period, the curve learns only where its variance is above this share of the drift's. */
const UNSURE_SHARE = 0.55;
/** Unmeasured levels are followed over this time, and take at least a day to cross their whole range. */
const SLACK_MEMORY = 3 * HOUR;
const SLACK_CROSSING = DAY;
/** A signal that wanders by more than this, in ln units, follows something that is not measured, such as demand. */
const ERRATIC_DRIFT = 0.05;
const FEWEST_BLOCKS = 5;

const prediction: Prediction = { mean: 0, variance: 0 };

export const createRelationState = (): RelationState => ({
  curve: { clusters: [], white: 0, drift: 0 },
  noise: createNoise(),
  lesson: null,
  last: null,
  slack: 0,
  recent: 0,
  blocks: 0,
});

/** ln of the share of design flow at which a signal is read. */
export function loadOf({ followsFlow }: Signal, machine: Machine, point: OperatingPoint): number {
  const byFlow = point.measuredFlow / machine.model.designFlow;
  return Math.log((followsFlow || Number.isNaN(point.opening) ? byFlow : point.opening) || 1);
}

/** ln of measured over expected, or NaN where the signal cannot be read. */
export function ratioOf(signal: Signal, machine: Machine, point: OperatingPoint): number {
  const measured = point[signal.quantity];
  if (!(measured > 0)) return Number.NaN;
  const expected = signal.expected(machine, point);
  const share = Math.exp(loadOf(signal, machine, point));
  const least = signal.quantity === "output" ? LEAST_EFFICIENCY_SHARE * share * machine.model.designPower : 0;
  return expected > least && share >= LEAST_LOAD ? Math.log(measured / expected) : Number.NaN;
}

/** One signal as it is in a healthy plant: its curve and its noise. */
export class Relation {
  /** Of the latest block, all in ln units: measured over design, healthy over design, and measured over healthy. */
  ratio = Number.NaN;
  healthy = 0;
  residual = Number.NaN;
  /** The standard deviation of the curve there. */
  doubt = 0;
  load = 0;
  private head = 0;
  private readonly curve: Curve;

  constructor(
    readonly signal: Signal,
    private readonly machine: Machine,
    readonly state: RelationState,
  ) {
    this.curve = new Curve(state.curve);
  }

  /** Whether enough has been learnt, and the signal is steady enough, to judge the plant by. */
  get isReliable(): boolean {
    return this.state.blocks >= FEWEST_BLOCKS && !this.curve.isEmpty && !this.isErratic;
  }

  get isErratic(): boolean {
    return this.state.noise.drift > ERRATIC_DRIFT ** 2;
  }

  /** ln of healthy over design at any operating point. */
  healthyAt(point: OperatingPoint): number {
    return this.curve.predict(loadOf(this.signal, this.machine, point), this.headOf(point), prediction).mean;
  }

  /** `blindDoubt` is the standard deviation of a gross head that has lost its sensor, in ln units. */
  measure(point: OperatingPoint, ratio: number, blindDoubt: number): void {
    this.ratio = ratio;
    this.residual = ratio;
    if (Number.isNaN(ratio)) return;
    this.load = loadOf(this.signal, this.machine, point);
    this.head = this.headOf(point);
    const { mean, variance } = this.curve.predict(this.load, this.head, prediction);
    this.healthy = mean;
    this.residual = ratio - mean - this.state.slack;
    this.doubt = Math.sqrt(variance + (this.signal.headPull * blindDoubt) ** 2);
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
  compare(samples: number): boolean {
    const { state, residual } = this;
    const { last, noise } = state;
    if (last === null) {
      state.last = { residual, samples };
      return false;
    }
    const share = 1 / samples + 1 / last.samples;
    const difference = residual - last.residual;
    const isKnownGround = this.curve.isEmpty || this.doubt ** 2 < noise.white * share + driftOf(noise);
    const spread = noise.white * share + (this.curve.isEmpty ? 0 : this.doubt ** 2);
    if (isKnownGround) learnWhite(noise, difference, share);
    last.residual = residual;
    last.samples = samples;
    return difference ** 2 < OUTLIER_DEVIATIONS ** 2 * spread;
  }

  study(samples: number, ms: number, schooling: Schooling): void {
    const { state } = this;
    if (state.lesson && this.hasMovedFrom(state.lesson)) this.finishLesson(state.lesson, schooling);
    state.lesson ??= { ms: 0, samples: 0, load: 0, head: 0, ratio: 0, residual: 0, doubt: 0 };
    const { lesson } = state;
    lesson.ms += ms;
    lesson.samples += samples;
    lesson.load += samples * this.load;
    lesson.head += samples * this.head;
    lesson.ratio += samples * this.ratio;
    lesson.residual += samples * this.residual;
    lesson.doubt += samples * this.doubt;
    if (!schooling.isSuspect) state.blocks++;
    if (lesson.ms >= schooling.lessonMs) this.finishLesson(lesson, schooling);
  }

  /** Forgets what led up to a drop. */
  dropLesson(): void {
    this.state.lesson = null;
    this.state.recent = 0;
  }

  seal(): void {
    this.curve.seal();
  }

  private headOf({ grossHead, measuredHead }: OperatingPoint): number {
    const restsOnGauge = this.signal.quantity === "output" && this.signal.headPull === 0;
    return Math.log((restsOnGauge ? measuredHead : grossHead) / this.machine.model.designHead);
  }

  private hasMovedFrom({ load, head, samples }: Lesson): boolean {
    if (Math.abs(this.load - load / samples) > LESSON_LOAD_SPAN) return true;
    return Math.abs(this.head - head / samples) > LESSON_HEAD_SPAN;
  }

  private finishLesson(lesson: Lesson, { isExtension, isSuspect }: Schooling): void {
    const { state, curve } = this;
    const { noise } = state;
    const { ms, samples } = lesson;
    const [residual, doubt] = [lesson.residual / samples, lesson.doubt / samples];
    const drift = driftOf(noise);
    state.lesson = null;
    if (doubt ** 2 < 2 * (drift + noise.white / samples)) {
      if (!(isSuspect && isExtension)) learnDrift(noise, residual - state.recent, samples, ms);
      state.recent += Math.min(0.1, blend(ms, DAY)) * (residual - state.recent);
    }
    if (isSuspect || (isExtension && doubt ** 2 < UNSURE_SHARE * drift)) return;
    // Wear already seen on known ground is kept out of the new.
    const wear = isExtension ? Math.min(0, state.recent + Math.sqrt(drift)) : 0;
    if (curve.isEmpty) state.last = null;
    const [load, head, mean] = [lesson.load / samples, lesson.head / samples, lesson.ratio / samples - wear];
    const cluster = { load, head, mean, hours: Math.max(ms, 1) / HOUR, samples, isSealed: false };
    curve.learn(cluster, { white: noise.white, drift }, isExtension);
  }
}
