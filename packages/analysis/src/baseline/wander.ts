import { DAY, HOUR } from "../time";
import type { Tuning } from "../tuning";

/** Variances of the three kinds of wander that `Tuning` describes. */
export interface Variances {
  quick: number;
  smooth: number;
  drift: number;
}

/** One kind's variance, learnt from the differences between the means of neighbouring windows (as Allan's is). */
interface Scale {
  variance: number;
  count: number;
  /** The open window: its start, and sums of weights, of residuals and of the curve's own variance. */
  start: number;
  weight: number;
  sum: number;
  doubt: number;
  /** The last windows, newest first: each one's mean, and the variance that noise and the curve leave in it. */
  closed: [number, number][];
}

export type Wander = Record<keyof Variances, Scale>;

const WINDOWS: Variances = { quick: 1.5 * HOUR, smooth: 12 * HOUR, drift: 4 * DAY };
/** The variance of each scale's difference, for unit variance of each kind, at the usual correlation times. */
const RESPONSE = {
  quick: { quick: 0.9, smooth: 0.01 },
  smooth: { quick: 0.65, smooth: 0.42 },
  drift: { quick: 0.12, smooth: 0.75, drift: 0.23 },
};
/** The first guesses count for this many windows. */
const FIRST_COUNTS: Variances = { quick: 6, smooth: 2, drift: 3 };
/** One window may add this many times the variance that was expected, so that a single accident is not learnt whole. */
const MOST_SURPRISE = 10;
/** Windows more than this many lengths apart are not neighbours. */
const LONGEST_BREAK = 3;

function createScale(kind: keyof Variances, { wander }: Tuning): Scale {
  return {
    variance: wander[kind].first ** 2,
    count: FIRST_COUNTS[kind],
    start: 0,
    weight: 0,
    sum: 0,
    doubt: 0,
    closed: [],
  };
}

export const createWander = (tuning: Tuning): Wander => ({
  quick: createScale("quick", tuning),
  smooth: createScale("smooth", tuning),
  drift: createScale("drift", tuning),
});

export const learntVariance = ({ variance }: Scale, { least }: { least: number }): number =>
  Math.max(variance, least * least);

/** A squared difference, and the variance in it that is not this kind's. Undefined until there are enough windows. */
function contrast(wander: Wander, kind: keyof Variances): { square: number; other: number; gain: number } | undefined {
  const [now, last, before] = wander[kind].closed;
  if (!now || !last) return undefined;
  const quick = Math.max(0, wander.quick.variance);
  const smooth = Math.max(0, wander.smooth.variance);
  const change = now[0] - last[0];
  const noise = now[1] + last[1];
  // Faults only go down, and wander goes both ways, so of the slow kinds only rises are counted, and twice.
  const square = 2 * Math.max(0, change) ** 2;
  if (kind === "smooth") return { square, other: noise + RESPONSE.smooth.quick * quick, gain: RESPONSE.smooth.smooth };
  if (kind === "drift") {
    const other = noise + RESPONSE.drift.quick * quick + RESPONSE.drift.smooth * smooth;
    return { square, other, gain: RESPONSE.drift.drift };
  }
  // A second difference leaves out the smooth kinds.
  if (!before) return undefined;
  const other = now[1] + 4 * last[1] + before[1] + RESPONSE.quick.smooth * smooth;
  return { square: (change - last[0] + before[0]) ** 2, other, gain: RESPONSE.quick.quick };
}

function closeWindow(wander: Wander, kind: keyof Variances, allowed: number, tuning: Tuning): void {
  const scale = wander[kind];
  scale.closed = scale.closed.slice(0, 2).toSpliced(0, 0, [scale.sum / scale.weight, (1 + scale.doubt) / scale.weight]);
  scale.weight = scale.sum = scale.doubt = 0;
  const found = contrast(wander, kind);
  if (!found || tuning.wander.memory === 0) return;
  const { square, other, gain } = found;
  const own = gain * allowed;
  // A window in which noise hides the wander says little about it.
  const weight = own / (own + other);
  const estimate = (Math.min(square, MOST_SURPRISE * (own + other)) - other) / gain;
  scale.count = Math.min(scale.count + weight, tuning.wander.memory / WINDOWS[kind]);
  scale.variance = Math.max(0, scale.variance + (weight / scale.count) * (estimate - scale.variance));
}

/** A block's residual, with its weight and the variance of the curve that it was measured from. */
export interface Observed {
  residual: number;
  weight: number;
  doubt: number;
}

/** Ends a window, and forgets the ones before it if the plant has been away for long. */
function endWindow(wander: Wander, kind: keyof Variances, time: number, allowed: Variances, tuning: Tuning): void {
  closeWindow(wander, kind, allowed[kind], tuning);
  if (time - wander[kind].start > LONGEST_BREAK * WINDOWS[kind]) wander[kind].closed = [];
}

const isOver = ({ weight, start }: Scale, length: number, time: number): boolean =>
  weight > 0 && time - start >= length;

function addToWindow(scale: Scale, time: number, { residual, weight, doubt }: Observed): void {
  if (scale.weight === 0) scale.start = time;
  scale.weight += weight;
  scale.sum += weight * residual;
  scale.doubt += weight * doubt;
}

/** Learns from a block. `allowed` is the wander that is now allowed for, learnt or not. */
export function learnWander(wander: Wander, time: number, block: Observed, allowed: Variances, tuning: Tuning): void {
  if (isOver(wander.quick, WINDOWS.quick, time)) endWindow(wander, "quick", time, allowed, tuning);
  if (isOver(wander.smooth, WINDOWS.smooth, time)) endWindow(wander, "smooth", time, allowed, tuning);
  if (isOver(wander.drift, WINDOWS.drift, time)) endWindow(wander, "drift", time, allowed, tuning);
  addToWindow(wander.quick, time, block);
  addToWindow(wander.smooth, time, block);
  addToWindow(wander.drift, time, block);
}

/** What has been learnt, without the open windows: to go back to when a stretch proves to have been a fault. */
export function withoutWindows({ quick, smooth, drift }: Wander): Wander {
  const emptied = (scale: Scale): Scale => ({ ...scale, weight: 0, sum: 0, doubt: 0, closed: [] });
  return { quick: emptied(quick), smooth: emptied(smooth), drift: emptied(drift) };
}

/** The variance of the change in the wander's mean, between the time before some moment and the `span` ms after it. */
export function changeVariance({ quick, smooth, drift }: Variances, span: number, { wander }: Tuning): number {
  const reached = (time: number): number => span / (span + time);
  return (
    quick * (0.5 + reached(wander.quick.time)) +
    1.5 * smooth * reached(wander.smooth.time) ** 2 +
    2 * drift * reached(wander.drift.time)
  );
}
