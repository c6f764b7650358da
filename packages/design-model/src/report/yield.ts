import type { Assume } from "../assumptions";
import type { Plant } from "../plant/plant";
import { spell, spellPercent } from "../spell";
import { type DesignFlowStudy, studyDesignFlow } from "../yield/design-flow";
import { annualEnergy, energyAtCapacityFactor, flowTaken, fullPower, powerFromRiver } from "../yield/energy";
import { type DurationPoint, flowExceeded } from "../yield/flow-duration";
import type { StorageDesign } from "./storage";

/** As Odunfa et al. (2019) take it, and about the mean of the world's small hydro. */
const DEFAULT_CAPACITY_FACTOR = 0.5;
/** Many licences leave in the river the flow that it exceeds 95% of the time. */
const ENVIRONMENTAL_EXCEEDANCE = 0.95;
const DAYS_PER_YEAR = 365;

export interface RiverDesign {
  environmentalFlow: number;
  /** At every 5% of the time: the river's flow, the plant's share of it, and the power. */
  curve: (DurationPoint & { turbineFlow: number; power: number })[];
  /** Share of the time for which the river can spare the design flow. */
  fullFlowShare: number;
  study: DesignFlowStudy | null;
}

export interface YieldDesign {
  /** Null for pumped storage with no load and sun to go by. */
  annualEnergyKWh: number | null;
  /** Of the generators' rated power; null for schemes that pump their own water. */
  capacityFactor: number | null;
  river: RiverDesign | null;
}

function designRiver(plant: Plant, curve: DurationPoint[], assume: Assume): { river: RiverDesign; energy: number } {
  const riverAt = flowExceeded(curve);
  const stated = plant.site.river?.environmentalFlow;
  const environmentalFlow = stated ?? riverAt(ENVIRONMENTAL_EXCEEDANCE);
  if (stated === undefined) {
    assume("river.environmentalFlow", spell(environmentalFlow, "flow"), "the flow exceeded 95% of the time");
  }
  const availableAt = (exceeded: number): number => Math.max(0, riverAt(exceeded) - environmentalFlow);
  const percents = Array.from({ length: 100 }, (_, percent) => (percent + 0.5) / 100);
  const river = {
    environmentalFlow,
    curve: Array.from({ length: 21 }, (_, step) => {
      const exceeded = step / 20;
      const available = availableAt(exceeded);
      const turbineFlow = flowTaken(plant, available, environmentalFlow);
      return {
        exceeded,
        flow: riverAt(exceeded),
        turbineFlow,
        power: powerFromRiver(plant, available, environmentalFlow),
      };
    }),
    fullFlowShare: percents.filter((share) => availableAt(share) >= plant.designFlow).length / 100,
    study: studyDesignFlow(plant, availableAt, environmentalFlow),
  };
  return { river, energy: annualEnergy(plant, availableAt, environmentalFlow) };
}

/** By the day's balance of sun, load and tank. A pump with no balance has no yield to set a cost against. */
export const annualPumpingKWh = ({ balance }: StorageDesign): number =>
  ((balance?.pumpEnergy ?? 0) * DAYS_PER_YEAR) / 1000;

export function designYield(plant: Plant, { pump, balance }: StorageDesign, assume: Assume): YieldDesign {
  const { site, ratedPower } = plant;
  if (pump) {
    const served = balance && ((balance.loadEnergy - balance.unmetEnergy) * DAYS_PER_YEAR) / 1000;
    return { annualEnergyKWh: served ?? (site.scheme === "closed-loop" ? 0 : null), capacityFactor: null, river: null };
  }
  const fullYear = energyAtCapacityFactor(ratedPower, 1);
  if (site.river?.flowDuration) {
    const { river, energy } = designRiver(plant, site.river.flowDuration, assume);
    return { annualEnergyKWh: energy, capacityFactor: energy / fullYear, river };
  }
  const factor = site.river?.capacityFactor ?? DEFAULT_CAPACITY_FACTOR;
  if (site.river?.capacityFactor === undefined) {
    assume(
      "river.capacityFactor",
      `${spellPercent(factor)} of full output`,
      "no river flows are given, so yield is only a guess",
    );
  }
  const energy = energyAtCapacityFactor(fullPower(plant), factor);
  return { annualEnergyKWh: energy, capacityFactor: energy / fullYear, river: null };
}
