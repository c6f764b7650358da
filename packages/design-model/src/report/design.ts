import type { Economics, Scheme } from "@headrace/protocol";
import { type Assume, type Assumption, assumeInto } from "../assumptions";
import { rankTurbines, sizeClass, type TurbineChoice } from "../machines/selection";
import type { PowerBreakdown } from "../plant/breakdown";
import type { Plant } from "../plant/plant";
import type { PlantUnit } from "../plant/unit";
import type { CanalDesign } from "../water/canal";
import { type Appraisal, appraise } from "../yield/money";
import { type Ranges, rangesOf } from "./range";
import { designStorage, type StorageDesign } from "./storage";
import { designUnit, type UnitDesign } from "./unit";
import { designPenstock, designRack, type PenstockDesign, type RackDesign } from "./waterway";
import { annualPumpingKWh, designYield, type YieldDesign } from "./yield";

/** A site's figures at design flow: SI, but for rpm, Wh and the kWh that are named so. */
export interface Design extends PowerBreakdown, YieldDesign, Ranges {
  id: string;
  name: string;
  scheme: Scheme;
  sizeClass: ReturnType<typeof sizeClass>;
  grossHead: number;
  designFlow: number;
  headLoss: number;
  netHead: number;
  /** At the generators' terminals before any limit, and at the meter. `electricalPower` is what is delivered. */
  generatedPower: number;
  meteredPower: number;
  /** Water-to-wire: electrical over hydraulic power. */
  efficiency: number;
  canal: CanalDesign | null;
  trashRack: RackDesign | null;
  penstock: PenstockDesign | null;
  units: UnitDesign[];
  /** Every type, best first, for the first unit's head and flow. */
  turbineChoices: TurbineChoice[];
  storage: StorageDesign;
  /** `paybackYearsRange` is for the top and the bottom of the energy's range, with null for never. */
  money: (Appraisal & { paybackYearsRange: [number | null, number | null] | null }) | null;
  assumptions: Assumption[];
}

function designMoney(
  economics: Economics,
  annualKWh: number | null,
  pumpingKWh: number,
  ranges: Ranges,
  assume: Assume,
): Design["money"] {
  const money = appraise(economics, annualKWh, assume, pumpingKWh);
  const [low = null, high = null] = ranges.annualEnergyRangeKWh ?? [];
  const paybackAt = (energy: number | null): number | null =>
    appraise(economics, energy, undefined, pumpingKWh).paybackYears;
  return { ...money, paybackYearsRange: money.netPresentValue === null ? null : [paybackAt(high), paybackAt(low)] };
}

export function designOf(plant: Plant): Design {
  const { site, designFlow, designHead } = plant;
  const { grossHead } = site;
  const assumptions = [...plant.assumptions];
  const assume = assumeInto(assumptions);
  const headLoss = grossHead - plant.grossHead + plant.tailwaterRise(designFlow) + plant.headLoss(designFlow);
  const netHead = plant.netHead(designFlow);
  const power = plant.breakdownToDelivery(netHead, designFlow);
  const penstock = designPenstock(plant, assume);
  const units = plant.units.map((unit) => designUnit(plant, unit));
  if (site.altitude === undefined && units.some(({ cavitation }) => cavitation)) {
    assume("altitude", "sea level", "each 1,000 m lowers the highest setting by about 1.1 m");
  }
  const storage = designStorage(plant, assume);
  const yearly = designYield(plant, storage, assume);
  const ranges = rangesOf(plant, yearly.annualEnergyKWh, Boolean(storage.pump));
  return {
    id: site.id,
    name: site.name,
    scheme: site.scheme,
    sizeClass: sizeClass(power.electricalPower),
    grossHead,
    designFlow,
    headLoss,
    netHead,
    ...power,
    ...ranges,
    generatedPower: plant.generatedPower(netHead, designFlow),
    meteredPower: plant.expectedPower(netHead, designFlow),
    efficiency: power.hydraulicPower > 0 ? power.electricalPower / power.hydraulicPower : 0,
    canal: plant.waterway.canal ?? null,
    trashRack: designRack(plant),
    penstock,
    units,
    turbineChoices: rankTurbines(designHead, (plant.units[0] as PlantUnit).designFlow),
    storage,
    ...yearly,
    money: site.economics
      ? designMoney(site.economics, yearly.annualEnergyKWh, annualPumpingKWh(storage), ranges, assume)
      : null,
    assumptions,
  };
}
