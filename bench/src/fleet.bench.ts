// A whole fleet connected at once, each site sending a reading every 10 s: loss, delay to the browser, and memory.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { LiveMessage } from "@headrace/protocol";
import type { SimulatedPlant } from "@headrace/simulator";
import { type Served, serveHeadrace, startInflux, until } from "@headrace/test-rig";
import { WebSocket } from "ws";
import { cpuSeconds, figure, percentile, quick, residentMB } from "./figures";
import { Device, plainPacket } from "./load/device";
import {
  asJson,
  countInInflux,
  inParallel,
  learningReadings,
  learntShare,
  quickToLearn,
  READING_EVERY_MS,
  register,
  simulatedFleet,
} from "./load/fleet";
import { MemoryWatch } from "./load/memory-watch";

/** `--minutes=1` keeps the whole fleet but shortens its soak, and `--large` leaves out the small fleet. */
const MINUTES = Number(/--minutes=(\d+)/.exec(process.argv.join(" "))?.[1] ?? 30);
/** `--every=30` has each site send only every 30 s, for a machine that has other work. */
const EVERY_MS = 1000 * Number(/--every=(\d+)/.exec(process.argv.join(" "))?.[1] ?? READING_EVERY_MS / 1000);
/** A site's analysis grows while it learns, so each is first taught its baseline and then sent this much at full rate. */
const HISTORY_MS = 20 * 60_000;
const TICK_MS = 20;
const WATCHED_SITES = 100;
const RECONNECT_TRIES = 20;

/** One browser on the fleet page, and one on each of a hundred sites' pages. Gives the delays as they come. */
async function watch(server: Served, sites: string[]): Promise<{ delays: number[]; close(): void }> {
  const delays: number[] = [];
  const headers = { authorization: `Bearer ${server.adminToken}` };
  const sockets = await inParallel([undefined, ...sites], async (site) => {
    const socket = new WebSocket(`${server.url.replace("http", "ws")}/api/live`, { headers });
    await once(socket, "open");
    socket.send(JSON.stringify({ event: "subscribe", data: { site } }));
    await once(socket, "message");
    return socket.on("message", (text) => {
      const message: LiveMessage | undefined = site ? JSON.parse(String(text)) : undefined;
      if (message?.type === "reading") delays.push(Date.now() - new Date(message.reading.time).getTime());
    });
  });
  return { delays, close: () => sockets.map((socket) => socket.terminate()) };
}

/** Spreads the fleet's readings evenly over each interval, and counts what is sent and acknowledged. */
class Sender {
  sent = 0;
  readonly storedAfter: number[] = [];

  private readonly waiting: number[][];

  constructor(
    private readonly devices: Device[],
    private readonly plants: SimulatedPlant[],
  ) {
    this.waiting = devices.map((device) => {
      const times: number[] = [];
      device.onAcknowledged = () => this.storedAfter.push(Date.now() - (times.shift() as number));
      return times;
    });
  }

  async run(intervals: number): Promise<void> {
    const began = performance.now();
    const { length } = this.devices;
    for (let done = 0; done < intervals * length; await sleep(TICK_MS)) {
      const due = Math.min(intervals * length, ((performance.now() - began) / EVERY_MS) * length);
      while (done < due) this.send(done++ % length);
    }
    await until(() => this.storedAfter.length === this.sent, "the last acknowledgement");
  }

  private send(index: number): void {
    const [device, reading] = [this.devices[index] as Device, (this.plants[index] as SimulatedPlant).read(Date.now())];
    this.waiting[index]?.push(reading.time);
    device.send(plainPacket(device.member.site, asJson(reading), (this.sent++ % 65_535) + 1));
  }
}

async function reconnect(device: Device): Promise<void> {
  for (let tries = 1; ; tries++) {
    device.close();
    try {
      return await device.connect();
    } catch (error) {
      if (tries === RECONNECT_TRIES) throw error;
      await sleep(1000);
    }
  }
}

async function soak(size: number, minutes: number, mostMB: number): Promise<void> {
  console.log(`\n${size.toLocaleString("en")} sites for ${minutes} min`);
  const influx = await startInflux();
  const server = await serveHeadrace({ args: ["--influx", `${influx.url}/fleet`] });
  const plants = simulatedFleet(size);
  const sites = plants.map(({ site }) => quickToLearn(site));
  const members = await register(server, sites);
  const history = await inParallel(plants, async (plant) => {
    const from = Date.now() - HISTORY_MS;
    const readings = [...learningReadings(plant, from), ...plant.readings(from, Date.now(), EVERY_MS / 1000)];
    await server.api("POST", `/api/sites/${plant.site.id}/readings`, readings.map(asJson));
    return readings.length;
  });
  figure("Sites whose baseline was learnt", 100 * (await learntShare(server, sites)), "%");
  const devices = members.map((member) => new Device(server.mqttPort, member));
  await inParallel(devices, (device) => device.connect());
  const watched = members.filter((_, index) => index % (size / WATCHED_SITES) === 0);
  const browsers = await watch(
    server,
    watched.map(({ site }) => site),
  );

  const sender = new Sender(devices, plants);
  const intervals = Math.ceil((minutes * 60_000) / EVERY_MS);
  const memory = new MemoryWatch(server);
  const cpuBefore = cpuSeconds(server.pid());
  await sender.run(intervals);
  memory.stop();
  const prompt = browsers.delays.filter((delay) => delay <= 1000).length;
  figure("Watched readings in the browser within 1 s", (100 * prompt) / (intervals * watched.length), "%", {
    atLeast: 99,
  });
  figure("Delay to the browser, 99th percentile", percentile(browsers.delays, 0.99), "ms");
  figure("Delay until stored and acknowledged, 99th percentile", percentile(sender.storedAfter, 0.99), "ms");
  figure("Server's share of one core", (100 * (cpuSeconds(server.pid()) - cpuBefore)) / (minutes * 60), "%");
  memory.report();

  const cutAt = performance.now();
  await Promise.all(devices.map(reconnect));
  figure("All reconnected at once, within", (performance.now() - cutAt) / 1000, "s");
  const before = sender.sent;
  await sender.run(2);
  figure("Delay until stored after that, 99th percentile", percentile(sender.storedAfter.slice(before), 0.99), "ms");
  figure("Peak resident memory", residentMB(server.pid(), "peak"), "MB", { atMost: mostMB });
  const sent = history.reduce((sum, count) => sum + count, sender.sent);
  const lost = sent - (await countInInflux(influx, "fleet"));
  figure(`Lost, of ${sent.toLocaleString("en")} readings`, lost, "", { atMost: 0 });

  browsers.close();
  for (const device of devices) device.close();
  const stoppedAt = performance.now();
  await server.stop();
  figure("Clean stop", (performance.now() - stoppedAt) / 1000, "s");
  await influx.stop();
}

if (!process.argv.includes("--large")) await soak(100, quick ? 0.5 : Math.min(2, MINUTES), 200);
await soak(quick ? 1000 : 10_000, quick ? 0.5 : MINUTES, 1000);
