import { varianceOfMean } from "../baseline/noise";
import type { Relation } from "../baseline/relation";
import { SIGNALS } from "../baseline/signals";
import { HOUR } from "../time";

/** A closed block as the tests see it. Its residuals are in the relations, which have one place a signal. */
export interface Sample {
  start: number;
  end: number;
  ms: number;
  samples: number;
  relations: (Relation | undefined)[];
  /** W under baseline. */
  shortfall: number;
  /** ln of the share of design output that the baseline is. */
  load: number;
  /** ln of output and of measured flow, or NaN. */
  output: number;
  flow: number;
}

/** What every signal did over a run of blocks. Older blocks fade from all but the energy. */
export interface Tally {
  ms: number;
  samples: number;
  shortfall: number;
  load: number;
  lostWh: number;
  /** For each signal, weighted by samples. */
  counts: number[];
  residuals: number[];
  doubts: number[];
}

/** A signal's mean over a tally, in ln units. */
export interface Estimate {
  mean: number;
  deviation: number;
}

/** A tally remembers this long, or this many blocks if they are further apart. */
const MEMORY = 12 * HOUR;
const FEWEST_REMEMBERED = 12;

const zeros = (): number[] => new Array(SIGNALS.length).fill(0);

export const createTally = (): Tally => ({
  ms: 0,
  samples: 0,
  shortfall: 0,
  load: 0,
  lostWh: 0,
  counts: zeros(),
  residuals: zeros(),
  doubts: zeros(),
});

/** The share of the past that is kept when `ms` more is added. */
export const keptAfter = (ms: number): number => 1 - Math.min(ms / MEMORY, 1 / FEWEST_REMEMBERED);

/** Counts a block's time and energy, but not what it says of the signals. */
export function addTime(tally: Tally, { ms, shortfall }: Pick<Sample, "ms" | "shortfall">): void {
  tally.ms += ms;
  tally.lostWh += (shortfall * ms) / HOUR;
}

export function addSample(tally: Tally, sample: Sample): void {
  const { counts, residuals, doubts } = tally;
  const { samples, relations, ms } = sample;
  const kept = keptAfter(ms);
  addTime(tally, sample);
  tally.samples = kept * tally.samples + samples;
  tally.shortfall = kept * tally.shortfall + samples * sample.shortfall;
  tally.load = kept * tally.load + samples * sample.load;

  for (let index = 0; index < counts.length; index++) {
    const relation = relations[index];
    if (!relation?.isReliable || Number.isNaN(relation.residual)) continue;
    counts[index] = kept * (counts[index] as number) + relation.weight;
    residuals[index] = kept * (residuals[index] as number) + relation.weight * relation.residual;
    doubts[index] = kept * (doubts[index] as number) + relation.weight * relation.doubt;
  }
}

/** Adds a later tally to an earlier one. */
export function addTally(tally: Tally, later: Tally): void {
  const kept = Math.exp(-later.ms / MEMORY);
  tally.ms += later.ms;
  tally.lostWh += later.lostWh;
  for (const field of ["samples", "shortfall", "load"] as const) tally[field] = kept * tally[field] + later[field];
  for (const field of ["counts", "residuals", "doubts"] as const) {
    tally[field] = tally[field].map((sum, index) => kept * sum + (later[field][index] as number));
  }
}

/** Undefined if the signal was not read. */
export function estimate(tally: Tally, index: number, relation: Relation | undefined): Estimate | undefined {
  const count = tally.counts[index] as number;
  if (!relation || count === 0) return undefined;
  const doubt = (tally.doubts[index] as number) / count;
  const variance = varianceOfMean(relation.state.noise, count, Math.min(tally.ms, 2 * MEMORY)) + doubt ** 2;
  return { mean: (tally.residuals[index] as number) / count, deviation: Math.sqrt(variance) };
}
