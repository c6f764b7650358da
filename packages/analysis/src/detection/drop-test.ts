import type { Trust } from "../baseline/baseline";
import { driftOf } from "../baseline/noise";
import type { Relation } from "../baseline/relation";
import { OUTPUT_SIGNALS, SIGNAL } from "../baseline/signals";
import { DAY } from "../time";
import { advance, hasLasted, meanOf, type Run } from "./cusum";
import { type Estimate, estimate, type Sample } from "./tally";

/** One output signal's CUSUMs, for small, middling and gross losses, and its recent level when the first began. */
export interface DropTest {
  runs: (Run | null)[];
  lossBefore: number;
  /** The load of that time, and how far it swung. */
  loadBefore: number;
  swingBefore: number;
}

export interface Verdict {
  /** A run that shows a drop beyond doubt. */
  proof: Run | undefined;
  /** How likely a drop is, and so how much may be learnt. */
  trust: Trust;
  /** Whether a gross drop may have begun, so that blocks should be short. */
  isUrgent: boolean;
}

/** Each CUSUM is tuned to twice its reference. A wide bank keeps an old, slight run from diluting a new, large one. */
const REFERENCES = [0, 0.04, 0.11];
/**
 * Standard deviations of noise, drift and curve together that make a drop certain. A healthy plant offers some
 * thousands of independent looks a year, and the noise is itself an estimate.
 */
export const CERTAIN = 4;
const SUSPECT = 3;
/** The test fires at this share of the smallest drop worth an alert, so that noise does not hide a drop of that size. */
export const FIRING_SHARE = 2 / 3;
/** The last day speaks for loads this near its own, in ln units, and leaves this share of the slow doubt's variance. */
const NEAR_LOAD = 0.35;
const LASTING_SLOW_SHARE = 0.1;

export const createDropTest = (): DropTest => ({
  runs: REFERENCES.map(() => null),
  lossBefore: 0,
  loadBefore: 0,
  swingBefore: 0,
});

/** By how many standard deviations a young run has stepped down from the day before, at much the same load. */
function stepCertainty(test: DropTest, size: number, deviation: number, { slowDoubt, load }: Relation): number {
  const age = test.runs[0]?.tally.ms ?? Infinity;
  const distance = Math.abs(load - test.loadBefore) + test.swingBefore;
  if (slowDoubt === 0 || age > DAY || distance > NEAR_LOAD) return 0;
  const variance = deviation ** 2 - (1 - LASTING_SLOW_SHARE) * slowDoubt ** 2;
  return (size - Math.max(0, test.lossBefore)) / Math.sqrt(Math.max(variance, (deviation / 2) ** 2));
}

/** Advances one signal's test by a block, and adds what it shows to `verdict`. */
export function testForDrop(test: DropTest, index: number, sample: Sample, smallest: number, verdict: Verdict): void {
  const relation = sample.relations[index] as Relation;
  const { noise, recent, recentLoad, loadSwing } = relation.state;
  const loss = -relation.residual;

  const least = Math.max(smallest / 2, 2 * Math.sqrt(driftOf(noise)));
  if (test.runs[0] === null) {
    test.lossBefore = -recent;
    test.loadBefore = recentLoad;
    test.swingBefore = loadSwing;
  }
  const quickDoubt = Math.sqrt(Math.max(0, relation.doubt ** 2 - relation.slowDoubt ** 2));
  for (let level = 0; level < REFERENCES.length; level++) {
    const reference = Math.max(REFERENCES[level] as number, least + quickDoubt);
    const run = advance(test.runs[level] ?? null, loss, reference, relation, sample);
    test.runs[level] = run;
    if (run === null) continue;
    if (level === REFERENCES.length - 1) verdict.isUrgent = true;
    const size = meanOf(run);
    const deviation = estimate(run.tally, index, relation)?.deviation ?? Infinity;
    const certainty = Math.max(size / deviation, stepCertainty(test, size, deviation, relation));
    if (certainty > SUSPECT) verdict.trust = "suspect";
    // The loss must still be there: two spikes and some noise are no drop.
    const isProved = certainty > CERTAIN && size > FIRING_SHARE * smallest && loss > Math.max(reference, size / 2);
    if (!isProved || !hasLasted(run, size, sample.end)) continue;
    if (!verdict.proof || size > meanOf(verdict.proof)) verdict.proof = run;
  }
}

/** Where output follows an unmetered demand, these still show a blockage or a slipping belt. */
export const STAND_INS = [
  { index: SIGNAL.flowBySetting, lossPerFall: 1 },
  { index: SIGNAL.headBySetting, lossPerFall: 1.5 },
  { index: SIGNAL.headByFlow, lossPerFall: 1 },
  { index: SIGNAL.slip, lossPerFall: 1 },
];

/** A gauge is far quieter than a flow meter, so it finds a blocked intake sooner than output does. */
const isHead = (index: number): boolean => index === SIGNAL.headBySetting || index === SIGNAL.headByFlow;

export function isTested(index: number, relations: Sample["relations"]): boolean {
  if (index < OUTPUT_SIGNALS || isHead(index)) return true;
  const isOutputErratic = relations[SIGNAL.outputBySetting]?.isErratic && !relations[SIGNAL.outputByFlow]?.isReliable;
  return isOutputErratic === true && STAND_INS.some((standIn) => standIn.index === index);
}

/** A change of flow or pressure confirms a drop if it explains this share of it. */
const CONFIRMING_SHARE = 0.3;
/** Output need only lean the same way as a certain fall of pressure. */
const OUTPUT_DEVIATIONS = 2;

/** For a signal, the quieter one that sees all the same faults but one. */
const TWINS = {
  /** All but a leak, which shows in the flow. */
  ofLeak: new Map([
    [SIGNAL.outputByFlow, SIGNAL.outputBySetting],
    [SIGNAL.outputByGaugeAndFlow, SIGNAL.outputByGauge],
  ]),
  /** All but a blocked intake, which shows in the pressure. */
  ofIntake: new Map([
    [SIGNAL.outputBySetting, SIGNAL.outputByGauge],
    [SIGNAL.outputByFlow, SIGNAL.outputByGaugeAndFlow],
  ]),
};

/** Each test is another chance of a false alert, so one that has a twin counts only for the fault that it alone sees. */
export function isUnconfirmed(index: number, proof: Run, relations: Sample["relations"]): boolean {
  const moveOf = (signal: number | undefined): Estimate | undefined =>
    signal === undefined ? undefined : estimate(proof.tally, signal, relations[signal]);
  const shows = (move: Estimate, sign: number): boolean =>
    sign * move.mean > Math.max(CONFIRMING_SHARE * meanOf(proof), SUSPECT * move.deviation);
  if (isHead(index)) {
    // If the output has not fallen with the pressure, it is the gauge that is wrong.
    const output = moveOf(SIGNAL.outputBySetting) ?? moveOf(SIGNAL.outputByFlow);
    return output !== undefined && -output.mean < Math.max(meanOf(proof) / 2, OUTPUT_DEVIATIONS * output.deviation);
  }
  const head = moveOf(SIGNAL.headBySetting) ?? moveOf(SIGNAL.headByFlow);
  if (head && moveOf(TWINS.ofIntake.get(index)) && !shows(head, -1)) return true;
  const [flow, twin] = [moveOf(SIGNAL.flowBySetting), moveOf(TWINS.ofLeak.get(index))];
  if (!flow || !twin || twin.deviation > (moveOf(index)?.deviation ?? 0)) return false;
  return !shows(flow, 1);
}
