import type { Assume } from "../assumptions";
import { SECONDS_PER_HOUR } from "../physics";
import type { Plant } from "../plant/plant";
import { type Balance, balanceDay } from "../storage/balance";
import { type BatteryOption, compareWithBatteries } from "../storage/battery-option";
import { isPumped, type Pump, resolvePump } from "../storage/pump";
import { arrayArea, batteryCount, panelCount } from "../storage/solar";
import { resolveSupply } from "../storage/supply";
import { drainTime, storedEnergy } from "../storage/tank";

/** The panel and battery in which sizes are counted, as in Ohiero, Odey and Ukang. */
export const PANEL = { power: 350, efficiency: 0.2 };
export const BATTERY = { voltage: 12, ampereHours: 150 };
/** W/m² under which panels are rated. */
const FULL_SUN = 1000;

export interface TankDesign {
  volume: number;
  /** Wh: ρgV·gross head, and what the plant makes of that water. */
  storedEnergy: number;
  deliveredEnergy: number;
  /** s at design flow, with no inflow. */
  drainTime: number;
  /** s. Null where there is no pump or, for the first, where it keeps up. */
  drainTimeWhilePumping: number | null;
  refillTime: number | null;
  /** Wh. */
  refillEnergy: number | null;
}

export interface StorageDesign {
  tank: TankDesign | null;
  pump: Pump | null;
  /** Energy made from a cubic metre over the energy spent in lifting it. */
  loopEfficiency: number | null;
  solar: { arrayPower: number; panels: number; area: number; batteries: number } | null;
  balance: Balance | null;
  batteryOption: BatteryOption | null;
}

function designTank({ upperTank, grossHead, designFlow, designPower }: Plant, pump: Pump | null): TankDesign | null {
  const volume = upperTank?.volume;
  if (volume === undefined) return null;
  const emptying = volume / designFlow;
  const refillTime = pump && volume / pump.flow;
  return {
    volume,
    storedEnergy: storedEnergy(volume, grossHead),
    deliveredEnergy: (designPower * emptying) / SECONDS_PER_HOUR,
    drainTime: emptying,
    drainTimeWhilePumping: pump && drainTime(volume, designFlow, pump.flow),
    refillTime,
    refillEnergy: pump && (pump.power * volume) / pump.flow / SECONDS_PER_HOUR,
  };
}

function designSolar({ site: { solar, battery } }: Plant): StorageDesign["solar"] {
  if (!solar) return null;
  return {
    arrayPower: solar.ratedPower,
    panels: panelCount(solar.ratedPower, PANEL.power),
    area: arrayArea(solar.ratedPower, FULL_SUN, PANEL.efficiency, 1),
    batteries: battery ? batteryCount({ power: battery.capacity, sunHours: 1 }, { ...BATTERY, efficiency: 1 }) : 0,
  };
}

export function designStorage(plant: Plant, assume: Assume): StorageDesign {
  const { site, upperTank, lowerTank, designPower, designFlow } = plant;
  const pump = isPumped(plant) ? resolvePump(plant, assume) : null;
  const volume = Math.min(upperTank?.volume ?? 0, lowerTank?.volume ?? Infinity);
  // A pump with no sun to drive it is fed from outside, which the balance knows nothing of.
  const supply = site.load && (site.solar || !pump) ? resolveSupply(site, site.load, assume) : null;
  const hydro = pump ? { loop: { plant, pump, volume } } : { steadyPower: Math.min(designPower, plant.ratedPower) };
  const balance = supply && balanceDay(supply, hydro);
  return {
    tank: designTank(plant, pump),
    pump,
    loopEfficiency: pump && designPower / designFlow / (pump.power / pump.flow),
    solar: designSolar(plant),
    balance,
    batteryOption: pump && supply && balance && compareWithBatteries(plant, pump, supply, balance),
  };
}
