import { appended } from "../lists";
import { DAY } from "../time";

/** The weighted mean of what was measured in one narrow range of a curve's axis. */
export interface Bin {
  cell: number;
  x: number;
  mean: number;
  /** The training periods that it rests on. One with few or noisy readings counts for less than one. */
  visits: number;
  /** The variance of their means about its own, less their noise. */
  scatter: number;
  /** The running time, in ms, at which it was first learnt. */
  born: number;
}

export interface CurveState {
  bins: Bin[];
  /** The variance of a training period's mean anywhere on the curve, as it stood when the bins last changed. */
  wander: number;
  runningMs: number;
}

/** What is expected of a curve before it is measured. All are standard deviations, in ln units on both axes. */
export interface CurvePrior {
  cellWidth: number;
  slope: number;
  curvature: number;
  /** The change of slope at a kink, as where a second jet opens. */
  kink: number;
  /** All three grow by this power of one over the load, since real curves part from the design ever faster there. */
  stretch: number;
}

export interface Prediction {
  variance: number;
  /** How much more than usual the plant wanders there, as a variance. */
  extraWander: number;
  /** The standard deviation of its slope, as far as the curve there is too new to have been checked by a return. */
  untriedSlope: number;
}

/** A straight line that serves one cell, with the covariance of its level and slope. */
interface Line {
  cell: number;
  x: number;
  level: number;
  slope: number;
  levelVariance: number;
  covariance: number;
  slopeVariance: number;
  untriedSlope: number;
  extraWander: number;
}

/** A plant may lie this far from its drawings. */
const UNKNOWN: Line = {
  cell: 0,
  x: 0,
  level: 0,
  slope: 0,
  levelVariance: 0.3 ** 2,
  covariance: 0,
  slopeVariance: 0,
  extraWander: 0,
  untriedSlope: 0,
};
const NO_LINES: readonly Line[] = [];
const MOST_STRETCH = 8;
/** A bin remembers about a month of running, so a poor start is outgrown. */
const MOST_VISITS = 120;
const TRIED_AFTER = 5 * DAY;
const MOST_SURPRISE = 16;
/** Periods that follow each other share their wander, so this many count as one. */
const VISITS_ALIKE = 2;
/** Beyond the last bin, a slope may fade or grow by this share of itself. */
const SLOPE_DOUBT = 0.5;

/**
 * How far a healthy plant lies from its design along one axis, by local linear regression. Each bin counts for less
 * with distance, by how far a real curve may bend in between, so the curve is less sure where it has seen less.
 */
export class Curve {
  /** Those fitted since the curve last learnt: seldom more than two or three. */
  private lines = NO_LINES;

  constructor(
    private readonly state: CurveState,
    private readonly prior: CurvePrior,
  ) {}

  cellOf(x: number): number {
    return Math.round(x / this.prior.cellWidth) + 0;
  }

  /** Whether `x` lies in a bin that has been known for days. */
  isTried(x: number): boolean {
    const cell = this.cellOf(x);
    return this.state.bins.some(
      (bin) => bin.cell === cell && this.state.runningMs - bin.born > TRIED_AFTER && bin.visits > VISITS_ALIKE,
    );
  }

  meanAt(x: number): number {
    const line = this.lineAt(x);
    return line.level + line.slope * (x - line.x);
  }

  /** Adds the curve's variance at `x` to `sum`. */
  addTo(sum: Prediction, x: number): void {
    const line = this.lineAt(x);
    const away = x - line.x;
    sum.variance += line.levelVariance + away * (2 * line.covariance + away * line.slopeVariance);
    sum.extraWander = line.extraWander;
    sum.untriedSlope = line.untriedSlope;
  }

  /** Learns the mean of one training period. `noise` is its variance from the readings alone. */
  learn(x: number, value: number, noise: number, wander: number, runningMs: number): void {
    const { state } = this;
    const cell = this.cellOf(x);
    const bin = state.bins.find((each) => each.cell === cell);
    const line = bin && this.lineAt(x);
    const visit = wander / (wander + noise);
    state.wander = wander;
    state.runningMs = runningMs;
    this.lines = NO_LINES;
    if (bin === undefined || line === undefined) {
      state.bins = appended(state.bins, { cell, x, mean: value, visits: visit, scatter: 0, born: runningMs });
      return;
    }
    const surprise = value - bin.mean - line.slope * (x - bin.x);
    const square =
      Math.min(surprise ** 2, MOST_SURPRISE * (wander + noise + bin.scatter)) / (1 + 1 / bin.visits) - noise;
    bin.visits = Math.min(bin.visits + visit, MOST_VISITS);
    const share = visit / bin.visits;
    bin.scatter = Math.max(0, bin.scatter + (visit / (bin.visits + 1)) * (square - bin.scatter));
    bin.x += share * (x - bin.x);
    bin.mean += share * (value - bin.mean);
  }

  private lineAt(x: number): Line {
    if (this.state.bins.length === 0) return UNKNOWN;
    const cell = this.cellOf(x);
    for (const line of this.lines) if (line.cell === cell) return line;
    const line = this.fit(cell);
    this.lines = appended(this.lines, line);
    return line;
  }

  private stretchAt(x: number): number {
    return Math.min(MOST_STRETCH, Math.exp(-this.prior.stretch * Math.min(0, x)));
  }

  private fit(cell: number): Line {
    const { prior } = this;
    const { bins, wander } = this.state;
    const x = bins.find((each) => each.cell === cell)?.x ?? cell * prior.cellWidth;
    const stretch = this.stretchAt(x);
    let [w, wd, wy, wdy] = [0, 0, 0, 0];
    let wdd = 1 / (prior.slope * stretch) ** 2;
    let nearest = Infinity;
    let leastBend = 0;
    let [scatter, born] = [0, 0];
    for (const bin of bins) {
      const d = bin.x - x;
      const bend =
        (d < 0 ? this.stretchAt(bin.x) * stretch : stretch ** 2) *
        ((prior.curvature * d * d) ** 2 + (prior.kink * d) ** 2);
      const weight = 1 / ((VISITS_ALIKE * Math.max(wander, bin.scatter)) / bin.visits + bend);
      w += weight;
      wd += weight * d;
      wdd += weight * d * d;
      wy += weight * bin.mean;
      wdy += weight * d * bin.mean;
      if (Math.abs(d) >= nearest) continue;
      nearest = Math.abs(d);
      leastBend = bend;
      ({ scatter, born } = bin);
    }
    const age = nearest > prior.cellWidth ? 0 : this.state.runningMs - born;
    const determinant = w * wdd - wd * wd;
    const slope = (w * wdy - wd * wy) / determinant;
    return {
      cell,
      x,
      level: (wdd * wy - wd * wdy) / determinant,
      slope,
      // The bins' errors from bending are not independent, so the nearest's is counted in full.
      levelVariance: wdd / determinant + leastBend + (SLOPE_DOUBT * slope * nearest) ** 2,
      covariance: -wd / determinant,
      slopeVariance: w / determinant,
      extraWander: Math.max(0, scatter - wander),
      untriedSlope: (prior.slope * stretch) / (1 + (age / TRIED_AFTER) ** 4),
    };
  }
}
