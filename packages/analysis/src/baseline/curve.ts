/**
 * How far a healthy plant lies from its design, across load and head: a Gaussian process with Matérn 3/2 kernels,
 * fitted to clusters of the operating points seen. Away from them it grows less sure at a known rate.
 */

/** Operating points that lie close together, and the mean of what was measured there. */
export interface Cluster {
  /** ln of the share of design power, and of design head. */
  load: number;
  head: number;
  mean: number;
  hours: number;
  samples: number;
  /** A sealed cluster takes no more data, so that wear cannot creep into it. */
  isSealed: boolean;
}

export interface CurveState {
  clusters: Cluster[];
  /** The variances, of one sample and of slow drift, with which the clusters were last weighed. */
  white: number;
  drift: number;
}

export interface Prediction {
  mean: number;
  variance: number;
}

/** A plant may lie anywhere from its drawings, so the level of the curve is left almost free. */
const LEVEL_VARIANCE = 1;
/** A Matérn 3/2 kernel, from the standard deviation of the curve's slope and the distance over which that changes. */
const kernel = (slope: number, length: number) => ({
  variance: (slope * length) ** 2 / 3,
  rate: Math.sqrt(3) / length,
});
const LOAD = kernel(0.16, 1.5);
const HEAD = kernel(0.25, 0.5);
/** Friction and windage take a fixed toll, so real curves part from the design ever faster as the load falls. */
const LOW_LOAD_STRETCH = 0.5;
/** Points this close, in ln units, share a cluster. */
const LOAD_RADIUS = 0.05;
const HEAD_RADIUS = 0.02;
/** Flow, pressure and speed part from the design more gently than output does, so their clusters are wider. */
const COARSE_FACTOR = 3;
const MOST_CLUSTERS = 28;
/** Drift is taken to forget itself in about this time. */
const DRIFT_HOURS = 12;
/** Once the learning period is over, a new cluster is sealed after this much data. */
const SEALED_AFTER_HOURS = 48;

function matern(distance: number, { variance, rate }: typeof LOAD): number {
  const scaled = rate * Math.abs(distance);
  return variance * (1 + scaled) * Math.exp(-scaled);
}

/** How a quantity may part from the design: the scale of load on which it does so evenly, and how coarsely. */
export interface Shape {
  stretch(load: number): number;
  isCoarse: boolean;
}

const towardsNoLoad = (load: number): number => load - LOW_LOAD_STRETCH * Math.exp(-load);

export const SHAPES = {
  output: { stretch: towardsNoLoad, isCoarse: false },
  // As the flow falls the gauge settles to the static head, whatever the penstock's true friction.
  head: { stretch: Math.exp, isCoarse: true },
  other: { stretch: towardsNoLoad, isCoarse: true },
} satisfies Record<string, Shape>;

const covariance = (loads: number, heads: number): number => LEVEL_VARIANCE + matern(loads, LOAD) + matern(heads, HEAD);
const PRIOR_VARIANCE = covariance(0, 0);

const separation = (a: Cluster, b: Cluster): number =>
  ((a.load - b.load) / LOAD_RADIUS) ** 2 + ((a.head - b.head) / HEAD_RADIUS) ** 2;

function merge(into: Cluster, other: Cluster): void {
  const weight = other.hours / (into.hours + other.hours);
  into.load += weight * (other.load - into.load);
  into.head += weight * (other.head - into.head);
  into.mean += weight * (other.mean - into.mean);
  into.hours += other.hours;
  into.samples += other.samples;
  shorten(into);
}

/** Clusters are most of the saved state, and digits beyond these are noise. */
function shorten(cluster: Cluster): Cluster {
  const round = (value: number, scale: number): number => Math.round(value * scale) / scale + 0;
  cluster.load = round(cluster.load, 1e5);
  cluster.head = round(cluster.head, 1e5);
  cluster.mean = round(cluster.mean, 1e6);
  cluster.hours = round(cluster.hours, 1e3) || 1e-3;
  cluster.samples = round(cluster.samples, 1e2) || 1e-2;
  return cluster;
}

