import { clamp } from "../curves";
import { GRAVITY, velocityHead, WATER_DENSITY } from "../physics";

/** RETScreen's manufacture coefficient Rm, at its default. */
const MANUFACTURE = 4.5;
/** RETScreen's size term runs away for runners of a few centimetres; built pico propellers reach about this. */
const LEAST_PEAK = 0.55;

/** nQE = n·√Q/(gH)^0.75, with n in rev/s. */
export function specificSpeed(rpm: number, head: number, flow: number): number {
  return ((rpm / 60) * Math.sqrt(flow)) / (GRAVITY * head) ** 0.75;
}

/** The rpm that gives a specific speed nQE. */
export function speedForSpecificSpeed(nQE: number, head: number, flow: number): number {
  return (60 * nQE * (GRAVITY * head) ** 0.75) / Math.sqrt(flow);
}

/** N·√P/H^1.25 in rpm, kW and m, from a shaft power in W. Muhammad et al. (2020). */
export function powerSpecificSpeed(rpm: number, head: number, power: number): number {
  return (rpm * Math.sqrt(power / 1000)) / head ** 1.25;
}

/** RETScreen's nq: 600/√H for a Francis and 800/√H for an axial runner. It is a specific speed, not a shaft's rpm. */
export function retscreenSpecificSpeed(runner: "francis" | "axial", head: number): number {
  return (runner === "francis" ? 600 : 800) / Math.sqrt(head);
}

/** RETScreen's throat in m: 0.46·Q^0.473, with 0.41 once that reaches 1.8 m. */
export function throatDiameter(flow: number): number {
  const diameter = 0.46 * flow ** 0.473;
  return diameter < 1.8 ? diameter : 0.41 * flow ** 0.473;
}

/** RETScreen's peak for a reaction runner: a base, less a penalty for specific speed, plus a share back for size. */
export function reactionPeak(base: number, speedPenalty: number, sizeTerm: number, flow: number): number {
  const sizeGain = (sizeTerm + speedPenalty) * (1 - 0.789 / throatDiameter(flow) ** 0.2);
  return clamp(base - speedPenalty + sizeGain - 0.0305 + 0.005 * MANUFACTURE, LEAST_PEAK, 0.96);
}

export interface Suction {
  head: number;
  /** Thoma's σ, outlet velocity head included. */
  sigma: number;
  /** m/s at the draft tube's outlet. */
  outletVelocity: number;
  /** Pa. */
  airPressure: number;
  vapourPressure: number;
}

/** σ = runner term + V²/2gH. */
export function thomaSigma(runnerTerm: number, head: number, outletVelocity: number): number {
  return runnerTerm + velocityHead(outletVelocity) / head;
}

/** (pₐ − pᵥ)/ρg + V²/2g − σH in m: the highest that a runner may stand above tailwater. */
export function suctionHead({ head, sigma, outletVelocity, airPressure, vapourPressure }: Suction): number {
  return (airPressure - vapourPressure) / (WATER_DENSITY * GRAVITY) + velocityHead(outletVelocity) - sigma * head;
}
