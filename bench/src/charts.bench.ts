// The time to answer a chart of any range, on both stores, with a year of 10 s readings and then with ten years of history.

import { DAY, HOUR } from "@headrace/protocol";
import { Random, type SimulatedPlant } from "@headrace/simulator";
import { type Served, serveHeadrace, startInflux } from "@headrace/test-rig";
import { figure, percentile, quick } from "./figures";
import { asJson, simulatedFleet } from "./load/fleet";

const YEAR = quick ? 31 * DAY : 365 * DAY;
const RANGES = {
  "10 minutes": HOUR / 6,
  "6 hours": 6 * HOUR,
  "1 day": DAY,
  "3 days": 3 * DAY,
  week: 7 * DAY,
  month: 30 * DAY,
  year: YEAR,
};
const REQUESTS = 15;
const READINGS_A_REQUEST = 20_000;
/** Nine more years at 10 s take a quarter of an hour to load, so by default they are sparser. Their rollups are as many. */
const LATER_EVERY_SECONDS = process.argv.includes("--dense") ? 10 : 900;

/** Both stores are given the same readings at the same time, which halves the wait. */
async function load(
  servers: Served[],
  plant: SimulatedPlant,
  from: number,
  to: number,
  seconds: number,
): Promise<void> {
  const span = READINGS_A_REQUEST * seconds * 1000;
  let sending: Promise<unknown> | undefined;
  for (let start = from; start < to; start += span) {
    const readings = [...plant.readings(start, Math.min(to, start + span), seconds)].map(asJson);
    await sending;
    sending = Promise.all(
      servers.map((server) => server.api("POST", `/api/sites/${plant.site.id}/readings`, readings)),
    );
  }
  await sending;
}

/** Each range at random places in the year, with every channel. Gives the slowest range's median. */
async function timeCharts(server: Served, site: string, yearStart: number, label: string): Promise<number> {
  const random = new Random(1);
  const medians = new Map<string, number>();
  const all: number[] = [];
  for (const [name, span] of Object.entries(RANGES)) {
    const times: number[] = [];
    for (let request = 0; request < REQUESTS; request++) {
      const from = yearStart + Math.floor(random.next() * (YEAR - span));
      const range = `from=${new Date(from).toISOString()}&to=${new Date(from + span).toISOString()}`;
      const began = performance.now();
      const { time } = await server.api<{ time: number[] }>("GET", `/api/sites/${site}/series?${range}`);
      times.push(performance.now() - began);
      if (time.length < 50) throw new Error(`The chart of ${name} has only ${time.length} points`);
    }
    medians.set(name, percentile(times, 0.5));
    all.push(...times);
  }
  console.log(`- ${label}, median ms: ${[...medians].map(([name, ms]) => `${name} ${Math.round(ms)}`).join(", ")}`);
  figure("  slowest request", Math.max(...all), "ms", { atMost: 200 });
  return Math.max(...medians.values());
}

const influx = await startInflux();
const stores = {
  "Embedded store": await serveHeadrace(),
  InfluxDB: await serveHeadrace({ args: ["--influx", `${influx.url}/charts`] }),
};
const servers = Object.values(stores);
const [plant] = simulatedFleet(1) as [SimulatedPlant];
const { id } = plant.site;
const start = Math.floor(Date.now() / DAY) * DAY - 10 * YEAR;
for (const server of servers) await server.api("PUT", `/api/sites/${id}`, plant.site);

await load(servers, plant, start, start + YEAR, 10);
const withOneYear = new Map<string, number>();
for (const [store, server] of Object.entries(stores)) {
  withOneYear.set(store, await timeCharts(server, id, start, `${store}, one year`));
}
await load(servers, plant, start + YEAR, start + 10 * YEAR, LATER_EVERY_SECONDS);
for (const [store, server] of Object.entries(stores)) {
  const withTenYears = await timeCharts(server, id, start, `${store}, ten years`);
  figure("  slowest range, ten years ÷ one", withTenYears / (withOneYear.get(store) as number), "");
}
for (const daemon of [...servers, influx]) await daemon.stop();
