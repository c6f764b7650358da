import type { Fitting } from "@headrace/protocol";
import { velocityHead } from "../physics";

/** Customary loss coefficients, with valves fully open. A reducer's depends on its two bores. */
export const FITTING_COEFFICIENTS: Record<Exclude<Fitting, "reducer">, number> = {
  "sharp-entrance": 0.5,
  "projecting-entrance": 0.8,
  "bellmouth-entrance": 0.04,
  strainer: 1.5,
  "bend-45": 0.2,
  "bend-90": 0.3,
  "elbow-45": 0.4,
  "elbow-90": 0.9,
  "tee-run": 0.4,
  "tee-branch": 1.5,
  "gate-valve": 0.15,
  "ball-valve": 0.05,
  "butterfly-valve": 0.6,
  "globe-valve": 10,
  "check-valve": 2,
  exit: 1,
};

/** K·V²/2g in m. */
export function fittingLoss(coefficient: number, velocity: number): number {
  return coefficient * velocityHead(velocity);
}

/**
 * K for a sudden change of bore, on the velocity downstream. Narrowing: 0.42·(1 − (d/D)²), Edeoja and Tarka (2018).
 * Widening: Borda–Carnot, the head of the velocity that is lost.
 */
export function reducerCoefficient(upstream: number, downstream: number): number {
  const areaRatio = (downstream / upstream) ** 2;
  return areaRatio <= 1 ? 0.42 * (1 - areaRatio) : (areaRatio - 1) ** 2;
}
