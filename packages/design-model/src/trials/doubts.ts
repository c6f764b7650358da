import type { Severity } from "../checks/finding";
import { BEST_TURBINE, credibleEfficiency } from "../checks/measurements";
import { outsideHazenWilliams } from "../water/friction";
import type { Values } from "./quantities";
import type { Run } from "./runs";

/** Efficiencies are printed to about this, so two that agree so closely in most runs are one and the same. */
const SAME_EFFICIENCY = 0.005;
const MOST_RUNS = 0.8;

export interface TrialFinding {
  code: string;
  severity: Severity;
  message: string;
  remedy: string;
  /** The file's lines that it is about. */
  lines: number[];
}

interface Doubt extends Omit<TrialFinding, "lines"> {
  appliesTo(run: Values): boolean;
  /** The share of runs that must show it before it means anything. */
  leastShare?: number;
}

const DOUBTS: Doubt[] = [
  {
    code: "power-exceeds-water",
    severity: "error",
    message: "more power comes out than the water carries",
    remedy: "Check the units of torque, current and flow. Such runs are not ranked.",
    appliesTo: (run) => isImpossible(run),
  },
  {
    code: "losses-beyond-head",
    severity: "error",
    message: "the losses take the whole head",
    remedy: "Check the flow and the penstock's diameter.",
    appliesTo: ({ netHead }) => netHead === 0,
  },
  {
    code: "efficiency-incredible",
    severity: "warning",
    message: "the efficiency is above that of the best machines of this size",
    remedy: "Measure flow and output again, at the same moment.",
    appliesTo: (run) =>
      !isImpossible(run) &&
      ((run.turbineEfficiency ?? 0) > BEST_TURBINE ||
        (run.waterToWire ?? 0) > credibleEfficiency(run.hydraulicPower ?? 0)),
  },
  {
    code: "efficiency-is-penstock",
    severity: "warning",
    message: "the stated efficiency is net over gross head, which is the penstock's efficiency and not the turbine's",
    remedy: "Measure torque and speed, or voltage and current, to learn the turbine's.",
    appliesTo: ({ statedEfficiency = Number.NaN, penstockEfficiency = Number.NaN }) =>
      Math.abs(statedEfficiency - penstockEfficiency) <= SAME_EFFICIENCY,
    leastShare: MOST_RUNS,
  },
  {
    code: "formula-out-of-range",
    severity: "warning",
    message: "Hazen–Williams is outside its range of bores over 50 mm and speeds under 3 m/s",
    remedy: "Leave hazenWilliamsC out, to have the loss by Colebrook.",
    appliesTo: ({ hazenWilliamsC, penstockDiameter, velocity = 0 }) =>
      hazenWilliamsC !== undefined &&
      penstockDiameter !== undefined &&
      outsideHazenWilliams(penstockDiameter, velocity),
  },
];

export function isImpossible({ turbineEfficiency = 0, waterToWire = 0 }: Values): boolean {
  return turbineEfficiency > 1 || waterToWire > 1;
}

export function doubtRuns(runs: Run[]): TrialFinding[] {
  return DOUBTS.flatMap(({ appliesTo, leastShare = 0, message, ...doubt }) => {
    const lines = runs.filter(({ values }) => appliesTo(values)).map(({ line }) => line);
    if (lines.length === 0 || lines.length < leastShare * runs.length) return [];
    return [{ ...doubt, message: `In ${lines.length} of ${runs.length} runs ${message}.`, lines }];
  });
}
