import { DAY, HOUR } from "../time";

/** A site's own noise, in squared ln units. It is learnt for ever, since it is taken from changes and not levels. */
export interface Noise {
  /** Of one sample, from differences between neighbouring blocks, and how many were seen. */
  white: number;
  differences: number;
  /** Of what wanders over hours, such as temperature's effect on the meters, and the ms over which it was seen. */
  drift: number;
  driftMs: number;
  /** The sample noise left in the means from which drift is learnt. It hides drift much smaller than itself. */
  veil: number;
}

/** Cautious first guesses, and how much data they count for. */
const FIRST_WHITE = 0.02 ** 2;
const FIRST_DIFFERENCES = 2;
const FIRST_DRIFT = 0.02 ** 2;
const FIRST_DRIFT_MS = 3 * HOUR;
/** No instrument is steadier than this over a year, however quiet it seems in a week. */
const LEAST_WHITE = 0.001 ** 2;
const LEAST_DRIFT = 0.0035 ** 2;
/** The share of that veil which drift is taken to reach, unseen. */
const HIDDEN_SHARE = 0.12;
const WHITE_MEMORY = 400;
const DRIFT_MEMORY = 30 * DAY;
/** An outlier counts as no more than four standard deviations. */
const CLIPPED_VARIANCES = 16;
/** Half of the drift is taken to average away over this time, and half never to. */
const DRIFT_SPAN = 12 * HOUR;

/** Sample noise gets a fresh chance to deceive at every block, so a mean over little time is given this much more. */
const BRIEF_CAUTION = 1;

export const createNoise = (): Noise => ({
  white: FIRST_WHITE,
  differences: FIRST_DIFFERENCES,
  drift: FIRST_DRIFT,
  driftMs: FIRST_DRIFT_MS,
  veil: 0,
});

export const driftOf = (noise: Noise): number => Math.max(LEAST_DRIFT, noise.drift, HIDDEN_SHARE * noise.veil);

/** Takes the difference between two block means; `share` is the sum of the reciprocals of their sample counts. */
export function learnWhite(noise: Noise, difference: number, share: number): void {
  const variance = Math.min(difference ** 2 / share, CLIPPED_VARIANCES * noise.white);
  noise.differences = Math.min(noise.differences + 1, WHITE_MEMORY);
  noise.white = Math.max(LEAST_WHITE, noise.white + (variance - noise.white) / noise.differences);
}

/** Takes how far a mean of `samples` over `ms` lies from the last day's, where drift is `driftGain` times the usual. */
export function learnDrift(
  noise: Noise,
  departure: number,
  mean: { samples: number; ms: number; driftGain: number },
): void {
  const { samples, ms, driftGain } = mean;
  const white = noise.white / samples;
  const clipped = Math.min(departure ** 2, CLIPPED_VARIANCES * (driftGain * driftOf(noise) + white));
  const variance = (clipped - white) / driftGain;
  const span = Math.min(ms, DRIFT_SPAN);
  noise.driftMs = Math.min(noise.driftMs + span, DRIFT_MEMORY);
  const weight = span / noise.driftMs;
  noise.drift = Math.max(0, noise.drift + weight * (variance - noise.drift));
  noise.veil += weight * (Math.min(white, noise.white) - noise.veil);
}

/** The variance of a mean of `samples` taken over `ms`, widened while the noise itself is little known. */
export function varianceOfMean(noise: Noise, samples: number, ms: number): number {
  const caution = 1 + BRIEF_CAUTION / (1 + ms / HOUR) + 8 / noise.differences;
  return (caution * noise.white) / samples + driftOf(noise) * (0.5 + 0.5 / (1 + ms / DRIFT_SPAN));
}
