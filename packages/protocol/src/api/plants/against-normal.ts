// No zod here: the dashboard's fleet and site pages load this file.
import type { PlantState } from "../../activity";

/** The powers of one reading, in W. */
interface Powers {
  state: PlantState;
  output?: number | null;
  baselinePower?: number | null;
  forgonePower?: number;
  unitsForgonePower?: number;
}

export interface AgainstNormal {
  /** W that the plant would make now if it were healthy. */
  normalPower: number;
  /** The share of that which it makes. */
  share: number;
}

/** One reading this far from another figure is beyond a cheap sensor's noise. */
export const PLAINLY_OFF = 0.1;

/**
 * The one measure of how a plant is doing, for every screen. A forced stop counts as none of normal. There is no figure
 * in a routine stop, which loses nothing, or in a change of load, when the powers are out of step. While a drop is open
 * its size is used, so that the figure agrees with the alert, unless the reading plainly says otherwise.
 */
export function againstNormal(powers: Powers | null | undefined, dropSize: number | null): AgainstNormal | null {
  if (!powers) return null;
  const { state, output, baselinePower, forgonePower, unitsForgonePower = 0 } = powers;
  if (forgonePower) return { normalPower: forgonePower, share: 0 };
  if (state !== "running" || !baselinePower || typeof output !== "number") return null;
  const ofRunningUnits = baselinePower - unitsForgonePower;
  const agreesWithAlert = dropSize && Math.abs(1 - dropSize - output / ofRunningUnits) <= PLAINLY_OFF;
  const share = agreesWithAlert ? (1 - dropSize) * (ofRunningUnits / baselinePower) : output / baselinePower;
  return { normalPower: baselinePower, share };
}
