import type { Assume } from "../assumptions";
import { interpolate, type Point, solveRising } from "../curves";
import { waterPower } from "../physics";
import type { Plant } from "../plant/plant";
import { spell, spellPercent } from "../spell";
import { preparePipeline } from "../water/pipeline";

/** Pump and motor together against log₁₀ of the W given to the water: customary catalogue figures. */
// biome-ignore format: a table
const EFFICIENCY_BY_SIZE: Point[] = [[0, 0.2], [2, 0.35], [3, 0.52], [4, 0.68], [5, 0.78], [6, 0.85], [7, 0.89]];
/** No pump and motor do better, so a rating that implies more cannot deliver its flow. */
export const BEST_PUMP_EFFICIENCY = 0.92;

export interface Pump {
  flow: number;
  /** m: the static lift, the rising main's loss at that flow, and their sum. */
  lift: number;
  pipeLoss: number;
  head: number;
  /** ρgQH given to the water. */
  hydraulicPower: number;
  /** W drawn in delivering the flow, whatever the nameplate says. */
  power: number;
  efficiency: number;
  ratedPower: number | null;
}

/** ρgQH/η in W. Ohiero, Odey and Ukang. */
export function pumpPower(head: number, flow: number, efficiency: number): number {
  return waterPower(head, flow) / efficiency;
}

export function typicalPumpEfficiency(hydraulicPower: number): number {
  return interpolate(EFFICIENCY_BY_SIZE, Math.log10(hydraulicPower));
}

export function isPumped({ site }: Plant): boolean {
  return site.scheme === "closed-loop" || site.scheme === "pumped-storage";
}

export function resolvePump(plant: Plant, assume: Assume): Pump {
  const spec = plant.site.pump ?? {};
  const { ratedPower } = spec;
  const lift = spec.lift ?? plant.grossHead;
  if (spec.lift === undefined) assume("pump.lift", spell(lift, "head"), "the gross head");
  if (spec.pipe === undefined) assume("pump.pipe", "no loss", "none is given");
  const { method, viscosity } = plant.waterway.penstock;
  const main = preparePipeline(spec.pipe ?? [], { method, viscosity }, "pump.pipe", assume);
  const lossAt = (flow: number): number => main.frictionLoss(flow) + main.fittingsLoss(flow);

  function neededPower(flow: number): number {
    const hydraulic = waterPower(lift + lossAt(flow), flow);
    return hydraulic / (spec.efficiency ?? typicalPumpEfficiency(hydraulic));
  }

  const flowByRating = ratedPower && solveRising(neededPower, ratedPower, 0, ratedPower / waterPower(lift, 1));
  const flow = spec.flow ?? (flowByRating || plant.designFlow);
  if (spec.flow === undefined) {
    assume("pump.flow", spell(flow, "flow"), ratedPower ? "what the rated power can lift" : "the turbines' flow");
  }
  const pipeLoss = lossAt(flow);
  const hydraulicPower = waterPower(lift + pipeLoss, flow);
  const drawsRating =
    ratedPower && spec.efficiency === undefined && hydraulicPower <= BEST_PUMP_EFFICIENCY * ratedPower;
  const power = drawsRating ? ratedPower : neededPower(flow);
  const efficiency = hydraulicPower / power;
  if (spec.efficiency === undefined) {
    const reason = drawsRating && spec.flow ? "it draws its rated power" : "usual for a pump of this size";
    assume("pump.efficiency", spellPercent(efficiency), reason);
  }
  return {
    flow,
    lift,
    pipeLoss,
    head: lift + pipeLoss,
    hydraulicPower,
    power,
    efficiency,
    ratedPower: ratedPower ?? null,
  };
}
