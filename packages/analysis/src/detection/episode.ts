import type { Cause } from "@headrace/protocol";
import type { Relation } from "../baseline/relation";
import { OUTPUT_SIGNALS } from "../baseline/signals";
import { DAY, HOUR } from "../time";
import { advance, hasLasted, meanOf, type Run } from "./cusum";
import { CERTAIN } from "./drop-test";
import type { Step } from "./onset";
import { addSample, addTally, addTime, type Estimate, estimate, type Sample, type Tally } from "./tally";

/** A drop, from when it is proved until the plant recovers. */
export interface Episode {
  start: number;
  /** The signal that proved it. */
  signal: number;
  tally: Tally;
  /** CUSUMs for a recovery and for a turn for the worse. */
  better: Run | null;
  worse: Run | null;
  /** Whether it crept up, and its size in its first day, by which later growth is seen. */
  isGradual: boolean;
  firstSize: number;
  step: Step | null;
  /** When the loss last stood clear of its own uncertainty. */
  shownAt: number;
  /** The alert that tells of it, what that last gave as the cause, and when. */
  alert: string | null;
  cause: Cause | null;
  reportedAt: number;
}

/** Within this share of the smallest drop, the plant is back to normal. It is well under the firing level. */
const RECOVERED_SHARE = 0.35;
/** A slight drop is over only after this long back at normal, since drift alone can hide it for a day. */
const SLOW_RECOVERY = 4 * DAY;
/** A drop stays open this long at flows or heads where it cannot be seen, since the plant seldom mends itself. */
const LONGEST_UNSEEN = 14 * DAY;
/** A drop is proved where the baseline's doubt is under this share of it. Doubt beyond that is no sign of recovery. */
const USUAL_DOUBT_SHARE = 0.25;
/** A blockage costs less at low flow, so a quick recovery counts only this near the load of the fault (ln units). */
const SAME_LOAD = 0.25;
/** A loss that has eased, but not gone, for this long is the fault's new size. */
const EASED_AFTER = 6 * HOUR;
/** A further loss of this much, in ln units, is news at once. */
const WORSE_BY = 0.05;
/** A loss is gradual if this share of it was there before it began, or if it grows by half after its first day. */
const HEAD_START_SHARE = 0.3;
const GROWTH = 1.5;
const LEAST_GROWTH = 0.025;
/** Another signal stands in for one that has lost its sensor only if it showed this share of the loss. */
const STAND_IN_SHARE = 0.7;

export function openEpisode(proof: Run, signal: number, lossBefore: number, step: Step | null): Episode {
  const firstSize = meanOf(proof);
  return {
    start: proof.start,
    signal,
    tally: proof.tally,
    better: null,
    worse: null,
    isGradual: lossBefore > HEAD_START_SHARE * firstSize,
    firstSize,
    step,
    shownAt: proof.start,
    alert: null,
    cause: null,
    reportedAt: proof.start,
  };
}

/** The loss, in ln units, by the signal that proved it. */
export function lossOf({ tally, signal }: Episode, relations: Sample["relations"]): Estimate {
  const { mean = 0, deviation = 1 } = estimate(tally, signal, relations[signal]) ?? {};
  return { mean: -mean, deviation };
}

/** Wh lost so far, with the blocks still held by the two CUSUMs. */
export const lostWhOf = ({ tally, better, worse }: Episode): number =>
  Math.max(0, tally.lostWh + ((better ?? worse)?.tally.lostWh ?? 0));

function witness(episode: Episode, { relations }: Sample, size: number): number | undefined {
  const isRead = (index: number): boolean => !Number.isNaN(relations[index]?.residual ?? Number.NaN);
  if (isRead(episode.signal)) return episode.signal;
  for (let index = 0; index < OUTPUT_SIGNALS; index++) {
    const shown = -(estimate(episode.tally, index, relations[index])?.mean ?? 0);
    if (isRead(index) && shown > STAND_IN_SHARE * size) return index;
  }
  return undefined;
}

