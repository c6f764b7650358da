import type { Cause } from "@headrace/protocol";
import { type Shift, SIGNAL, SIGNALS } from "../baseline/signals";
import type { Machine } from "../observation/machine";
import type { Step } from "./onset";
import type { Estimate } from "./tally";

/** What is known of a drop. Sizes are in ln units. */
export interface Symptoms {
  machine: Machine;
  size: number;
  /** How each signal has moved, in the order of `SIGNALS`. */
  moves: (Estimate | undefined)[];
  /** The penstock's loss as a share of net head. */
  friction: number;
  isGradual: boolean;
  step: Step | null;
}

export interface Diagnosis {
  cause: Cause | null;
  /** The likeliest first. */
  candidates: Cause[];
}

type WaterCause = Exclude<Cause, "belt-slip">;

/** How one unit of each fault moves the plant, to first order. Ties go to the earlier, which is the commoner. */
const SHIFTS: Record<WaterCause, (friction: number) => Shift> = {
  // The same water makes less power.
  "machine-loss": () => ({ output: -1, flow: 0, head: 0 }),
  // Less water passes, so less is lost to friction and the gauge rises a little.
  "nozzle-blocked": (friction) => ({ output: -1 + 2 * friction, flow: -1, head: 2 * friction }),
  // Head is lost before the gauge, and the flow follows its root.
  "intake-blocked": () => ({ output: -1.5, flow: -0.5, head: -1 }),
  // More water passes the meter, and its friction takes a little head.
  "penstock-leak": (friction) => ({ output: -3 * friction, flow: 1, head: -2 * friction }),
};

/** Real faults follow the first-order shifts to about this share of the loss. Gauges follow them best. */
const TOLERANCE = { output: 0.2, other: 0.1 };
/** A leak of more than this share of the flow is ever less likely to be the quiet cause of a drop. */
const USUAL_LEAK = 0.2;
/** A cause stays a candidate while its χ² is within this of the best: odds of about 1 in 30. */
const CANDIDATE_MARGIN = 7;
/** Responses that cancel leave no more than this, from rounding. */
const LEAST_VISIBLE = 1e-9;
/** A change of speed tells of slip if it is this many standard deviations, and this share of the loss. */
const SLIP_DEVIATIONS = 3;
const SLIP_SHARE = 0.3;
/** A leak shows as a step in flow and none in output, as shares of the loss. A smaller loss hides it in the noise. */
const LEAK_STEP_SHARE = 0.35;
const OUTPUT_STEP_SHARE = 0.6;
const SMALLEST_LEAK_STEP = 0.045;
/** A rising river lifts the flow and hides a fall of output, so a leak's marks must be this many times their wander. */
const LEAK_WANDERS = { flow: 1.5, output: 2.5 };

/** The χ² of the best fit of one cause, at any size, to all the signals. */
function misfit(cause: WaterCause, { moves, size, friction }: Symptoms): number {
  const shift = SHIFTS[cause](friction);
  let [observed, shared] = [0, 0];
  let expected = cause === "penstock-leak" ? 1 / (USUAL_LEAK + size) ** 2 : 0;
  for (const [index, signal] of SIGNALS.entries()) {
    const move = moves[index];
    if (!move || index === SIGNAL.slip || index === SIGNAL.speed) continue;
    const tolerance = size * (signal.quantity === "output" ? TOLERANCE.output : TOLERANCE.other);
    const weight = 1 / (move.deviation ** 2 + tolerance ** 2);
    const response = signal.response(shift, friction);
    observed += weight * move.mean ** 2;
    shared += weight * move.mean * response;
    expected += weight * response ** 2;
  }
  // A fault that these sensors cannot see is not what they have seen.
  if (expected < LEAST_VISIBLE) return Infinity;
  return shared > 0 ? observed - shared ** 2 / expected : observed;
}

/** Undefined where no sensor can tell. */
export function isSlipping({ machine, moves, size }: Symptoms): boolean | undefined {
  if (machine.unit?.drive.type !== "belt") return false;
  // Where the generator's speed is held, slip lets the turbine run faster.
  const byTurbine = machine.generator.type === "ac" ? moves[SIGNAL.speed] : undefined;
  const move = moves[SIGNAL.slip] ?? (byTurbine && { ...byTurbine, mean: -byTurbine.mean });
  if (!move) return undefined;
  if (-move.mean > Math.max(SLIP_DEVIATIONS * move.deviation, SLIP_SHARE * size)) return true;
  return size + move.mean > SLIP_DEVIATIONS * move.deviation ? false : undefined;
}

export function isLeakStep({ step, size }: Symptoms): boolean {
  if (step === null || size < SMALLEST_LEAK_STEP) return false;
  if (step.flow < LEAK_WANDERS.flow * step.flowWander) return false;
  if (size + step.output < LEAK_WANDERS.output * step.outputWander) return false;
  return step.flow > LEAK_STEP_SHARE * size && Math.abs(step.output) < LEAK_STEP_SHARE * size;
}

export function diagnose(symptoms: Symptoms): Diagnosis {
  const slips = isSlipping(symptoms);
  if (slips) return { cause: "belt-slip", candidates: ["belt-slip"] };
  const fits = (Object.keys(SHIFTS) as WaterCause[]).map((cause) => ({ cause, misfit: misfit(cause, symptoms) }));
  const best = Math.min(...fits.map((fit) => fit.misfit));
  let candidates: Cause[] = fits
    .filter((fit) => fit.misfit < best + CANDIDATE_MARGIN)
    .toSorted((a, b) => Math.round(a.misfit - best) - Math.round(b.misfit - best))
    .map((fit) => fit.cause);

  // With nothing to say what the flow should be, a leak and a worn machine differ only in how they began.
  const hasBoth = candidates.includes("machine-loss") && candidates.includes("penstock-leak");
  if (slips === undefined && candidates.includes("machine-loss")) candidates.push("belt-slip");
  if (hasBoth && symptoms.moves[SIGNAL.outputByFlow] && !symptoms.isGradual) {
    if (isLeakStep(symptoms)) return { cause: "penstock-leak", candidates: ["penstock-leak"] };
    const others = candidates.filter((cause) => cause !== "penstock-leak");
    const isOutputStep = (symptoms.step?.output ?? 0) < -OUTPUT_STEP_SHARE * symptoms.size;
    // Machines fail suddenly far more often than pipes burst unnoticed, so the machine is named and the leak listed.
    if (isOutputStep) candidates = others;
    else if (others.length === 1) return { cause: "machine-loss", candidates: [...others, "penstock-leak"] };
  }
  return { cause: candidates.length === 1 ? (candidates[0] as Cause) : null, candidates };
}
