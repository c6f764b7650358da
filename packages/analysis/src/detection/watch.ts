import { Baseline, type BaselineState, createBaselineState, type Trust } from "../baseline/baseline";
import { blindnessOf } from "../baseline/blindness";
import type { Period } from "../baseline/period";

import { SIGNAL, SIGNALS } from "../baseline/signals";
import type { OperatingPoint, Station } from "../observation/observation";
import type { Observer } from "../observation/observer";
import { trusted } from "../sensors/sensor";
import { blend, DAY, followInterval, HOUR, MINUTE, NEVER, SECOND } from "../time";
import { addToBlock, type Block, blockMeans, createBlock, createPoint } from "./block";
import { createDropTest, type DropTest, isTested, isUnconfirmed, testForDrop, type Verdict } from "./drop-test";
import { type Episode, followEpisode, lossOf, openEpisode } from "./episode";
import { checkBallastMeter, isExcused, isUnloaded } from "./excuses";
import { extendTrail, stepAt, type Trail } from "./onset";
import { isLikeSpear, isPresumedFixed } from "./regulation";
import type { Sample } from "./tally";

export interface WatchState {
  baseline: BaselineState;
  block: Block;
  /** When the output was last read, the usual ms between such readings, and when a block last closed. */
  readAt: number;
  interval: number;
  closedAt: number;
  /** The last block's mean output, and whether blocks are to be short. */
  lastOutput: number;
  isUrgent: boolean;
  /** ln of output over baseline, smoothed. */
  recent: number | null;
  tests: DropTest[];
  trail: Trail;
  episode: Episode | null;
  /** Whether a nozzle taken as fixed has been seen to be regulated. */
  hasSpear: boolean;
}

export interface WatchSettings {
  period: Period;
  /** In ln units. */
  smallestDrop: number;
}

/** Told of each block once it has been judged, with the episode that it ended, if any. */
export type BlockListener = (watch: Watch, sample: Sample, ended?: { episode: Episode; at: number }) => void;

/** A little under five minutes, so that a five-minute log with jitter gives a block a reading. */
const BLOCK = 4.6 * MINUTE;
const URGENT_BLOCK = 9.5 * SECOND;
/** A change of output by this share ends a block at once, so that a gross fault is seen in seconds. */
const JUMP_SHARE = 0.12;
/** A reading stands for the time since the one before, up to this many usual intervals. */
const CREDITED_INTERVALS = 2.5;
/** Until a whole day has been seen, only a gross drop can be told from the day's own rhythm (ln units). */
const FIRST_DAY_DROP = 0.15;
const LEARNING_DROP_FACTOR = 1.5;
const RECENT_MEMORY = HOUR;

export const createWatchState = (hasSpear = false): WatchState => ({
  baseline: createBaselineState(),
  block: createBlock(),
  readAt: NEVER,
  interval: 0,
  closedAt: NEVER,
  lastOutput: 0,
  isUrgent: false,
  recent: null,
  tests: Array.from({ length: SIGNALS.length }, createDropTest),
  trail: [],
  episode: null,
  hasSpear,
});

const differs = (output: number, from: number): boolean => Math.abs(output - from) > JUMP_SHARE * from;

/** Watches one machine's performance: gathers steady readings into blocks, learns from them and tests them. */
export class Watch {
  readonly baseline: Baseline;
  private readonly point = createPoint(Number.NaN);

  constructor(
    readonly station: Station,
    readonly state: WatchState,
    private readonly settings: WatchSettings,
    private readonly listener: BlockListener,
  ) {
    this.baseline = new Baseline(station.machine, state.baseline);
  }

  /** W that the machine made when healthy, as it now stands; NaN if that is not known. */
  baselinePower(station: Station, time: number): number {
    if (station.now.state === "unknown") return Number.NaN;
    if (!station.motion.isGenerating) return this.baseline.guide ? 0 : Number.NaN;
    return this.baseline.powerAt(this.pointOf(station, time)) * station.now.lineupRatio;
  }

  /** Takes the observer's latest reading, and gives the baseline power for it. */
  read(observer: Observer): number {
    const { state, station } = this;
    const { now } = station;
    const { time } = observer;
    const baselinePower = this.baselinePower(station, time);
    if (!now.isFresh) return baselinePower;
    const elapsed = state.readAt === NEVER ? 0 : time - state.readAt;
    const ms = Math.min(elapsed, CREDITED_INTERVALS * (state.interval || DAY));
    state.interval = followInterval(state.interval, elapsed);
    state.readAt = time;
    if (!station.motion.isGenerating && station.motion.changedAt === time) {
      for (const relation of this.baseline.relations) relation?.noteStop();
    }
    const isSteady = now.state === "running" && now.isJudgeable && now.output > station.machine.standstillPower;
    if (!isSteady || time < (this.settings.period.from ?? NEVER) || isExcused(observer, station)) return baselinePower;
    if (!state.episode && checkBallastMeter(station, baselinePower, time)) return baselinePower;

    const { point } = this;
    const { block } = state;
    const hasJumped = block.samples > 0 && differs(point.output, block.sums.output / block.samples);
    if (hasJumped || (block.samples > 0 && time - block.end > BLOCK)) this.close(observer);
    addToBlock(state.block, point, time, ms);
    const { learning } = state.baseline;
    if (!learning.isDone && !state.episode && now.flowSource !== "power" && now.expectedPower > 0) {
      learning.output += now.output;
      learning.expected += now.expectedPower;
    }
    const isUrgent = state.isUrgent || differs(point.output, state.lastOutput);
    if (time - state.closedAt >= (isUrgent ? URGENT_BLOCK : BLOCK)) this.close(observer);
    return baselinePower;
  }

