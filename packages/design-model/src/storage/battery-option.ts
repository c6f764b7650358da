import { sum } from "../curves";
import type { Plant } from "../plant/plant";
import { spell, spellNumber } from "../spell";
import type { Balance } from "./balance";
import type { Pump } from "./pump";
import { sunShare } from "./solar";
import { SUPPLY_DEFAULTS, type Supply } from "./supply";

/**
 * Rough installed prices in US dollars, used only to weigh the two kinds of store against each other. The battery's is
 * two sets, since tanks and machines outlast it; the tank's is for a lined pond, the cheapest kind.
 */
const STORAGE_PRICES = {
  arrayPerW: 0.8,
  batteryPerWh: 0.6,
  tankPerCubicMetre: 25,
  turbinePerW: 1.5,
  pumpPerW: 0.4,
};

/** Stores and arrays are sized this much above the bare need, for ageing and a dull day. */
export const STORAGE_MARGIN = 1.1;
const SIZING_ROUNDS = 50;

/** Sun and batteries alone, sized for the same load. */
export interface BatteryOption {
  arrayPower: number;
  /** Nameplate Wh. */
  capacity: number;
  /** The pumped design's rough cost for each kWh served, over this option's. Null if the design serves nothing. */
  costRatio: number | null;
  batteriesBetter: boolean;
  verdict: string;
}

/** The smallest array that serves a load through a store of some round-trip efficiency, and the Wh drawn from the store. */
export function arrayForStore({ load, dailyYield }: Supply, roundTrip: number): { arrayPower: number; drawn: number } {
  const shortfall = (arrayPower: number): number =>
    sum(load.map((power, hour) => Math.max(0, power - arrayPower * dailyYield * sunShare(hour))));
  // The array must make the load plus the store's loss, and that loss shrinks as the array grows: bisect.
  let [low, high] = [0, sum(load) / roundTrip / dailyYield];
  for (let round = 0; round < SIZING_ROUNDS; round++) {
    const middle = (low + high) / 2;
    if (middle * dailyYield >= sum(load) + shortfall(middle) * (1 / roundTrip - 1)) high = middle;
    else low = middle;
  }
  return { arrayPower: high, drawn: shortfall(high) };
}

function verdictFor(costRatio: number | null, parts: string): string {
  if (costRatio === null)
    return `Batteries alone would do better: ${parts} would serve the load, and this design does not.`;
  if (costRatio > 1) {
    return (
      `Batteries alone would do better: ${parts} would serve the load, and this design costs ` +
      `roughly ${spellNumber(Number(costRatio.toPrecision(2)))} times as much for each kWh.`
    );
  }
  return `Pumped storage is worth pricing here: batteries alone would take ${parts}, and cost more over the plant's life.`;
}

export function compareWithBatteries(plant: Plant, pump: Pump, supply: Supply, balance: Balance): BatteryOption {
  const need = arrayForStore(supply, supply.batteryEfficiency);
  const arrayPower = need.arrayPower * STORAGE_MARGIN;
  const capacity = (need.drawn * STORAGE_MARGIN) / SUPPLY_DEFAULTS.depthOfDischarge;
  const batteryCost = arrayPower * STORAGE_PRICES.arrayPerW + capacity * STORAGE_PRICES.batteryPerWh;

  const { solar, battery } = plant.site;
  const pumpedCost =
    (solar?.ratedPower ?? 0) * STORAGE_PRICES.arrayPerW +
    (battery?.capacity ?? 0) * STORAGE_PRICES.batteryPerWh +
    ((plant.upperTank?.volume ?? 0) + (plant.lowerTank?.volume ?? 0)) * STORAGE_PRICES.tankPerCubicMetre +
    plant.ratedPower * STORAGE_PRICES.turbinePerW +
    pump.power * STORAGE_PRICES.pumpPerW;
  const served = 1 - balance.unmetShare;
  const costRatio = served > 0 && batteryCost > 0 ? pumpedCost / served / batteryCost : null;
  const parts = `${spell(arrayPower, "power")} of panels and ${spell(capacity, "energy")} of batteries`;
  return {
    arrayPower,
    capacity,
    costRatio,
    batteriesBetter: costRatio === null || costRatio > 1,
    verdict: verdictFor(costRatio, parts),
  };
}
