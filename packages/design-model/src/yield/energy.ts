import { sum } from "../curves";
import { HOURS_PER_YEAR } from "../physics";
import type { Plant } from "../plant/plant";

/** Slices of the year over which power is summed. */
const SLICES = 200;

/** kWh in a year, from a power in W. Odunfa et al. (2019). */
export function energyAtCapacityFactor(power: number, capacityFactor: number): number {
  return (power * capacityFactor * HOURS_PER_YEAR) / 1000;
}

/** The flow that a plant takes from what the river can spare. Fixed jets and units are either open or shut. */
export function flowTaken(plant: Plant, available: number): number {
  if (!plant.fixedFlow) return Math.max(0, Math.min(available, plant.designFlow));
  const steps = sum(plant.units.map(({ jets }) => jets));
  for (let open = steps; open > 0; open--) {
    const flow = plant.operatingFlow(plant.grossHead, open / steps);
    if (flow <= available * (1 + 1e-6)) return flow;
  }
  return 0;
}

export function powerFromRiver(plant: Plant, available: number): number {
  const flow = flowTaken(plant, available);
  return Math.min(plant.ratedPower, plant.expectedPower(plant.netHead(flow), flow));
}

/** kWh in a year with no downtime, from the flow that the river can spare for each share of the time. */
export function annualEnergy(plant: Plant, availableAt: (exceeded: number) => number): number {
  const powers = Array.from({ length: SLICES }, (_, slice) =>
    powerFromRiver(plant, availableAt((slice + 0.5) / SLICES)),
  );
  return energyAtCapacityFactor(sum(powers) / SLICES, 1);
}
