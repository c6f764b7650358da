/** Each loss in the order in which the water meets it. */
export const LOSS_LABELS = {
  trashRack: "Trash rack",
  friction: "Penstock friction",
  fittings: "Bends and valves",
  turbine: "Turbine at its best",
  partLoad: "Turbine off its best flow",
  offSpeed: "Turbine off its best speed",
  drive: "Drive",
  generator: "Generator",
} as const;

export type LossName = keyof typeof LOSS_LABELS;
export const LOSS_NAMES = Object.keys(LOSS_LABELS) as LossName[];

/** Where the power goes, in W. `grossPower` is `electricalPower` plus all the losses. */
export interface PowerBreakdown {
  /** ρgQ·gross head. */
  grossPower: number;
  /** ρgQ·net head. */
  hydraulicPower: number;
  shaftPower: number;
  electricalPower: number;
  losses: Record<LossName, number>;
}

export function emptyBreakdown(): PowerBreakdown {
  return {
    grossPower: 0,
    hydraulicPower: 0,
    shaftPower: 0,
    electricalPower: 0,
    losses: { trashRack: 0, friction: 0, fittings: 0, turbine: 0, partLoad: 0, offSpeed: 0, drive: 0, generator: 0 },
  };
}

export function clearBreakdown(breakdown: PowerBreakdown): PowerBreakdown {
  const { losses } = breakdown;
  breakdown.grossPower = breakdown.hydraulicPower = breakdown.shaftPower = breakdown.electricalPower = 0;
  losses.trashRack = losses.friction = losses.fittings = 0;
  losses.turbine = losses.partLoad = losses.offSpeed = losses.drive = losses.generator = 0;
  return breakdown;
}
