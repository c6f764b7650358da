import type { Site } from "@headrace/protocol";
import { type Assumption, assumeInto } from "../assumptions";
import { checkDesign } from "../checks";
import type { Finding } from "../checks/finding";
import { preparePlant } from "../plant/plant";
import { appraise } from "../yield/money";
import { type Design, designOf } from "./design";
import { designStorage } from "./storage";
import { annualPumpingKWh, designYield } from "./yield";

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

/** What the design promises for a year, to hold a plant's results against. So its energy is at the meter. */
export function forecast(site: Site): Forecast {
  const whole = preparePlant(site);
  const { meter, isPresent, limitAtMeter } = whole.line;
  const metered = { ...site, transformer: undefined, cable: undefined, charger: undefined, powerLimit: limitAtMeter };
  const plant = isPresent && meter === "generator" ? preparePlant(metered) : whole;
  const assumptions: Assumption[] = [];
  const assume = assumeInto(assumptions);
  const storage = designStorage(plant, assume);
  const { annualEnergyKWh } = designYield(plant, storage, assume);
  const money = site.economics && appraise(site.economics, annualEnergyKWh, undefined, annualPumpingKWh(storage));
  return {
    annualKWh: annualEnergyKWh,
    isGuess: assumptions.some(({ field }) => field === "river.capacityFactor"),
    capitalCost: money?.capital ?? null,
    upkeepPerYear: money?.upkeepPerYear ?? null,
    paybackYears: money?.paybackYears ?? null,
  };
}
