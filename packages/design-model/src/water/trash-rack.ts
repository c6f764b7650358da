import type { TrashRack } from "@headrace/protocol";
import type { Assume } from "../assumptions";
import { velocityHead } from "../physics";

export type Rack = Required<TrashRack>;

/** Kirschmer's shape factors. */
const SHAPE_FACTORS: Record<Rack["barShape"], number> = {
  rectangular: 2.42,
  "rounded-nose": 1.83,
  round: 1.79,
  "rounded-ends": 1.67,
  teardrop: 0.76,
};

/** The share of a rack that can be counted on to stay clear. */
const CLEAR_SHARES: Record<Rack["cleaning"], number> = { manual: 0.25, timer: 0.5, automatic: 0.85 };

const DEFAULTS = { barShape: "rectangular", angle: 60, approachVelocity: 0.6, cleaning: "manual" } as const;

const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);

/** Kirschmer's K·(b/a)^(4/3)·sin α·V₀²/2g in m, for a clean rack square to the flow. */
export function trashRackLoss(rack: Omit<Rack, "cleaning">): number {
  const blockage = (rack.barWidth / rack.barSpacing) ** (4 / 3);
  return SHAPE_FACTORS[rack.barShape] * blockage * sine(rack.angle) * velocityHead(rack.approachVelocity);
}

/** Submerged area (1/K₁)·((b + a)/a)·(Q/V₀)/sin α in m². Odunfa et al. (2019). */
export function trashRackArea(rack: Omit<Rack, "barShape">, flow: number): number {
  const openShare = rack.barSpacing / (rack.barWidth + rack.barSpacing);
  return flow / rack.approachVelocity / openShare / CLEAR_SHARES[rack.cleaning] / sine(rack.angle);
}

export function resolveRack(rack: TrashRack, assume: Assume): Rack {
  const reason = "usual for a small intake";
  if (rack.barShape === undefined) assume("trashRack.barShape", DEFAULTS.barShape, reason);
  if (rack.angle === undefined) assume("trashRack.angle", `${DEFAULTS.angle}°`, reason);
  if (rack.approachVelocity === undefined) {
    assume("trashRack.approachVelocity", `${DEFAULTS.approachVelocity} m/s`, reason);
  }
  if (rack.cleaning === undefined) assume("trashRack.cleaning", DEFAULTS.cleaning, reason);
  return {
    ...rack,
    barShape: rack.barShape ?? DEFAULTS.barShape,
    angle: rack.angle ?? DEFAULTS.angle,
    approachVelocity: rack.approachVelocity ?? DEFAULTS.approachVelocity,
    cleaning: rack.cleaning ?? DEFAULTS.cleaning,
  };
}
