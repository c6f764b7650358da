import type { Site } from "@headrace/protocol";
import type { Assume } from "../assumptions";
import { spellPercent } from "../spell";
import { sunShare } from "./solar";

const SECONDS_OF_SUN = 5 * 3600;

/** Customary figures for what a site file leaves out. */
export const SUPPLY_DEFAULTS = {
  derating: 0.8,
  depthOfDischarge: 0.8,
  batteryEfficiency: 0.85,
  inverterEfficiency: 0.95,
};

/** The electrical side of a site over a typical day. Powers are W, on the load's side of the inverter. */
export interface Supply {
  load: number[];
  sun: number[];
  sunHours: number;
  /** Wh that the inverter gives in a day for each W of array. */
  dailyYield: number;
  inverterLimit: number;
  /** Wh that can be drawn from a full battery. */
  batteryUsable: number;
  batteryEfficiency: number;
}

export function resolveSupply(site: Site, load: NonNullable<Site["load"]>, assume: Assume): Supply {
  const { solar, battery, inverter } = site;
  function share(field: string, given: number | undefined, usual: number, isUsed: unknown): number {
    if (given === undefined && isUsed) assume(field, spellPercent(usual), "a customary figure");
    return given ?? usual;
  }
  const derating = share("solar.derating", solar?.derating, SUPPLY_DEFAULTS.derating, solar);
  const depth = share("battery.depthOfDischarge", battery?.depthOfDischarge, SUPPLY_DEFAULTS.depthOfDischarge, battery);
  const roundTrip = share("battery.efficiency", battery?.efficiency, SUPPLY_DEFAULTS.batteryEfficiency, battery);
  const inverting = share("inverter.efficiency", inverter?.efficiency, SUPPLY_DEFAULTS.inverterEfficiency, solar);
  if (load.profile === undefined) assume("load.profile", "steady, day and night", "none is given");
  if (solar && solar.sunHours === undefined) assume("solar.sunHours", "5 h", "usual in the tropics");

  const sunHours = (solar?.sunHours ?? SECONDS_OF_SUN) / 3600;
  const dailyYield = sunHours * derating * inverting;
  const hours = Array.from({ length: 24 }, (_, hour) => hour);
  return {
    load: hours.map((hour) => load.power * (load.profile?.[hour] ?? 1)),
    sun: hours.map((hour) => (solar?.ratedPower ?? 0) * dailyYield * sunShare(hour)),
    sunHours,
    dailyYield,
    inverterLimit: inverter?.ratedPower ?? Infinity,
    batteryUsable: (battery?.capacity ?? 0) * depth,
    batteryEfficiency: roundTrip,
  };
}
