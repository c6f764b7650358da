import type { Totals } from "./rollup";

export const ratio = (part: number, whole: number): number | null => (whole > 0 ? part / whole : null);

export interface EnergyFigures {
  /** Delivered. */
  energyKWh: number;
  /** Delivered plus ballast. */
  generatedKWh: number;
  ballastKWh: number;
  pumpingKWh: number;
  /** Delivered less pumping. */
  netKWh: number;
  /** From the design, over the running time in which head and flow were known. */
  expectedKWh: number | null;
  /** Water-to-wire, over running time. */
  efficiency: number | null;
  /** Measured ÷ expected, over running time. */
  performanceRatio: number | null;
  waterM3: number | null;
}

export function energyFigures(totals: Totals): EnergyFigures {
  return {
    energyKWh: totals.deliveredWh / 1000,
    generatedKWh: (totals.deliveredWh + totals.ballastWh) / 1000,
    ballastKWh: totals.ballastWh / 1000,
    pumpingKWh: totals.pumpWh / 1000,
    netKWh: (totals.deliveredWh - totals.pumpWh) / 1000,
    expectedKWh: totals.judgedSeconds > 0 ? totals.expectedWh / 1000 : null,
    efficiency: ratio(totals.efficiencyOutputWh, totals.hydraulicWh),
    performanceRatio: ratio(totals.judgedOutputWh, totals.expectedWh),
    waterM3: totals.flowSeconds > 0 ? totals.waterM3 : null,
  };
}
