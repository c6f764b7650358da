import { appended } from "../lists";
import { blend, DAY, MINUTE } from "../time";
import type { Tuning } from "../tuning";
import { Curve, type CurveState, type Prediction } from "./curve";
import { blockVariance, createNoise, type Noise } from "./noise";
import { type Design, HEAD_PRIOR, type Relation } from "./relations";
import { createWander, learntVariance, learnWander, type Variances, type Wander } from "./wander";

/** Blocks near one operating point that wait to be learnt, as weighted sums. */
interface TrainingCell {
  key: number;
  weight: number;
  load: number;
  head: number;
  value: number;
  flood: number;
}

export interface NormalState {
  /** The plant's departure from its design is the sum of a curve across load and one across head. */
  byLoad: CurveState;
  byHead: CurveState;
  /** The blocks of this training period, and of the one before, which is learnt once this one has shown no drop. */
  trainingSet: TrainingCell[];
  heldBack: TrainingCell[];
  /** The operating point with its noise taken out. */
  load: number | null;
  head: number;
  /** The load over the last day and the last week. */
  dayLoad: number;
  weekLoad: number;
  /** The mean departure from the curves over days, and over weeks. */
  level: number;
  slowLevel: number;
  /** The part of a gain that has lasted too long, and is too large, to be wander. */
  keptGain: number;
  noise: Noise;
  wander: Wander;
  runningMs: number;
}

export const createNormalState = (tuning: Tuning): NormalState => ({
  byLoad: { bins: [], wander: 0, runningMs: 0 },
  byHead: { bins: [], wander: 0, runningMs: 0 },
  trainingSet: [],
  heldBack: [],
  load: null,
  head: 0,
  dayLoad: 0,
  weekLoad: 0,
  level: 0,
  slowLevel: 0,
  keptGain: 0,
  noise: createNoise(tuning),
  wander: createWander(tuning),
  runningMs: 0,
});

/** Changes this large, in ln units, are real. Smaller ones are mostly noise, and move the operating point slowly. */
const REAL_CHANGE = { load: 0.1, head: 0.03, leastWeight: 0.2 };
/** A gain is kept for good where it passes this many standard deviations of drift. */
const KEPT_GAIN_DEVIATIONS = 3;

/** Readings closer in time than this share their errors, and count as one. */
const SHARED_ERRORS = MINUTE;

/** Filled anew by each comparison. */
const prediction: Prediction = { variance: 0, extraWander: 0, untriedSlope: 0 };

const realShare = (change: number, real: number): number => Math.min(1, (change / real) ** 2);

/** What is normal for one relation of one machine, and how sure that is. The public numbers are of the latest block. */
export class Normal {
  /** ln of measured over the design's value, and over normal. NaN if the block did not allow the comparison. */
  ratio = Number.NaN;
  residual = Number.NaN;
  /** Variances: of the block's noise, of the curves at its operating point, and from a flood and from rounding. */
  variance = 1;
  curveVariance = 0;
  floodVariance = 0;
  roundingVariance = 0;
  /** The variance of the wander that has been seen at this load and not at others. */
  extraWander = 0;
  /** How much of a slow change, in ln units, may be the curve's own error on new ground. */
  untried = 0;
  /** The wander that is allowed for: what has been learnt, and what cannot yet be ruled out. */
  readonly wander: Variances = { quick: 0, smooth: 0, drift: 0 };
  readonly design: Design = { value: Number.NaN, load: 0 };
  /** ln of the share of the design's gross head. */
  head = 0;
  /** The part of the ratio that a known condition explains. */
  explained = 0;
  /** Whether a fall of this relation is tested, and whether the block lies far from its neighbours. */
  isTested = false;
  isOutlier = false;
  private readonly loadCurve: Curve;
  private readonly headCurve: Curve;

  constructor(
    readonly relation: Relation,
    readonly state: NormalState,
    private readonly tuning: Tuning,
  ) {
    this.loadCurve = new Curve(state.byLoad, relation.prior);
    this.headCurve = new Curve(state.byHead, HEAD_PRIOR);
  }

  get isMeasured(): boolean {
    return !Number.isNaN(this.residual);
  }

  get hasLearnt(): boolean {
    return this.state.byLoad.bins.length > 0;
  }

  /** A plant that has been better than its curves for weeks is held to that. One that has been worse is not excused. */
  get gain(): number {
    return Math.max(this.state.slowLevel, this.state.keptGain);
  }

  /** The variance of a day's mean about normal, by what has been learnt alone. */
  get learntWander(): number {
    const { state, tuning } = this;
    return (
      learntVariance(state.wander.quick, tuning.wander.quick) +
      learntVariance(state.wander.smooth, tuning.wander.smooth)
    );
  }

  /** ln of normal over the design's value. */
  at(load: number, head: number): number {
    return this.loadCurve.meanAt(load) + this.headCurve.meanAt(head) + this.gain;
  }

  /**
   * Sets the residual of a measured value against `design`. At a limit, a controller takes `waterPerLoss` more water
   * to make up for a loss. That must not pass for new ground, so the block is placed where the healthy machine would
   * make the same output.
   */
  compare(measured: number, head: number, waterPerLoss: number): void {
    const { design } = this;
    const ratio = Math.log(measured / design.value);
    this.ratio = this.residual = Number.isFinite(ratio) ? ratio : Number.NaN;
    this.explained = 0;
    if (!this.isMeasured) return;
    const residual = ratio - this.at(design.load, head);
    if (this.hasLearnt) design.load += waterPerLoss * residual;
    prediction.variance = prediction.extraWander = 0;
    this.loadCurve.addTo(prediction, design.load);
    this.extraWander = prediction.extraWander;
    // A season that moves the load slowly over new ground teaches the curve and the level at once, and cannot part them.
    this.untried =
      this.tuning.untriedShare * prediction.untriedSlope * Math.abs(this.state.dayLoad - this.state.weekLoad);
    this.headCurve.addTo(prediction, head);
    this.head = head;
    this.residual = residual;
    this.curveVariance = prediction.variance;
  }

