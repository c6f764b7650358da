import type { Plant } from "@headrace/design-model";
import { trusted } from "../sensors/sensor";
import { SECOND } from "../time";
import type { Station } from "./observation";

/** A straight line through the recent levels: weighted sums, with time in seconds back from the latest. */
export interface Drawdown {
  time: number;
  isPumping: boolean;
  weight: number;
  t: number;
  tt: number;
  level: number;
  tLevel: number;
  levelLevel: number;
}

/** The line remembers about as long as design flow takes to drain this share of the tank. */
const REMEMBERED_SHARE = 0.1;
/** The slope is given once its standard error is below this share of the flow. */
const PRECISION = 0.05;
/** A pump that draws more than this share of its rating is on. */
const PUMP_ON_SHARE = 0.2;

export const isCycling = ({ site }: Plant): boolean =>
  site.scheme === "closed-loop" || site.scheme === "pumped-storage";

export const createDrawdown = (time = 0, isPumping = false): Drawdown => ({
  time,
  isPumping,
  weight: 0,
  t: 0,
  tt: 0,
  level: 0,
  tLevel: 0,
  levelLevel: 0,
});

/** Undefined where the pump's power is not measured. */
export function isPumping(plant: Plant, { panel }: Station, time: number): boolean | undefined {
  const power = trusted(panel.pumpPower, time);
  if (Number.isNaN(power)) return undefined;
  return power > PUMP_ON_SHARE * (plant.site.pump?.ratedPower ?? Math.max(plant.ratedPower, 1));
}

function addLevel(line: Drawdown, level: number, seconds: number, memory: number): void {
  const kept = Math.exp(-seconds / Math.max(memory, 3 * seconds));
  line.tt = kept * (line.tt - 2 * seconds * line.t + seconds ** 2 * line.weight);
  line.t = kept * (line.t - seconds * line.weight);
  line.tLevel = kept * (line.tLevel - seconds * line.level);
  line.weight = kept * line.weight + 1;
  line.level = kept * line.level + level;
  line.levelLevel = kept * line.levelLevel + level ** 2;
}

/** Takes the reading's level. A start, a stop or the pump's switching begins a new line. */
export function followDrawdown(line: Drawdown, plant: Plant, station: Station, time: number): void {
  const sensor = station.panel.upperLevel;
  const area = plant.upperTank?.area;
  if (area === undefined || sensor?.time !== time || sensor.problem !== null) return;
  const pumping = isPumping(plant, station, time) ?? false;
  const isBroken = !station.motion.isGenerating || station.motion.changedAt > line.time || pumping !== line.isPumping;
  if (isBroken || time - line.time > 3 * sensor.interval) Object.assign(line, createDrawdown(time, pumping));
  const memory = (REMEMBERED_SHARE * area * (plant.upperTank?.height ?? 1)) / plant.designFlow;
  if (station.motion.isGenerating) addLevel(line, sensor.value, (time - line.time) / SECOND, memory);
  line.time = time;
}

/** The turbine's flow from the fall of the upper tank, or NaN while the inflow or the slope is not known. */
export function drawdownFlow(line: Drawdown, plant: Plant, station: Station, time: number): number {
  const { weight } = line;
  const sensor = station.panel.upperLevel;
  if (weight < 2.2 || !station.motion.isGenerating || Number.isNaN(trusted(sensor, time))) return Number.NaN;
  const spread = line.tt - line.t ** 2 / weight;
  const slope = (line.tLevel - (line.t * line.level) / weight) / spread;
  const scatter = Math.max(0, line.levelLevel - line.level ** 2 / weight - slope ** 2 * spread) / (weight - 2);
  const area = plant.upperTank?.area ?? Number.NaN;
  const pumpFlow = plant.site.pump?.flow ?? Number.NaN;
  const flow = (line.isPumping ? pumpFlow : 0) - slope * area;
  // An unmetered pump may be running, which matters unless it is small beside the turbine.
  if (!station.panel.pumpPower && pumpFlow > 0.1 * plant.designFlow) return Number.NaN;
  return area * Math.sqrt(scatter / spread) < PRECISION * flow ? flow : Number.NaN;
}
