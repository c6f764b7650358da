import type { Baseline } from "../baseline/baseline";
import { SIGNAL, SIGNALS } from "../baseline/signals";
import type { Station } from "../observation/observation";
import { HOUR } from "../time";
import { meanOf, type Run } from "./cusum";
import type { Step } from "./onset";
import { estimate } from "./tally";

// Few site files say whether a turbine is regulated. Where one does not, the readings settle it.

/** Machines up to this rating are seldom regulated. */
const PICO_POWER = 5000;
/** No fixed nozzle's flow wanders by this much against its head, in ln units. */
const WANDERING_FLOW = 0.02;
/** Until then the estimate of that wander is mostly the first guess. */
const SHORTEST_LOOK = 15 * HOUR;
/** A blockage shows at least this share of its loss as a step in flow. */
const STEP_SHARE = 0.5;

/** Whether a machine with no nozzle size and no water sensor is tried as fixed. Its design then says little. */
export function isPresumedFixed({ machine: { unit }, panel }: Station): boolean {
  if (!unit || unit.fixedFlow || unit.spec.turbine.regulation || panel.flow || panel.opening) return false;
  return unit.ratedPower <= PICO_POWER;
}

/** Whether a nozzle is taken as fixed only for want of a word on it, and a flow meter may yet show a spear valve. */
function mayHaveSpear({ machine: { unit }, panel }: Station, { state }: Baseline): boolean {
  if (!unit?.fixedFlow || unit.spec.turbine.regulation || panel.opening) return false;
  return panel.flow !== undefined && !state.learning.isDone;
}

export function showsSpear(station: Station, baseline: Baseline): boolean {
  const noise = baseline.relations[SIGNAL.flowBySetting]?.state.noise;
  if (!noise || noise.driftMs < SHORTEST_LOOK) return false;
  return noise.drift > WANDERING_FLOW ** 2 + noise.veil && mayHaveSpear(station, baseline);
}

/** Whether a drop is only the flow easing off, as it would behind a spear valve that follows the river. */
export function isLikeSpear(
  station: Station,
  baseline: Baseline,
  signal: number,
  proof: Run,
  step: Step | null,
): boolean {
  if (SIGNALS[signal]?.followsFlow || !mayHaveSpear(station, baseline)) return false;
  const least = STEP_SHARE * meanOf(proof);
  const fallOf = (index: number): number => -(estimate(proof.tally, index, baseline.relations[index])?.mean ?? 0);
  const isFlowAlone = fallOf(SIGNAL.flowBySetting) > least && fallOf(SIGNAL.outputByFlow) < least;
  return isFlowAlone && -(step?.flow ?? 0) < least;
}
