import { circleArea, velocityHead } from "../physics";

/** Pipe flow is laminar below the first Reynolds number and turbulent above the second. */
export const LAMINAR_BELOW = 2000;
export const TURBULENT_ABOVE = 4000;
/** Colebrook's equation has no root once the roughness nears the bore; no real pipe is rougher than this. */
const ROUGHEST = 0.5;

export interface Bore {
  length: number;
  diameter: number;
}

export type FrictionFactor = (reynolds: number, relativeRoughness: number) => number;

export function pipeVelocity(diameter: number, flow: number): number {
  return flow / circleArea(diameter);
}

export function reynoldsNumber(velocity: number, diameter: number, viscosity: number): number {
  return (velocity * diameter) / viscosity;
}

/** Darcy f from 1/√f = −2·log₁₀(k/3.7D + 2.51/(Re·√f)), for Re above 4000. Newton's method, to 1 part in 10⁸. */
export function colebrookFactor(reynolds: number, relativeRoughness: number): number {
  const rough = relativeRoughness / 3.7;
  const smooth = 2.51 / reynolds;
  const scale = 2 / Math.LN10;
  let root = -scale * Math.log(rough + 7 * smooth);
  for (let step = 0; step < 2; step++) {
    const inside = rough + smooth * root;
    root -= (root + scale * Math.log(inside)) / (1 + (scale * smooth) / inside);
  }
  return 1 / (root * root);
}

/** Darcy f = 0.0055·(1 + (20000·k/D + 10⁶/Re)^⅓), for Re of 4000 to 5·10⁸ and k/D to 0.01. Muhammad et al. (2020). */
export function moodyFactor(reynolds: number, relativeRoughness: number): number {
  return 0.0055 * (1 + Math.cbrt(20_000 * relativeRoughness + 1e6 / reynolds));
}

/** Darcy f in any regime: 64/Re when laminar, and a straight line across the transition so that loss never jumps. */
export function darcyFactor(
  reynolds: number,
  relativeRoughness: number,
  turbulent: FrictionFactor = colebrookFactor,
): number {
  if (reynolds <= LAMINAR_BELOW) return 64 / reynolds;
  const factor = turbulent(Math.max(reynolds, TURBULENT_ABOVE), Math.min(relativeRoughness, ROUGHEST));
  if (reynolds >= TURBULENT_ABOVE) return factor;
  const share = (reynolds - LAMINAR_BELOW) / (TURBULENT_ABOVE - LAMINAR_BELOW);
  return (1 - share) * (64 / LAMINAR_BELOW) + share * factor;
}

/** f·(L/D)·V²/2g in m. */
export function darcyWeisbachLoss({ length, diameter }: Bore, flow: number, factor: number): number {
  return ((factor * length) / diameter) * velocityHead(pipeVelocity(diameter, flow));
}

/** 6.87·L/D^1.165·(V/C)^1.85 in m, for D above 50 mm and V below 3 m/s. Edeoja and Tarka (2018). */
export function hazenWilliamsLoss(pipe: Bore & { hazenWilliamsC: number }, flow: number): number {
  const velocity = pipeVelocity(pipe.diameter, flow);
  return ((6.87 * pipe.length) / pipe.diameter ** 1.165) * (velocity / pipe.hazenWilliamsC) ** 1.85;
}

/** 10.3·n²Q²L/D^5.333 in m, for a full round pipe in turbulent flow. Odunfa et al. (2019). */
export function manningLoss({ length, diameter, manningN }: Bore & { manningN: number }, flow: number): number {
  return (10.3 * manningN ** 2 * flow ** 2 * length) / diameter ** 5.333;
}

export function outsideHazenWilliams(diameter: number, velocity: number): boolean {
  return diameter <= 0.05 || velocity >= 3;
}
