import { type Totals, WAY_LOSSES, type WayLoss } from "./rollup";
import type { UnitStop } from "./unit-stops";

/** The design's account of one reading, in W, beside what the plant made. */
export interface Judgement {
  output: number;
  expected: number;
  gross: number;
  penstockLoss: number;
  turbineLoss: number;
  driveLoss: number;
  generatorLoss: number;
  /** Absent at the many sites that name no canal, tailwater, limit, transformer, cable or charger. */
  wayLosses?: Record<WayLoss, number> | undefined;
  shortfall: number;
  /** Whether the shortfall would have gone unused. */
  isSpare?: boolean | undefined;
  keptOut: number;
}

/** One reading as the ledger counts it. It is saved as JSON, where undefined survives by being absent. */
export interface Point {
  time: number;
  activity: "running" | "standby" | "stopped" | "no-water" | "unknown";
  /** The total that counts the time of its activity, if that has one. */
  timedBy?: keyof Totals | undefined;
  /** Whether it runs, but may yet prove a false start. */
  isRestarting?: boolean | undefined;
  /** Measured W; undefined where only a register tells. */
  delivered: number | undefined;
  ballast: number | undefined;
  pump: number | undefined;
  solar: number | undefined;
  /** W that a stopped plant would be making; for a running one, its stopped units. */
  forgone: number;
  /** The part of that which would have gone to a ballast. */
  forgoneSpare?: number;
  unitStops?: UnitStop[] | undefined;
  flow: number | undefined;
  /** Output and ρgQ·net head, in W, where they give an efficiency. */
  conversion: { output: number; hydraulic: number } | undefined;
  judgement: Judgement | undefined;
  voltageInBand: boolean | undefined;
  frequencyInBand: boolean | undefined;
  /** The registers' cleaned total in Wh, and their count of breaks. */
  meter: { total: number; breaks: number } | undefined;
}

function accrueJudgement(totals: Totals, judgement: Judgement, seconds: number): void {
  const hours = seconds / 3600;
  totals.judgedSeconds += seconds;
  totals.judgedOutputWh += judgement.output * hours;
  totals.expectedWh += judgement.expected * hours;
  totals.grossWh += judgement.gross * hours;
  totals.penstockLossWh += judgement.penstockLoss * hours;
  totals.turbineLossWh += judgement.turbineLoss * hours;
  totals.driveLossWh += judgement.driveLoss * hours;
  totals.generatorLossWh += judgement.generatorLoss * hours;
  const { wayLosses } = judgement;
  if (wayLosses) for (const [name, total] of WAY_LOSSES) totals[total] += wayLosses[name] * hours;
  totals.shortfallWh += judgement.shortfall * hours;
  if (judgement.isSpare) totals.spareShortfallWh += judgement.shortfall * hours;
  totals.keptOutWh += judgement.keptOut * hours;
}

/**
 * Counts `seconds` in which the plant was as at `point`, all but its delivered energy.
 * A value that dropped out of `point` is taken from `neighbour`, if the plant was doing the same there.
 */
export function accrue(totals: Totals, point: Point, neighbour: Point, seconds: number): void {
  const hours = seconds / 3600;
  const spare = neighbour.activity === point.activity ? neighbour : point;
  totals.ballastWh += (point.ballast ?? spare.ballast ?? 0) * hours;
  totals.pumpWh += (point.pump ?? neighbour.pump ?? 0) * hours;
  if ((point.pump ?? neighbour.pump) !== undefined) totals.pumpSeconds += seconds;
  totals.solarWh += (point.solar ?? neighbour.solar ?? 0) * hours;

  if (point.activity === "running") totals.runningSeconds += seconds;
  else if (point.activity === "standby") totals.standbySeconds += seconds;
  else if (point.activity === "no-water") totals.noWaterSeconds += seconds;
  else if (point.activity === "stopped") totals.stoppedSeconds += seconds;
  if (point.forgone > 0) {
    totals.downtimeWh += point.forgone * hours;
    totals.spareDowntimeWh += (point.forgoneSpare ?? 0) * hours;
    if (point.unitStops) totals.unitDowntimeWh += point.forgone * hours;
  }
  if (point.timedBy) totals[point.timedBy] += seconds;

  const flow = point.flow ?? spare.flow;
  if (flow !== undefined) {
    totals.flowSeconds += seconds;
    totals.waterM3 += flow * seconds;
  }
  const conversion = point.conversion ?? spare.conversion;
  if (conversion) {
    totals.efficiencySeconds += seconds;
    totals.efficiencyOutputWh += conversion.output * hours;
    totals.hydraulicWh += conversion.hydraulic * hours;
  }
  const judgement = point.judgement ?? spare.judgement;
  if (judgement) accrueJudgement(totals, judgement, seconds);

  if (point.voltageInBand !== undefined) totals.voltageSeconds += seconds;
  if (point.voltageInBand) totals.voltageInBandSeconds += seconds;
  if (point.frequencyInBand !== undefined) totals.frequencySeconds += seconds;
  if (point.frequencyInBand) totals.frequencyInBandSeconds += seconds;
}
