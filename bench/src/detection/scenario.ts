import type { Channel, Reading, Site } from "@headrace/protocol";
import { type Fault, Random, randomSite, SimulatedPlant } from "@headrace/simulator";

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const START = Date.UTC(2026, 0, 5);

/** The instruments fitted: all of them, those of a usual small plant, or the four that a pico set has. */
export type Kit = "full" | "usual" | "least";

export interface Scenario {
  seed: number;
  site: Site;
  kit: Kit;
  isFixed: boolean;
  hasBelt: boolean;
  channels: Channel[];
  load: "ballast" | "follow" | "export";
  /** Multiples of a cheap sensor's noise and drift. */
  noise: number;
  drift: number;
}

/** A machine's own efficiency wanders with temperature: by this share at usual drift, over about this long. */
const WANDER = 0.004;
const WANDER_MEMORY = 6 * HOUR;
const OUTPUT_CHANNELS = ["power", "ballastPower", "current"];
/** The chance that a reading has one value replaced by zero, as when a poll fails. */
const ZERO_CHANCE = 0.003;
const DAYS_BETWEEN_STOPS = 12;
const DAYS_BETWEEN_GAPS = 15;

export function scenarioFor(seed: number): Scenario {
  const random = new Random(seed + 7000);
  const site = randomSite(seed);
  const { turbine, drive, generator } = site.units[0] as Site["units"][number];
  const isFixed = turbine.nozzleDiameter !== undefined;
  const kit = random.pick<Kit>(isFixed ? ["full", "usual", "least"] : ["full", "usual"]);
  let load: Scenario["load"] = random.pick(isFixed ? ["ballast", "export"] : ["ballast", "follow", "export"]);
  if (kit === "least" || generator.type === "dc") load = "export";
  const kits: Record<Kit, Channel[]> = {
    full: ["rpm", "generatorRpm", "voltage", "current", "power", "flow", "pressure", "upperLevel"],
    usual: ["rpm", "power", "flow", "pressure"],
    least: ["rpm", "voltage", "current", "upperLevel"],
  };
  const channels = kits[kit];
  if (kit === "full" && !isFixed) channels.push("opening");
  if (load === "ballast") channels.push("ballastPower");
  const [noise, drift] = [random.logBetween(0.5, 2), random.logBetween(0.6, 1.5)];
  return { seed, site, kit, isFixed, hasBelt: drive?.type === "belt", channels, load, noise, drift };
}

function spells(random: Random, days: number, daysBetween: number, longest: number): { from: number; to: number }[] {
  return Array.from({ length: Math.round(days / daysBetween) }, () => {
    const from = START + random.between(0, days) * DAY;
    return { from, to: from + random.logBetween(HOUR / 2, longest) };
  });
}

/** A simulated log with wander and zeroed values. Stops and gaps fall within its first `troubledDays`. */
export function* logOf(
  scenario: Scenario,
  {
    days,
    intervalSeconds,
    faults = [],
    troubledDays = days,
  }: { days: number; intervalSeconds: number; faults?: Fault[]; troubledDays?: number },
): Generator<Reading> {
  const { seed, site, channels, load, noise, drift } = scenario;
  const random = new Random(seed + 9000);
  const stops = spells(random, troubledDays, DAYS_BETWEEN_STOPS, 12 * HOUR).map(
    (spell): Fault => ({ kind: "stop", ...spell }),
  );
  const gaps = spells(random, troubledDays, DAYS_BETWEEN_GAPS, DAY);
  const plant = new SimulatedPlant(site, { seed, channels, load, noise, drift });
  const kept = Math.exp((-intervalSeconds * 1000) / WANDER_MEMORY);
  let wander = 0;
  let day = -1;
  let todaysGaps = gaps;
  for (let time = START; time < START + days * DAY; time += intervalSeconds * 1000) {
    if (Math.floor(time / DAY) !== day) {
      day = Math.floor(time / DAY);
      const isToday = ({ from, to = Infinity }: { from: number; to?: number }): boolean =>
        from < time + DAY && to > time;
      plant.faults = [...stops.filter(isToday), ...faults];
      todaysGaps = gaps.filter(isToday);
    }
    wander = kept * wander + WANDER * drift * Math.sqrt(1 - kept ** 2) * random.normal();
    if (todaysGaps.some(({ from, to }) => time >= from && time < to)) continue;
    const reading = plant.read(time);
    const { values } = reading;
    for (const key of OUTPUT_CHANNELS) if (values[key] !== undefined) values[key] *= 1 + wander;
    if (random.next() < ZERO_CHANCE) values[random.pick(channels)] = 0;
    yield reading;
  }
}
