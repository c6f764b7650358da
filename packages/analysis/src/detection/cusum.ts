import type { Relation } from "../baseline/relation";
import { HOUR, MINUTE, SECOND } from "../time";
import { addSample, addTime, createTally, keptAfter, type Sample, type Tally } from "./tally";

/** The blocks since a one-sided CUSUM last stood at zero. Its start is the likeliest onset of a change. */
export interface Run {
  start: number;
  /** The CUSUM itself: samples × how far they passed the reference. */
  excess: number;
  /** Samples, and the sum of their values with lone outliers cut down. */
  count: number;
  sum: number;
  /** Blocks that passed the reference, and the latest block's value. */
  hits: number;
  last: number;
  /** Whether the latest block leapt, and was left out of the sums in case it is a spike. */
  isAfterLeap: boolean;
  /** The value at which it has stood, and since when. */
  plateau: number;
  plateauSince: number;
  tally: Tally;
}

/** A block is believed up to this many standard deviations beyond the block before it. */
const STEP_DEVIATIONS = 2.5;
/** One that leaps further than this is not counted at all. */
const LEAP_DEVIATIONS = 4.5;
/** One block can be a start or a spike, and two a start and a stop. */
const FEWEST_HITS = 3;
/** Values within this of each other, plus the noise, are one plateau. A valve that is being closed makes none. */
const PLATEAU_BAND = 0.04;
const SHORTEST_PLATEAU = 25 * SECOND;
/** Small disturbances come and go by themselves, so the smaller a change, the longer it must last. */
const PERSISTENCE = [
  { from: 0.14, ms: 35 * SECOND },
  { from: 0.06, ms: 15 * MINUTE },
  { from: 0.035, ms: HOUR },
  { from: -Infinity, ms: 3 * HOUR },
] as const;

/**
 * Advances a CUSUM by one block, whose `value` comes from `relation`.
 * Gives the run, or null if the CUSUM is at zero.
 */
export function advance(
  run: Run | null,
  value: number,
  reference: number,
  relation: Relation,
  sample: Sample,
): Run | null {
  if (run === null && value <= reference) return null;
  const { scatter: noise, weight } = relation;
  const current = run ?? {
    start: sample.start,
    excess: 0,
    count: 0,
    sum: 0,
    hits: 0,
    last: reference,
    isAfterLeap: false,
    plateau: value,
    plateauSince: sample.start,
    tally: createTally(),
  };
  const before = Math.max(current.last, reference);
  const isLeap = value > before + LEAP_DEVIATIONS * noise;
  const confirmsLeap = current.isAfterLeap && value > current.last / 2;
  current.last = value;
  if (isLeap && !confirmsLeap) {
    current.isAfterLeap = true;
    addTime(current.tally, sample);
    return current;
  }
  current.isAfterLeap = false;
  const believed = Math.min(value, before + STEP_DEVIATIONS * noise);
  const kept = keptAfter(sample.ms);
  current.excess = kept * current.excess + weight * (believed - reference);
  if (current.excess <= 0) return null;
  current.count = kept * current.count + weight;
  current.sum = kept * current.sum + weight * believed;
  current.hits += Number(value > reference) + Number(confirmsLeap);
  if (Math.abs(value - current.plateau) > PLATEAU_BAND + 4 * noise) {
    current.plateau = value;
    current.plateauSince = sample.start;
  }
  addSample(current.tally, sample);
  return current;
}

export const meanOf = (run: Run): number => (run.count > 0 ? run.sum / run.count : 0);

/** Whether a change of this size, in ln units, has lasted long enough to be told. */
export function hasLasted(run: Run, change: number, time: number): boolean {
  if (run.hits < FEWEST_HITS || run.isAfterLeap) return false;
  const needed = PERSISTENCE.find(({ from }) => change >= from)?.ms ?? HOUR;
  if (run.tally.ms < needed) return false;
  return time - run.plateauSince >= SHORTEST_PLATEAU || run.tally.ms >= PERSISTENCE[1].ms;
}
