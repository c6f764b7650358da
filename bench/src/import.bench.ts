import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { randomSite, SimulatedPlant } from "@headrace/simulator";
import { serveHeadrace, startHeadrace, tempFolder } from "@headrace/test-rig";
import { figure, percentile, quick, residentMB } from "./figures";

// `headrace import` of one-minute readings into the embedded store, while another site sends ten readings a second.

const ROWS = (quick ? 10 : 365) * 1440;
const START = Date.UTC(2020, 0, 1);
const CHANNELS = ["rpm", "voltage", "current", "power", "flow", "pressure"] as const;

const site = randomSite(7, "pelton");
const plant = new SimulatedPlant(site, { seed: 7, channels: [...CHANNELS] });
const rows = Array.from({ length: ROWS }, (_, minute) => {
  const { time, values } = plant.read(START + minute * 60_000);
  return [time, ...CHANNELS.map((channel) => values[channel]?.toPrecision(5) ?? "")].join(",");
});
const log = join(tempFolder(), "log.csv");
writeFileSync(log, `time,${CHANNELS.join(",")}\n${rows.join("\n")}\n`);

const server = await serveHeadrace();
for (const id of ["imported", "live"]) await server.api("PUT", `/api/sites/${id}`, { ...site, id });

const began = performance.now();
const command = startHeadrace(["import", "imported", log, "--server", server.url], {
  env: { HEADRACE_TOKEN: server.adminToken },
});
let isRunning = true;
const exited = command.exited.finally(() => {
  isRunning = false;
});
const waits: number[] = [];
while (isRunning) {
  const sent = performance.now();
  await server.api("POST", "/api/sites/live/readings", { rpm: 1000 + Math.random() });
  waits.push(performance.now() - sent);
  await sleep(100);
}
if ((await exited) !== 0) throw new Error(`import failed: ${command.stderr()}`);

figure("Importing a year of one-minute readings", (performance.now() - began) / 1000, "s");
figure("A live reading's wait to be stored meanwhile, 95th percentile", percentile(waits, 0.95), "ms", { atMost: 250 });
figure("Its longest wait", Math.max(...waits), "ms");
figure("The server's peak memory", residentMB(server.pid(), "peak"), "MB");
await server.stop();
