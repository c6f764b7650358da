import type { Plant } from "@headrace/design-model";
import { hasSparePower } from "../baseline/shortfall";
import { bandUsed, type Quality } from "../conditions/supply-quality";
import { isRoutineStop } from "../plant-state/activity";
import type { Observer } from "../plant-state/observer";
import { type Sensor, trusted } from "../sensors/sensor";
import type { LedgerContext } from "./ledger";
import type { UnitReading } from "./unit-stops";

function isInBand({ stations, plant, time }: Observer, quality: Quality): boolean | undefined {
  let isInBand: boolean | undefined;
  for (const station of stations) {
    const used = bandUsed(station, quality, plant.site.monitoring, time);
    if (!Number.isNaN(used)) isInBand = isInBand !== false && used <= 1;
  }
  return isInBand;
}

function held(sensor: Sensor | undefined, time: number): number | undefined {
  const value = trusted(sensor, time);
  return Number.isNaN(value) ? undefined : value;
}

const hasWayLosses = ({ line, site }: Plant): boolean => line.isPresent || Boolean(site.canal ?? site.tailwater);

/** A unit with no meter of its own is given its share of the site's output, by the design. */
export function unitsOf(observer: Observer): UnitReading[] {
  const { now: whole } = observer.site;
  return observer.stations.slice(1).map((station) => {
    const { machine, motion, now, habits } = station;
    const output = Number.isNaN(now.output) ? (whole.output * now.expectedPower) / whole.expectedPower : now.output;
    const isDown = now.state === "stopped" && !isRoutineStop(station, observer);
    return {
      id: machine.name as string,
      output: motion.isGenerating ? output : 0,
      downSince: isDown ? habits.stops.present?.start : undefined,
    };
  });
}

/** Fills `context` with what the earlier stages know of the observer's latest frame. */
export function account(observer: Observer, context: LedgerContext): LedgerContext {
  const { site, time } = observer;
  const { grossPower, losses } = observer.breakdown;
  context.grossPower = grossPower;
  context.penstockLoss = losses.trashRack + losses.friction + losses.fittings;
  context.turbineLoss = losses.turbine + losses.partLoad + losses.offSpeed;
  context.driveLoss = losses.drive;
  context.generatorLoss = losses.generator;
  context.wayLosses = hasWayLosses(observer.plant) ? { ...losses } : undefined;
  context.restarting = site.motion.isGenerating && site.habits.stops.present !== null;
  context.spare = hasSparePower(site, time);
  context.pump = held(site.panel.pumpPower, time);
  context.solar = held(site.panel.pvPower, time);
  if (observer.stations.length > 1) context.units = unitsOf(observer);
  context.voltageInBand = isInBand(observer, "voltage");
  context.frequencyInBand = isInBand(observer, "frequency");
  return context;
}