function nearest(clusters: Cluster[], to: Cluster): Cluster | undefined {
  let best: Cluster | undefined;
  for (const cluster of clusters) {
    if (cluster !== to && (!best || separation(cluster, to) < separation(best, to))) best = cluster;
  }
  return best;
}

function mergeClosestPair(clusters: Cluster[]): void {
  const pairs = clusters.map((kept) => ({ kept, dropped: nearest(clusters, kept) as Cluster }));
  const gaps = pairs.map((pair) => separation(pair.kept, pair.dropped));
  const { kept, dropped } = pairs[gaps.indexOf(Math.min(...gaps))] as (typeof pairs)[number];
  merge(kept, dropped);
  kept.isSealed ||= dropped.isSealed;
  clusters.splice(clusters.indexOf(dropped), 1);
}

/** Shared by all curves, since a prediction never waits. */
const solved = new Float64Array(MOST_CLUSTERS);

export class Curve {
  /** The Cholesky factor by rows, the means solved through it, and the stretched loads. All follow from the state. */
  private factor: number[] = [];
  private weights: number[] = [];
  private loads: number[] = [];

  constructor(
    private readonly state: CurveState,
    private readonly shape: Shape,
  ) {}

  get isEmpty(): boolean {
    return this.state.clusters.length === 0;
  }

  /** The cluster becomes the curve's own. */
  learn(cluster: Cluster, noise: { white: number; drift: number }, isExtension: boolean): void {
    const { state } = this;
    const home = nearest(
      state.clusters.filter(({ isSealed }) => !isSealed),
      cluster,
    );
    if (home && separation(home, cluster) <= (this.shape.isCoarse ? COARSE_FACTOR ** 2 : 1)) {
      merge(home, cluster);
      home.isSealed = isExtension && home.hours >= SEALED_AFTER_HOURS;
    } else state.clusters.push(shorten(cluster));
    if (state.clusters.length > MOST_CLUSTERS / (this.shape.isCoarse ? 2 : 1)) mergeClosestPair(state.clusters);
    state.white = noise.white;
    state.drift = noise.drift;
    this.weights = [];
  }

  seal(): void {
    for (const cluster of this.state.clusters) cluster.isSealed = true;
  }

  predict(load: number, head: number, into: Prediction): Prediction {
    if (this.weights.length !== this.state.clusters.length) this.fit();
    const count = this.weights.length;
    into.variance = Math.max(0, PRIOR_VARIANCE - this.solve(this.shape.stretch(load), head, count));
    into.mean = this.meanOfSolved(count);
    return into;
  }

  /** Solves a point's covariances with the first `count` clusters through the factor; gives the variance explained. */
  private solve(stretched: number, head: number, count: number): number {
    const { factor, loads } = this;
    let explained = 0;
    let at = 0;
    for (let row = 0; row < count; row++) {
      let value = covariance(stretched - (loads[row] as number), head - (this.state.clusters[row] as Cluster).head);
      for (let column = 0; column < row; column++) value -= (factor[at++] as number) * (solved[column] as number);
      value /= factor[at++] as number;
      solved[row] = value;
      explained += value * value;
    }
    return explained;
  }

  private meanOfSolved(count: number): number {
    let mean = 0;
    for (let row = 0; row < count; row++) mean += (solved[row] as number) * (this.weights[row] as number);
    return mean;
  }

  private fit(): void {
    const { clusters, white, drift } = this.state;
    this.factor = [];
    this.weights = [];
    this.loads = clusters.map(({ load }) => this.shape.stretch(load));
    for (const [row, { head, mean, hours, samples }] of clusters.entries()) {
      const error = drift / (1 + hours / DRIFT_HOURS) + white / samples;
      const explained = this.solve(this.loads[row] as number, head, row);
      const pivot = Math.sqrt(Math.max(0, PRIOR_VARIANCE - explained) + error);
      for (let column = 0; column < row; column++) this.factor.push(solved[column] as number);
      this.factor.push(pivot);
      this.weights.push((mean - this.meanOfSolved(row)) / pivot);
    }
  }
}
