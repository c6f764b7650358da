import type { TurbineType, Unit } from "@headrace/protocol";
import type { Assume } from "../assumptions";
import { interpolate, type Point } from "../curves";
import { waterPower } from "../physics";
import { spellPercent } from "../spell";
import { TURBINES } from "./turbines";
import type { Duty, PartLoadCurve } from "./turbines/turbine-kind";

/** W of water power. Below it, bearings and seals take a share that the published curves know nothing of. */
const TINY_TURBINE = 300;

/** The type's published curve, with its peak lowered for the very smallest machines. */
export function typicalCurve(type: TurbineType, duty: Duty): PartLoadCurve {
  const { peak, shape } = TURBINES[type].curve(duty);
  const sizeFactor = Math.min(1, waterPower(duty.head, duty.flow) / TINY_TURBINE) ** 0.04;
  return { peak: peak * sizeFactor, shape: (load) => shape(Math.min(load, 1)) };
}

function makersCurve(table: NonNullable<Unit["turbine"]["efficiencyCurve"]>, designFlow: number): PartLoadCurve {
  const peak = Math.max(...table.map(({ efficiency }) => efficiency));
  const points = table
    .map(({ flow, efficiency }): Point => [flow / designFlow, peak > 0 ? efficiency / peak : 0])
    .sort(([a], [b]) => a - b);
  if (points[0]?.[0] !== 0) points.unshift([0, 0]);
  return { peak, shape: (load) => interpolate(points, load) };
}

export function resolveCurve({ turbine }: Unit, duty: Duty, assume: Assume): PartLoadCurve {
  if (turbine.efficiencyCurve) return makersCurve(turbine.efficiencyCurve, duty.flow);
  const { peak, shape } = typicalCurve(turbine.type, duty);
  if (turbine.peakEfficiency === undefined) {
    const reason = `the usual curve for a ${TURBINES[turbine.type].label} turbine of this size`;
    assume("turbine.peakEfficiency", spellPercent(peak), reason);
  }
  return { peak: turbine.peakEfficiency ?? peak, shape };
}

/**
 * Share of efficiency kept at a speed over the best speed for the head. Torque falls in a straight line with speed,
 * so power is a parabola: nothing at standstill, all at 1, nothing again at runaway.
 */
export function speedFactor(speedRatio: number, runawayRatio: number): number {
  const offBest = speedRatio < 1 ? 1 - speedRatio : (speedRatio - 1) / (runawayRatio - 1);
  return offBest < 1 ? 1 - offBest * offBest : 0;
}
