import { circleArea, circleDiameter, spoutingVelocity } from "../physics";

/** Jet speed over √(2gH): the middle of the 0.96–0.98 in Oyebode and Olaoye (2019). */
export const NOZZLE_COEFFICIENT = 0.97;

/** kc·√(2gH) in m/s. */
export function jetVelocity(head: number, coefficient = NOZZLE_COEFFICIENT): number {
  return coefficient * spoutingVelocity(head);
}

/** √(4Q/πc) in m, for the flow of one jet. */
export function jetDiameter(head: number, flow: number, coefficient = NOZZLE_COEFFICIENT): number {
  return circleDiameter(flow / jetVelocity(head, coefficient));
}

/** m³/s through one nozzle at a net head. */
export function nozzleFlow(diameter: number, head: number, coefficient = NOZZLE_COEFFICIENT): number {
  return circleArea(diameter) * jetVelocity(head, coefficient);
}

/** ku·√(2gH) in m/s. */
export function rimSpeed(head: number, ratio: number): number {
  return ratio * spoutingVelocity(head);
}

/** 60u/πn in m: the wheel whose rim moves at `speed` m/s when it turns at `rpm`. */
export function pitchDiameter(speed: number, rpm: number): number {
  return (60 * speed) / (Math.PI * rpm);
}

/** 60u/πD in rpm. */
export function wheelSpeed(speed: number, diameter: number): number {
  return (60 * speed) / (Math.PI * diameter);
}
