import { driftOf } from "../baseline/noise";
import type { Relation } from "../baseline/relation";
import { OUTPUT_SIGNALS, SIGNAL } from "../baseline/signals";
import { advance, hasLasted, meanOf, type Run } from "./cusum";
import { estimate, type Sample } from "./tally";

/** One output signal's CUSUMs, for small, middling and gross losses, and its recent level when the first began. */
export interface DropTest {
  runs: (Run | null)[];
  lossBefore: number;
}

export interface Verdict {
  /** A run that shows a drop beyond doubt. */
  proof: Run | undefined;
  /** Whether a drop is likely enough that nothing should be learnt. */
  isSuspect: boolean;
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

export const createDropTest = (): DropTest => ({ runs: REFERENCES.map(() => null), lossBefore: 0 });

/** Advances one signal's test by a block, and adds what it shows to `verdict`. */
export function testForDrop(test: DropTest, index: number, sample: Sample, smallest: number, verdict: Verdict): void {
  const relation = sample.relations[index] as Relation;
  const { noise, recent } = relation.state;
  const loss = -relation.residual;

  const least = Math.max(smallest / 2, 2 * Math.sqrt(driftOf(noise)));
  if (test.runs[0] === null) test.lossBefore = -recent;
  for (let level = 0; level < REFERENCES.length; level++) {
    const reference = Math.max(REFERENCES[level] as number, least + relation.doubt);
    const run = advance(test.runs[level] ?? null, loss, reference, relation, sample);
    test.runs[level] = run;
    if (run === null) continue;
    if (level === REFERENCES.length - 1) verdict.isUrgent = true;
    const size = meanOf(run);
    const certainty = size / (estimate(run.tally, index, relation)?.deviation ?? Infinity);
    if (certainty > SUSPECT) verdict.isSuspect = true;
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
  { index: SIGNAL.slip, lossPerFall: 1 },
];

export function isTested(index: number, relations: Sample["relations"]): boolean {
  if (index < OUTPUT_SIGNALS) return true;
  const isOutputErratic = relations[SIGNAL.outputBySetting]?.isErratic && !relations[SIGNAL.outputByFlow]?.isReliable;
  return isOutputErratic === true && STAND_INS.some((standIn) => standIn.index === index);
}

/** A fall of pressure confirms a drop if it explains this share of it. */
const CONFIRMING_SHARE = 0.3;

/**
 * With no level sensor, output by the gauge has its own tests, and output by the levels adds only a loss of head.
 * So that needs the gauge to confirm it.
 */
export function isUnconfirmed(index: number, proof: Run, relations: Sample["relations"]): boolean {
  if (index !== SIGNAL.outputBySetting && index !== SIGNAL.outputByFlow) return false;
  const twin = index === SIGNAL.outputBySetting ? SIGNAL.outputByGauge : SIGNAL.outputByGaugeAndFlow;
  if (!estimate(proof.tally, twin, relations[twin])) return false;
  const head = [SIGNAL.headBySetting, SIGNAL.headByFlow].flatMap(
    (each) => estimate(proof.tally, each, relations[each]) ?? [],
  )[0];
  return head !== undefined && -head.mean < Math.max(CONFIRMING_SHARE * meanOf(proof), CERTAIN * head.deviation);
}
