import type { Machine } from "../observation/machine";
import type { OperatingPoint } from "../observation/observation";

/** Where on its part-load curve a machine is working. */
export interface Place {
  /** ln of the share of design power that the design gives there, or NaN if it is too low to judge by. */
  load: number;
  /** How many times larger than at full load the noise is there. */
  gain: number;
}

/** Below these shares of design flow and of design efficiency, small offsets swamp the ratios. */
const LEAST_FLOW_SHARE = 0.12;
const LEAST_EFFICIENCY_SHARE = 0.25;
/** Part of a sensor's error is a share of its span and not of its reading, so noise grows slowly as the flow falls. */
const SPAN_ERROR_EXPONENT = -0.15;
const NUDGE = 1.05;

export const NOWHERE: Place = { load: Number.NaN, gain: 1 };
const FULL_LOAD: Place = { load: 0, gain: 1 };

/**
 * The place at a share of design flow. Load is counted in power and not in flow, which stretches the scale just where
 * the design's curve is steep, and so least to be trusted.
 */
export function placeAt({ model }: Machine, flowShare: number): Place {
  if (flowShare === 1) return FULL_LOAD;
  const { designHead, designFlow, designPower } = model;
  const power = flowShare >= LEAST_FLOW_SHARE ? model.expectedPower(designHead, flowShare * designFlow) : 0;
  if (!(power > LEAST_EFFICIENCY_SHARE * flowShare * designPower)) return NOWHERE;
  const steepness = Math.log(model.expectedPower(designHead, NUDGE * flowShare * designFlow) / power) / Math.log(NUDGE);
  return { load: Math.log(power / designPower), gain: Math.max(1, steepness * flowShare ** SPAN_ERROR_EXPONENT) };
}

/** The place by a flow, taken to design head by the affinity laws. `gaugeHead` is NaN to take the head from the levels. */
export function placeByFlow(machine: Machine, { grossHead }: OperatingPoint, flow: number, gaugeHead: number): Place {
  const { designFlow, designHead } = machine.model;
  const head = Number.isNaN(gaugeHead) ? machine.headAt(grossHead, flow) : gaugeHead;
  return head > 0 ? placeAt(machine, flow / designFlow / Math.sqrt(head / designHead)) : NOWHERE;
}

/** A value within this many standard deviations of the one before is mostly noise, and moves the place only a little. */
const NOISE_BAND = 3.5;
const LEAST_FOLLOWING = 0.25;

/**
 * Follows a flow or an opening through its noise (`scatter`, a share of the value). A high reading lowers the ratio
 * and raises the load together, so a curve placed by raw readings would learn a slope that the plant does not have.
 */
export function steady(before: number | null, value: number, scatter: number): number {
  if (before === null || !(value > 0)) return value;
  const surprise = ((value - before) / (NOISE_BAND * scatter * value)) ** 2;
  return before + (value - before) * Math.max(LEAST_FOLLOWING, Math.min(1, surprise));
}