  private pointOf(station: Station, time: number): OperatingPoint {
    const { point } = this;
    const { machine, panel, now } = station;
    point.output = now.output / now.lineupRatio;
    point.measuredFlow = now.measuredFlow;
    point.measuredHead = now.measuredHead;
    point.grossHead = now.grossHead;
    point.opening = isPresumedFixed(station) ? 1 : now.opening;
    if (this.state.hasSpear && !panel.opening) point.opening = Number.NaN;
    point.rpm = now.rpm;
    point.generatorRpm = now.generatorRpm;
    // An AC generator's frequency tells its speed. The scale need not be exact, since the ratio is learnt.
    if (!panel.generatorRpm && panel.frequency && machine.unit && machine.generator.type === "ac") {
      const perHertz = machine.unit.drive.generatorSpeed / (machine.generator.frequency ?? 50);
      point.generatorRpm = perHertz * trusted(panel.frequency, time);
    }
    return point;
  }

  private smallestDrop(time: number): number {
    const { isDone, from } = this.state.baseline.learning;
    const { smallestDrop } = this.settings;
    if (isDone) return smallestDrop;
    return Math.max(LEARNING_DROP_FACTOR * smallestDrop, time - (from ?? time) < DAY ? FIRST_DAY_DROP : 0);
  }

  private close(observer: Observer): void {
    const { state, baseline } = this;
    const { relations } = baseline;
    const { block } = state;
    const means = blockMeans(block);
    state.block = createBlock();
    state.closedAt = block.end;
    state.lastOutput = means.output;
    state.isUrgent = false;
    baseline.checkProgress(this.settings.period, block.end);
    const blindness = blindnessOf(observer, this.station);
    if (!baseline.measure(means, block.samples, blindness)) return;
    if (isUnloaded(this.station, relations[SIGNAL.speed], relations[SIGNAL.slip])) return;

    const residual = baseline.guide?.residual || 0;
    const healthyOutput = means.output * Math.exp(-residual);
    const sample: Sample = {
      start: block.start,
      end: block.end,
      ms: block.ms,
      samples: block.samples,
      relations,
      shortfall: healthyOutput - means.output,
      load: Math.log(healthyOutput / (this.station.machine.model.designPower || 1)),
      output: Math.log(means.output),
      flow: means.measuredFlow > 0 ? Math.log(means.measuredFlow) : Number.NaN,
    };
    if (baseline.guide)
      state.recent =
        (state.recent ?? residual) + blend(block.ms, RECENT_MEMORY) * (residual - (state.recent ?? residual));
    extendTrail(state.trail, sample);
    if (state.episode) {
      baseline.learn(block, "faulty", blindness);
      this.follow(state.episode, sample);
      return;
    }
    baseline.learn(block, this.test(sample), blindness);
    this.listener(this, sample);
  }

  /** Runs the tests, and opens an episode if one proves a drop. Gives what they make of the plant. */
  private test(sample: Sample): Trust {
    const { state } = this;
    const verdict: Verdict = { proof: undefined, trust: "sound", isUrgent: false };
    const smallest = this.smallestDrop(sample.end);
    let prover = 0;
    for (const [index, test] of state.tests.entries()) {
      const relation = sample.relations[index];
      if (!relation?.isReliable || Number.isNaN(relation.residual)) continue;

      if (!isTested(index, sample.relations)) continue;
      const { proof } = verdict;
      testForDrop(test, index, sample, smallest, verdict);
      // An earlier signal is the more telling, so its proof stands.
      if (proof) verdict.proof = proof;
      else if (verdict.proof && isUnconfirmed(index, verdict.proof, sample.relations)) verdict.proof = undefined;
      else prover = index;
    }
    state.isUrgent = verdict.isUrgent;
    if (!verdict.proof) return verdict.trust;
    const { lossBefore } = state.tests[prover] as DropTest;
    const step = stepAt(state.trail, verdict.proof.start);
    if (isLikeSpear(this.station, this.baseline, prover, verdict.proof, step)) return "suspect";
    state.episode = openEpisode(verdict.proof, prover, lossBefore, step);
    state.recent = -lossOf(state.episode, sample.relations).mean;
    state.tests = state.tests.map(createDropTest);
    for (const relation of sample.relations) relation?.dropLesson();
    return "faulty";
  }

  private follow(episode: Episode, sample: Sample): void {
    const { state } = this;
    const at = followEpisode(episode, sample, this.settings.smallestDrop);
    const isGross = lossOf(episode, sample.relations).mean > JUMP_SHARE;
    const turn = episode.worse ?? (isGross ? episode.better : null);
    state.isUrgent = turn !== null && turn.tally.ms < BLOCK;
    if (at === undefined) {
      this.listener(this, sample);
      return;
    }
    state.episode = null;
    state.isUrgent = false;
    state.recent = this.baseline.guide?.residual || 0;
    episode.better = null;
    this.listener(this, sample, { episode, at });
  }
}
