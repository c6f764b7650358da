import type { Site } from "@headrace/protocol";
import { checkDesign } from "../checks";
import type { Finding } from "../checks/finding";
import { preparePlant } from "../plant/plant";
import { type Design, designOf } from "./design";

export interface DesignReport extends Design {
  /** The gravest first. */
  findings: Finding[];
}

/** Sizes, costs and checks a site. */
export function designReport(site: Site): DesignReport {
  const plant = preparePlant(site);
  const design = designOf(plant);
  return { ...design, findings: checkDesign(plant, design) };
}

export interface Forecast {
  annualKWh: number | null;
  /** Whether `annualKWh` rests on an assumed capacity factor alone. */
  isGuess: boolean;
  capitalCost: number | null;
  upkeepPerYear: number | null;
  paybackYears: number | null;
}

/** What the design promises for a year, to hold a plant's results against. */
export function forecast(site: Site): Forecast {
  const { annualEnergyKWh, money, assumptions } = designOf(preparePlant(site));
  return {
    annualKWh: annualEnergyKWh,
    isGuess: assumptions.some(({ field }) => field === "river.capacityFactor"),
    capitalCost: money?.capital ?? null,
    upkeepPerYear: money?.upkeepPerYear ?? null,
    paybackYears: money?.paybackYears ?? null,
  };
}
