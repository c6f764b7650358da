import { sum } from "../curves";
import { SECONDS_PER_HOUR } from "../physics";
import type { Plant } from "../plant/plant";
import type { Pump } from "./pump";
import type { Supply } from "./supply";

/** The stores start empty, so that no energy comes from nowhere, and the same day repeats until they settle. */
const SETTLING_DAYS = 10;
/** Less than this share of the load is rounding, not a shortage. */
const NEGLIGIBLE = 1e-5;

/** Mean W over one hour. Sun, turbine, battery and unmet sum to load, pump and spilled. */
export interface BalanceHour {
  hour: number;
  load: number;
  sun: number;
  turbine: number;
  /** Positive while it discharges. */
  battery: number;
  pump: number;
  spilled: number;
  unmet: number;
  /** How full each store is at the end of the hour, 0–1. */
  tankShare: number;
  batteryShare: number;
}

export interface Balance {
  hours: BalanceHour[];
  /** Wh a day. */
  loadEnergy: number;
  sunEnergy: number;
  turbineEnergy: number;
  pumpEnergy: number;
  spilledEnergy: number;
  unmetEnergy: number;
  unmetShare: number;
  /** Energy out of battery and tank over the energy that it took to put it there; null if nothing is stored. */
  roundTripEfficiency: number | null;
}

/** What water adds: a loop of pump, tanks and turbine, or a stream's steady power, or nothing. */
export interface Hydro {
  loop?: { plant: Plant; pump: Pump; volume: number };
  steadyPower?: number;
}

/** Runs the turbine for an hour toward a demand, as far as the stored water goes. */
function generate(plant: Plant, stored: number, demand: number): { power: number; volume: number } {
  const area = plant.upperTank?.area;
  const level = area ? stored / area : undefined;
  const fullFlow = Math.min(
    plant.operatingFlow(plant.grossHeadAt(level)),
    plant.fixedFlow ? Infinity : plant.designFlow,
  );
  const wanted = Math.min(demand, plant.ratedPower);
  const flow = plant.fixedFlow ? fullFlow : Math.min(fullFlow, plant.flowForPowerAtLevel(wanted, level));
  const power = Math.min(wanted, plant.expectedPower(plant.netHead(flow, level), flow));
  if (!(power > 0)) return { power: 0, volume: 0 };
  const volume = Math.min(stored, flow * SECONDS_PER_HOUR);
  return { power: (power * volume) / (flow * SECONDS_PER_HOUR), volume };
}

/**
 * A typical day, hour by hour. Sun and stream serve the load first. A surplus charges the battery and then drives the
 * pump; a shortfall is met by the battery and then by the turbine. The battery goes first since it loses less.
 */
export function balanceDay(supply: Supply, { loop, steadyPower = 0 }: Hydro): Balance {
  const { inverterLimit, batteryUsable, batteryEfficiency } = supply;
  const pumpEnergyPerVolume = loop ? loop.pump.power / (loop.pump.flow * SECONDS_PER_HOUR) : 0;
  let charge = 0;
  let stored = 0;
  let hours: BalanceHour[] = [];
  let released = 0;

  function runHour(load: number, hour: number): BalanceHour {
    const sun = supply.sun[hour] as number;
    const fromStream = Math.min(load, steadyPower);
    const fromSun = Math.min(load - fromStream, sun, inverterLimit);
    const surplus = sun - fromSun + steadyPower - fromStream;
    const shortfall = load - fromStream - fromSun;
    const inverterRoom = inverterLimit - fromSun;

    const discharging = Math.min(shortfall, charge, inverterRoom);
    const charging = Math.min(surplus, Math.max(0, batteryUsable - charge) / batteryEfficiency);
    charge += charging * batteryEfficiency - discharging;

    let pump = 0;
    let turbine = 0;
    if (loop && shortfall > discharging) {
      const { power, volume } = generate(loop.plant, stored, shortfall - discharging);
      turbine = power;
      stored -= volume;
      released += volume;
    } else if (loop) {
      const room = Math.max(0, loop.volume - stored);
      pump = Math.min(surplus - charging, inverterRoom, loop.pump.power, room * pumpEnergyPerVolume);
      stored += pump / pumpEnergyPerVolume;
    }
    const unmet = shortfall - discharging - turbine;
    return {
      hour,
      load,
      sun,
      turbine: turbine + steadyPower,
      battery: discharging - charging,
      pump,
      spilled: surplus - charging - pump,
      unmet: unmet > NEGLIGIBLE * load ? unmet : 0,
      tankShare: loop?.volume ? Math.min(1, stored / loop.volume) : 0,
      batteryShare: batteryUsable > 0 ? Math.min(1, charge / batteryUsable) : 0,
    };
  }

  for (let day = 0; day < SETTLING_DAYS; day++) {
    released = 0;
    hours = supply.load.map(runHour);
  }

  const total = (field: keyof BalanceHour): number => sum(hours.map((hour) => Math.max(0, hour[field])));
  const fromStores = total("battery") + (loop ? total("turbine") : 0);
  const spentOnStores = total("battery") / batteryEfficiency + released * pumpEnergyPerVolume;
  return {
    hours,
    loadEnergy: total("load"),
    sunEnergy: total("sun"),
    turbineEnergy: total("turbine"),
    pumpEnergy: total("pump"),
    spilledEnergy: total("spilled"),
    unmetEnergy: total("unmet"),
    unmetShare: total("load") > 0 ? total("unmet") / total("load") : 0,
    roundTripEfficiency: spentOnStores > 0 ? fromStores / spentOnStores : null,
  };
}