/** Advances one of the two CUSUMs. Its blocks stay out of the episode's tally unless the run comes to nothing. */
function divert(episode: Episode, side: "better" | "worse", excess: number, relation: Relation, sample: Sample): void {
  const before = episode[side];
  episode[side] = advance(before, excess, 0, relation, sample);
  if (before && episode[side] === null) addTally(episode.tally, before.tally);
}

function resize(episode: Episode, run: Run): void {
  run.tally.lostWh += episode.tally.lostWh;
  episode.tally = run.tally;
  episode.better = null;
  episode.worse = null;
}

/** Takes a block from ground where the baseline is too unsure to show the loss, which is taken to go on as it was. */
function followUnseen(episode: Episode, sample: Sample, size: number): number | undefined {
  if (sample.end - episode.shownAt > LONGEST_UNSEEN) return episode.shownAt;
  const shortfall = episode.better ? 0 : Math.exp(sample.output) * Math.expm1(Math.max(0, size));
  addTime(episode.tally, { ms: sample.ms, shortfall });
  return undefined;
}

/** Takes a block. Gives the time at which the plant recovered, once that is certain. */
export function followEpisode(episode: Episode, sample: Sample, smallest: number): number | undefined {
  const { mean: size, deviation } = lossOf(episode, sample.relations);
  const index = witness(episode, sample, size);
  if (index === undefined) return undefined;
  const relation = sample.relations[index] as Relation;
  const loss = -relation.residual;

  const { doubt } = relation;
  const isHidden = doubt > Math.max(size, smallest) && loss - size < CERTAIN * doubt;
  if (isHidden) return followUnseen(episode, sample, size);

  const normal = RECOVERED_SHARE * smallest;
  // A loss that has dissolved into its uncertainty was the baseline's error, and must not stop it learning for ever.
  if (size > Math.max(normal, deviation)) episode.shownAt = sample.end;
  else if (sample.end - episode.shownAt > SLOW_RECOVERY) return episode.shownAt;
  const margin = Math.max(0, doubt - USUAL_DOUBT_SHARE * Math.max(size, smallest));
  if (!episode.worse) divert(episode, "better", Math.max(size / 2, normal) - margin - loss, relation, sample);
  if (!episode.better) divert(episode, "worse", loss - size - WORSE_BY - margin, relation, sample);
  const run = episode.better ?? episode.worse;
  if (run === null) {
    addSample(episode.tally, sample);
    // A size that has grown only with the baseline's doubt tells nothing of the fault.
    const sureSize = size - CERTAIN * Math.max(0, deviation - episode.firstSize / CERTAIN);
    if (episode.tally.ms < DAY) episode.firstSize = Math.max(size, episode.firstSize * 0.9);
    else if (sureSize > Math.max(GROWTH * episode.firstSize, episode.firstSize + LEAST_GROWTH)) {
      episode.isGradual = true;
    }
    return undefined;
  }

  const now = estimate(run.tally, index, relation);
  if (!now) return undefined;
  const change = Math.abs(size + now.mean);
  const isCertain = change > CERTAIN * Math.SQRT2 * now.deviation && hasLasted(run, change, sample.end);
  const isComparable =
    Math.abs(run.tally.load / run.tally.samples - episode.tally.load / episode.tally.samples) < SAME_LOAD;
  if (run === episode.worse) {
    if (isCertain) resize(episode, run);
  } else if (isCertain && isComparable) {
    if (-now.mean < normal + 2 * now.deviation) return run.start;
    if (run.tally.ms > EASED_AFTER) resize(episode, run);
  } else if (run.tally.ms > SLOW_RECOVERY && hasLasted(run, change, sample.end)) {
    if (-now.mean < normal + Math.max(0, now.deviation - normal)) return run.start;
    if (isComparable) resize(episode, run);
  }
  return undefined;
}
