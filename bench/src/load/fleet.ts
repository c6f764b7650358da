import { type BaselineStatus, type DeviceCredentials, HOUR, MINUTE, type Reading, type Site } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { type Daemon, runInfluxql, type Served } from "@headrace/test-rig";
import type { Member } from "./device";

export const READING_EVERY_MS = 10_000;

const CHANNELS = ["rpm", "voltage", "current", "flow", "pressure", "upperLevel"] as const;
const REQUESTS_AT_ONCE = 16;

/** Varied running plants, each with six noisy values in every reading. */
export function simulatedFleet(count: number): SimulatedPlant[] {
  const water = { supply: 1.3, seasonality: 0.1 };
  return Array.from(
    { length: count },
    (_, seed) => new SimulatedPlant(randomSite(seed), { seed, channels: CHANNELS, dropouts: 0, ...water }),
  );
}

/** A plant in service has a baseline, which costs more to keep and to judge by than to learn. */
const LEARNING = { ms: 12 * HOUR, readingsMs: 15 * HOUR, everyMs: 10 * MINUTE };

/** The site, set to learn its baseline from `learningReadings`. */
export const quickToLearn = (site: Site): Site => ({
  ...site,
  monitoring: { ...site.monitoring, baseline: { learnFor: LEARNING.ms / 1000 } },
});

export const learningReadings = (plant: SimulatedPlant, until: number): Reading[] => [
  ...plant.readings(until - LEARNING.readingsMs, until, LEARNING.everyMs / 1000),
];

/** Of the first fifty sites. */
export async function learntShare(server: Served, sites: Site[]): Promise<number> {
  const sample = sites.slice(0, 50);
  const baselines = await inParallel(sample, ({ id }) =>
    server.api<BaselineStatus>("GET", `/api/sites/${id}/baseline`),
  );
  return baselines.filter(({ state }) => state === "ready").length / sample.length;
}

export const asJson = ({ time, values }: Reading): object => ({ time, ...values });

/** Runs `work` on each item, a few at a time. */
export async function inParallel<Item, Result>(
  items: Item[],
  work: (item: Item) => Promise<Result>,
  atOnce = REQUESTS_AT_ONCE,
): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async (): Promise<void> => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
  return results;
}

/** Adds each site and a device for it, through the API. */
export function register(server: Served, sites: Site[]): Promise<Member[]> {
  return inParallel(sites, async (site) => {
    await server.api("PUT", `/api/sites/${site.id}`, site);
    return { site: site.id, ...(await server.api<DeviceCredentials>("POST", `/api/sites/${site.id}/devices`)) };
  });
}

export async function countInInflux(influx: Daemon, db: string): Promise<number> {
  const [series] = await runInfluxql(influx, "SELECT count(rpm) FROM readings", { db });
  return Number(series?.values[0]?.[1] ?? 0);
}
