// The agent with eight noisy channels every 10 s: bytes on a metered link, bytes to disk, draining and memory.
import { appendFileSync, readFileSync, statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { type AgentHealth, type AgentReport, DAY, HOUR, parseSite } from "@headrace/protocol";
import { SimulatedPlant, serveModbus } from "@headrace/simulator";
import {
  LinkProxy,
  type Served,
  serveHeadrace,
  startHeadrace,
  startInflux,
  tempFolder,
  until,
} from "@headrace/test-rig";
import {
  addSite,
  preloading,
  restartWithTls,
  simulatedInstrument,
  villageSite,
  writeAgentConfig,
} from "./agent/site-rig";
import { cpuSeconds, figure, quick, residentMB } from "./figures";

/** With --short: only the metered link, and 30 days of backlog. */
const isShort = process.argv.includes("--short");
const READINGS_A_DAY = 8640;
const CHANNELS = ["rpm", "voltage", "current", "power", "frequency", "flow", "pressure", "upperLevel"] as const;

const newPlant = (): SimulatedPlant =>
  new SimulatedPlant(parseSite(villageSite("plant")), { seed: 1, channels: CHANNELS, noise: 2 });

/** A log that ends now, with the six significant digits that the agent keeps of an instrument's float. */
function writeLog(span: number): string {
  const path = join(tempFolder(), "log.csv");
  const end = Math.floor(Date.now() / 10_000) * 10_000;
  const lines = [`time,${CHANNELS.join(",").replace("flow", "flow [m3/s]").replace("pressure", "pressure [Pa]")}\n`];
  for (const { time, values } of newPlant().readings(end - span, end, 10)) {
    lines.push(
      `${new Date(time).toISOString()},${CHANNELS.map((key) => values[key]?.toPrecision(6) ?? "").join(",")}\n`,
    );
    if (lines.length >= READINGS_A_DAY) appendFileSync(path, lines.splice(0).join(""));
  }
  appendFileSync(path, lines.join(""));
  return path;
}

/** Asks as `agent status` does, without starting a process each time. */
async function healthOf(folder: string): Promise<AgentHealth> {
  const socket = connect(join(folder, "agent-data", "agent.sock"));
  socket.write("{}\n");
  return ((await json(socket)) as { health: AgentHealth }).health;
}

/** Runs every timer of a process faster, so that hours of the agent's own schedule pass in seconds. */
const fastTimers = (speed: number): string => `
  const { setTimeout: later, setInterval: every } = globalThis;
  const now = performance.now.bind(performance);
  globalThis.setTimeout = (work, ms = 0, ...rest) => later(work, ms / ${speed}, ...rest);
  globalThis.setInterval = (work, ms = 0, ...rest) => every(work, ms / ${speed}, ...rest);
  performance.now = () => now() * ${speed};`;

async function measureMeteredLink(): Promise<void> {
  const span = quick ? HOUR / 2 : 13 * HOUR;
  const plain = await serveHeadrace();
  const credentials = await addSite(plain, "metered");
  const server = await restartWithTls(plain);
  const link = await LinkProxy.to(plain.port);
  const config = writeAgentConfig({
    site: "metered",
    server: { url: `wss://127.0.0.1:${link.port}/mqtt`, ca: server.certificate, ...credentials },
    clock: "system",
    link: { metered: true, timeout: "10 h" },
    remote: { settings: true, updatesFrom: server.url },
    replay: { file: writeLog(span) },
  });
  const agent = startHeadrace(["agent", config], { env: preloading(fastTimers(720)) });
  // The first handshake, and whatever piled up during it, would otherwise be counted once for every run in a month.
  await until(async () => (await server.get<AgentReport[]>("/api/sites/metered/agents")).length > 0, "the link");
  const countStored = async (): Promise<number> => (await server.get<[]>("/api/sites/metered/readings")).length;
  const storedBefore = await until(countStored, "the first batch");
  const bytesBefore = link.chargedBytes;
  await agent.exited;
  const perReading = (link.chargedBytes - bytesBefore) / ((await countStored()) - storedBefore);
  const what = "Metered link, MQTT over WebSocket and TLS, with TCP/IP headers and one connection a day";
  figure(what, (30 * (perReading * READINGS_A_DAY + bytesBefore)) / 1e6, "MB a month", { atMost: 6 });
  link.close();
  await server.running.stop();
}

function bytesWritten(pid: number): number {
  return Number(/^write_bytes: (\d+)/m.exec(readFileSync(`/proc/${pid}/io`, "utf8"))?.[1]);
}

/** Commits each reading by itself, as at 10 s, but fifty times a second. */
async function measureDiskWrites(server: Served, isOnline: boolean): Promise<void> {
  const site = isOnline ? "online" : "offline";
  const plant = newPlant();
  let taken = 0;
  const device = await serveModbus(plant.keys, () => plant.read(Date.UTC(2026, 0, 1) + 10_000 * taken++).values);
  const config = writeAgentConfig({
    site,
    server: { url: `mqtt://127.0.0.1:${isOnline ? server.mqttPort : 1}`, ...(await addSite(server, site)) },
    sampleEvery: "20 ms",
    outbox: { commitEvery: "0 s" },
    instruments: [simulatedInstrument(device)],
  });
  const agent = startHeadrace(["agent", config]);
  await until(() => taken > 50, "readings");
  const before = { taken, bytes: bytesWritten(agent.pid) };
  await until(() => taken > before.taken + (quick ? 50 : 720), "more readings", 300_000);
  const perReading = (bytesWritten(agent.pid) - before.bytes) / (taken - before.taken);
  figure(`Written to disk, ${site}, less the file system's journal`, (perReading * READINGS_A_DAY) / 1e6, "MB a day");
  figure(`Resident, ${site}, at its peak`, residentMB(agent.pid, "peak"), "MB", { atMost: 100 });
  await agent.stop();
  await device.close();
}

async function measureBacklog(server: Served, serverPids: number[], days: number): Promise<void> {
  const [site, folder] = [`backlog-${days}`, tempFolder()];
  const credentials = await addSite(server, site);
  const offline = { site, server: { url: "mqtt://127.0.0.1:1" }, outbox: { commitEvery: "1 s" } };
  const filling = startHeadrace([
    "agent",
    writeAgentConfig({ ...offline, replay: { file: writeLog(days * DAY), speed: "max" } }, folder),
  ]);
  const span = days === 1 ? "a day" : `${days} days`;
  const count = days * READINGS_A_DAY;
  await until(async () => (await healthOf(folder)).backlog.readings >= count, "the outbox to fill", 600_000);
  await filling.stop();
  const size = statSync(join(folder, "agent-data", "outbox.db")).size;
  figure(`Outbox with ${span} of backlog`, size / 1e6, "MB", { atMost: 256 });

  const plant = newPlant();
  const device = await serveModbus(plant.keys, () => plant.read(Date.now()).values);
  const online = { site, server: { url: `mqtt://127.0.0.1:${server.mqttPort}`, ...credentials } };
  const [began, cpuBefore] = [performance.now(), cpuSeconds(...serverPids)];
  const config = writeAgentConfig(
    { ...online, remote: { settings: true }, instruments: [simulatedInstrument(device)] },
    folder,
  );
  const agent = startHeadrace(["agent", config]);
  await until(() => healthOf(folder), "the agent");
  while ((await healthOf(folder)).backlog.readings > 1) await sleep(250);
  const seconds = (performance.now() - began) / 1000;
  const what = `Draining ${span} into InfluxDB, with start-up and up to 10 s of jitter`;
  figure(what, seconds, "s", days === 30 ? { atMost: 60 } : undefined);
  figure("Processor time of the agent", cpuSeconds(agent.pid), "s");
  figure("Processor time of the server and InfluxDB", cpuSeconds(...serverPids) - cpuBefore, "s");
  figure(`Resident while draining ${span}, at its peak`, residentMB(agent.pid, "peak"), "MB", { atMost: 100 });
  const { lost } = await healthOf(folder);
  figure("Readings thinned, dropped or refused", lost.thinned + lost.dropped + lost.refused, "", { atMost: 0 });
  await agent.stop();
  await device.close();
}

await measureMeteredLink();
const influx = await startInflux();
const server = await serveHeadrace({ args: ["--influx", `${influx.url}/agent`] });
if (!isShort) await Promise.all([measureDiskWrites(server, true), measureDiskWrites(server, false)]);
for (const days of quick ? [1] : isShort ? [30] : [1, 30, 90])
  await measureBacklog(server, [server.pid(), influx.pid()], days);
await server.stop();
await influx.stop();
