import { appended } from "../lists";
import type { Tuning } from "../tuning";

/** The scatter of a residual from one block to the next, as the variance of one reading. */
export interface Noise {
  /** By range of load, since a meter's error is a larger share of a small reading. */
  byLoad: ({ variance: number; count: number } | null)[];
  /** The variance last used, which a range not yet seen starts from. */
  latest: number;
  /** The variance of the last block, before any doubt of it as an outlier. */
  usual: number;
  /** How many times noisier than usual the last few hours have been. */
  spell: number;
  /** The last three residuals, newest first. */
  recent: number[];
}

export const createNoise = ({ noise }: Tuning): Noise => ({
  byLoad: [],
  latest: noise.first ** 2,
  usual: noise.first ** 2,
  spell: 1,
  recent: [],
});

const LOAD_RANGE = 0.25;
const HIGHEST_LOAD = 0.5;
/** A first guess counts for this many blocks. */
const FIRST_COUNT = 2;
/** A quiet spell may end at any moment, so it is trusted only this far. */
const LEAST_SPELL = 0.4;

/** The median of the last three residuals. */
export function recentMedian({ recent }: Noise): number {
  const [a = 0, b = a, c = a] = recent;
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
}

/** Moves the remembered residuals with a change of what they are measured from. */
export function shiftRecent({ recent }: Noise, change: number): void {
  for (let index = 0; index < recent.length; index++) (recent[index] as number) += change;
}

/**
 * Learns from a block of `independent` readings, and gives the variance of its residual. Noise is taken from differences,
 * so neither a fault nor wander adds to it.
 */
export function blockVariance(
  noise: Noise,
  residual: number,
  load: number,
  independent: number,
  tuning: Tuning,
): number {
  const index = Math.max(0, Math.floor((HIGHEST_LOAD - load) / LOAD_RANGE));
  while (noise.byLoad.length <= index) noise.byLoad = appended(noise.byLoad, null);
  noise.byLoad[index] ??= { variance: noise.latest, count: FIRST_COUNT };
  const range = noise.byLoad[index];
  const { recent } = noise;
  const usual = Math.max(tuning.noise.least ** 2, (range.variance * Math.max(LEAST_SPELL, noise.spell)) / independent);
  const limit = tuning.outlier ** 2;
  let variance = usual;
  noise.usual = usual;
  if (recent.length > 0) {
    variance = Math.max(usual, (residual - recentMedian(noise)) ** 2 / limit);
    const square = Math.min((residual - (recent[0] as number)) ** 2 / 2, limit * usual) * independent;
    noise.spell += (square / range.variance - noise.spell) / tuning.noise.spellMemory;
    range.count = Math.min(range.count + 1, tuning.noise.memory);
    range.variance = Math.max(tuning.noise.least ** 2, range.variance + (square - range.variance) / range.count);
    noise.latest = range.variance;
  }
  if (recent.length < 3) noise.recent = [residual].concat(recent);
  else {
    recent[2] = recent[1] as number;
    recent[1] = recent[0] as number;
    recent[0] = residual;
  }
  return variance;
}
