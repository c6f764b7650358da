// Reports from the built server, over HTTP. Simulated plants are sent through the whole pipeline; the fleet is then
// made by copying their day sums, which are all that a report reads, and their last day's rollups.
import { join } from "node:path";
import { addDays, createLedger, lastWhole } from "@headrace/analysis";
import { DAY, type Derived, type Report, type Site } from "@headrace/protocol";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { serveHeadrace, tearDown, until } from "@headrace/test-rig";
import Sqlite from "libsql";
import { figure, percentile, quick } from "./figures";

const SITES = Number(process.argv.find((word) => word.startsWith("--sites="))?.slice(8) ?? (quick ? 100 : 1000));
const RUNS = quick ? 2 : 7;
const ZONES = ["Africa/Lagos", "Asia/Kathmandu", "Europe/Rome", "America/Lima"];
const CHANNELS = ["rpm", "voltage", "power", "ballastPower", "flow", "pressure", "upperLevel"];

const now = Date.now();
const today = new Date(now).toISOString().slice(0, 10);
const month = lastWhole("month", today);
const server = await serveHeadrace();

function siteOf(index: number): Site {
  const economics = { currency: index % 2 ? "NGN" : "NPR", tariff: 50, costs: [{ item: "Plant", amount: 1e7 }] };
  return {
    ...randomSite(index % ZONES.length),
    id: `s${index}`,
    timezone: ZONES[index % ZONES.length] ?? "UTC",
    economics,
  };
}

async function simulate(site: Site, days: number): Promise<void> {
  const faults = [
    { kind: "stop" as const, from: now - 30 * DAY, to: now - 29.7 * DAY },
    { kind: "machine-loss" as const, from: now - 26 * DAY, to: now - 24 * DAY, size: 0.1 },
  ];
  const plant = new SimulatedPlant(site, { seed: 1, channels: CHANNELS as never, faults });
  for (let from = now - days * DAY; from < now; from += 30 * DAY) {
    const readings = [...plant.readings(from, Math.min(now, from + 30 * DAY), 900)];
    await server.api(
      "POST",
      `/api/sites/${site.id}/readings`,
      readings.map(({ time, values }) => ({ time, ...values })),
    );
  }
}

async function time(path: string): Promise<number> {
  const started = performance.now();
  const response = await server.request("GET", path);
  await response.arrayBuffer();
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return performance.now() - started;
}

async function median(path: string): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push(await time(path));
  return percentile(times, 0.5);
}

/** Times a request while a device sends one reading after another. */
async function besideReadings(path: string): Promise<{ ms: number; longestWait: number }> {
  const sendOne = async (): Promise<number> => {
    const started = performance.now();
    await server.api("POST", "/api/sites/s0/readings", [{ time: Date.now(), power: 600 }]);
    return performance.now() - started;
  };
  await sendOne();
  let ms: number | undefined;
  let longestWait = 0;
  const timing = time(path).then((taken) => {
    ms = taken;
  });
  while (ms === undefined) longestWait = Math.max(longestWait, await Promise.race([sendOne(), timing.then(() => 0)]));
  return { ms, longestWait };
}

/** Changes the database as if the server had done it, and starts the server again with nothing in memory. */
async function restartAfter(statements: string): Promise<void> {
  await server.stop();
  const database = new Sqlite(join(server.data, "headrace.db"));
  database.exec(statements);
  database.close();
  await server.start();
}

/** The server sums every day but today in the background. */
async function daysSummed(): Promise<void> {
  const database = new Sqlite(join(server.data, "headrace.db"));
  const waiting = database.prepare(`select 1 from rollup_changes where day < ${Math.floor(now / DAY)} limit 1`);
  await until(() => waiting.all().length === 0, "the days to be summed");
  database.close();
}

function ledgerMicroseconds(): number {
  const ledger = createLedger(siteOf(0));
  const count = quick ? 100_000 : 2_000_000;
  const values = { rpm: 900, voltage: 230, power: 600, ballastPower: 400, flow: 0.005, pressure: 4e5, upperLevel: 1.2 };
  const derived: Derived = {
    state: "running",
    power: 600,
    output: 1000,
    expectedPower: 1100,
    efficiency: 0.5,
    flow: 0.005,
  };
  const before = process.cpuUsage();
  for (let index = 0; index < count; index++) ledger.add({ time: now + index * 10_000, values }, derived);
  return process.cpuUsage(before).user / count;
}

figure("The energy ledger, for a reading of seven values", ledgerMicroseconds(), "µs");

for (let index = 0; index < SITES; index++) await server.api("PUT", `/api/sites/s${index}`, siteOf(index));
await simulate(siteOf(0), quick ? 95 : 730);
for (let index = 1; index < ZONES.length; index++) await simulate(siteOf(index), 95);
await daysSummed();

const year = `/api/sites/s0/report?from=${addDays(today, -365)}&to=${addDays(today, -1)}`;
await restartAfter("");
figure("A year's report for one site, first after a start", await time(year), "ms", { atMost: 300 });
figure("A year's report for one site, median", await median(year), "ms", { atMost: 300 });
figure("The same as a PDF, median", await median(`${year}&format=pdf`), "ms");
await restartAfter(
  `insert or ignore into rollup_changes select distinct site_id, start / ${DAY} from rollups where site_id = 's0'`,
);
figure("The same just after all its history was imported, with no day yet summed", await time(year), "ms");

const model = `'s' || (cast(substr(sites.id, 2) as integer) % ${ZONES.length})`;
const copies = (table: string): string => `from sites join ${table} on site_id = ${model} and site_id != sites.id`;
await restartAfter(`
  insert into report_days select sites.id, date, zone, rollup, detail ${copies("report_days")}
    where date >= '${addDays(today, -95)}' order by date;
  insert into rollups select sites.id, start, data ${copies("rollups")} where start >= ${now - 2 * DAY};
  insert into alerts (id, site_id, key, starts_at, raised_at, ends_at, withdrawn_at, settled, detection, handling)
    select sites.id || alerts.id, sites.id, key, starts_at, raised_at, ends_at, withdrawn_at, 1, detection,
    handling ${copies("alerts")} where ends_at is not null;
`);
const fleet = `/api/report?from=${month.from}&to=${month.to}`;
const sites = SITES.toLocaleString("en");
const balance = await besideReadings("/api/report/upkeep-balance");
figure(`The fleet page's upkeep balance for ${sites} sites, first after a start`, balance.ms, "ms");
figure("The longest wait of a reading meanwhile", balance.longestWait, "ms");
figure("The same balance for the next manager", await time("/api/report/upkeep-balance"), "ms");
await restartAfter("");
figure(`A month's report for ${sites} sites, first after a start`, await time(fleet), "ms", { atMost: 3000 });
figure(`A month's report for ${sites} sites, median`, await median(fleet), "ms", { atMost: 3000 });
const { coverage } = await server.api<Report>("GET", fleet);
if (coverage < 0.9) throw new Error(`The fleet's report covered only ${coverage} of the month`);

await restartAfter(`insert or ignore into rollup_changes select id, ${Math.floor(now / DAY)} from sites`);
const recent = `/api/report?from=${addDays(today, -29)}&to=${today}`;
figure(`The last 30 days for ${sites} sites, with every site's today to sum first`, await time(recent), "ms", {
  atMost: 3000,
});

await server.stop();
tearDown();