  /** Weighs the block, and learns the noise and the wander from it. Both come from changes, so this goes on for ever. */
  weigh(time: number, ms: number, samples: number): void {
    const { state, tuning, residual } = this;
    this.variance = blockVariance(
      state.noise,
      residual,
      this.design.load,
      Math.max(1, Math.min(samples, ms / SHARED_ERRORS)),
      tuning,
    );
    this.isOutlier = this.variance > state.noise.usual;
    state.runningMs += ms;
    state.dayLoad += (ms / Math.min(DAY + ms, state.runningMs) || 0) * (this.design.load - state.dayLoad);
    state.weekLoad += (ms / Math.min(7 * DAY + ms, state.runningMs) || 0) * (this.design.load - state.weekLoad);
    if (!this.hasLearnt) return;
    const block = { residual, weight: 1 / this.variance, doubt: this.curveVariance + this.floodVariance };
    learnWander(state.wander, time, block, this.wander, tuning);
  }

  /** Puts a block of the healthy plant into the training set. With `keepsLevel`, only the curves' shape will learn. */
  train(ms: number, keepsLevel: boolean): void {
    const { state, tuning } = this;
    const departure = this.residual + this.gain;
    if (keepsLevel) this.followLevel(departure, ms);
    if (this.isOutlier) return;
    // A high reading of flow lowers the ratio and raises the load together. Placed by it, a curve would learn a slope
    // that the plant does not have, so a block is placed mostly by the blocks before it.
    const [loadChange, headChange] = [this.design.load - (state.load ?? -1e3), this.head - state.head];
    const loadShare = realShare(loadChange, REAL_CHANGE.load);
    const headShare = state.load === null ? 1 : realShare(headChange, REAL_CHANGE.head);
    const load = this.design.load - (1 - loadShare) * loadChange;
    const head = this.head - (1 - headShare) * headChange;
    state.load = this.design.load - (1 - Math.max(REAL_CHANGE.leastWeight, loadShare)) * loadChange;
    state.head = this.head - (1 - Math.max(REAL_CHANGE.leastWeight, headShare)) * headChange;

    const key = 1000 * this.loadCurve.cellOf(load) + this.headCurve.cellOf(head);
    let cell = state.trainingSet.findLast((each) => each.key === key);
    if (cell === undefined) {
      cell = { key, weight: 0, load: 0, head: 0, value: 0, flood: 0 };
      state.trainingSet = appended(state.trainingSet, cell);
    }
    const weight = 1 / Math.max(this.variance, tuning.noise.least ** 2);
    cell.weight += weight;
    cell.load += weight * load;
    cell.head += weight * head;
    cell.value += weight * (departure - state.level + this.loadCurve.meanAt(load) + this.headCurve.meanAt(head));
    cell.flood += weight * this.floodVariance;
  }

  /**
   * Ends a training period, and learns the one before it: only on new ground if a drop is suspected. Gives the change of
   * normal at the latest block's point.
   */
  commit(isSuspect: boolean): number {
    const { state, loadCurve, headCurve } = this;
    const before = this.at(this.design.load, this.head);
    for (const cell of this.hasLearnt ? state.heldBack : state.trainingSet.splice(0)) {
      const [load, head, value] = [cell.load / cell.weight, cell.head / cell.weight, cell.value / cell.weight];
      if (isSuspect && loadCurve.isTried(load) && headCurve.isTried(head)) continue;
      const noise = (1 + cell.flood) / cell.weight;
      loadCurve.learn(load, value - headCurve.meanAt(head), noise, this.learntWander, state.runningMs);
      headCurve.learn(head, value - loadCurve.meanAt(load), noise, this.learntWander, state.runningMs);
    }
    state.heldBack = state.trainingSet;
    state.trainingSet = [];
    return this.isMeasured ? this.at(this.design.load, this.head) - before : 0;
  }

  /** Takes back what the first part of a drop, before it was proved, added to the level and to the wander. */
  noteRepair(wander: Wander): void {
    this.state.wander = wander;
    this.state.level = Math.max(this.state.level, this.state.slowLevel);
  }

  /** A drop has come and gone by itself, so the plant wanders by at least this standard deviation. */
  noteWander(deviation: number): void {
    const { smooth } = this.state.wander;
    smooth.variance = Math.max(smooth.variance, deviation ** 2);
  }

  /** Forgets the blocks not yet learnt, since a drop has begun among them. */
  discardTraining(): void {
    this.state.trainingSet = [];
    this.state.heldBack = [];
  }

  /** The level moves only where the curves are sure, so that new ground is learnt as shape and wear as level. */
  private followLevel(departure: number, ms: number): void {
    const { state, tuning } = this;
    const wander = this.learntWander;
    const sureness = (wander / (wander + this.curveVariance + this.floodVariance + this.untried ** 2)) ** 2;
    const reach = tuning.outlier * Math.sqrt(wander + state.noise.latest);
    const value = state.level + Math.max(-reach, Math.min(reach, departure - state.level));
    state.level += sureness * blend(ms, tuning.levelMemory) * (value - state.level);
    state.slowLevel += sureness * blend(ms, tuning.gainMemory) * (value - state.slowLevel);
    const slack = KEPT_GAIN_DEVIATIONS * Math.sqrt(this.wander.drift);
    state.keptGain = Math.max(state.keptGain, state.slowLevel - slack);
  }
}
