import type { Reading, Site } from "@headrace/protocol";
import { encodeBatch } from "@headrace/protocol/batch";
import { type Daemon, serveHeadrace, startMosquitto } from "@headrace/test-rig";
import { batchPacket, Device, type Member, plainPacket } from "./device";
import { asJson, inParallel, learntShare, register } from "./fleet";
import { startNodeRed } from "./node-red";

/** Mosquitto's default for QoS 1 messages in flight. An agent keeps only one batch in flight. */
const PLAIN_WINDOW = 20;
const POINTS_A_WRITE = 5000;

export interface Target {
  influx: Daemon;
  database: string;
  sites: Site[];
  readingsPerMessage: number;
}

/** A way for readings to reach InfluxDB. */
export interface Pipeline {
  /** Its own processes, less InfluxDB. */
  pids: number[];
  /** Encodes each site's readings, and gives the function that sends them as fast as they are taken. */
  prepare(readings: Reading[][]): () => Promise<unknown>;
  /** Of a sample of the sites. */
  learntShare?(): Promise<number>;
  stop(): Promise<unknown>;
}

function inGroups<Item>(items: Item[], size: number): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, n) => items.slice(n * size, (n + 1) * size));
}

async function overMqtt(port: number, members: Member[], perMessage: number, asAgent: boolean) {
  const devices = members.map((member) => new Device(port, member));
  await inParallel(devices, (device) => device.connect({ asAgent }));
  function encode(site: string, readings: Reading[], index: number): Buffer {
    if (asAgent) return batchPacket(site, encodeBatch({ id: index, readings }));
    const json = readings.map(asJson);
    return plainPacket(site, perMessage === 1 ? json[0] : json, index + 1);
  }
  const prepare: Pipeline["prepare"] = (readings) => {
    const packets = members.map(({ site }, n) =>
      inGroups(readings[n] ?? [], perMessage).map((group, index) => encode(site, group, index)),
    );
    return () => Promise.all(devices.map((device, n) => device.sendAll(packets[n] ?? [], asAgent ? 1 : PLAIN_WINDOW)));
  };
  const close = (): void => {
    for (const device of devices) device.close();
  };
  return { prepare, close };
}

/** With no `influx`, readings go to the embedded store. */
export async function headrace(target: Omit<Target, "influx"> & Partial<Target>): Promise<Pipeline & { data: string }> {
  const { influx, database, sites, readingsPerMessage } = target;
  const server = await serveHeadrace({ args: influx ? ["--influx", `${influx.url}/${database}`] : [] });
  const members = await register(server, sites);
  const { prepare, close } = await overMqtt(server.mqttPort, members, readingsPerMessage, readingsPerMessage > 1);
  return {
    pids: [server.pid()],
    data: server.data,
    prepare,
    learntShare: () => learntShare(server, sites),
    stop: () => server.stop().then(close),
  };
}

export async function nodeRed({ influx, database, sites, readingsPerMessage }: Target): Promise<Pipeline> {
  const broker = await startMosquitto(["allow_anonymous true", "max_queued_messages 0", "max_queued_bytes 0"]);
  const red = await startNodeRed(broker, influx, database);
  const members = sites.map(({ id }) => ({ site: id, username: id, password: id }));
  const { prepare, close } = await overMqtt(broker.port, members, readingsPerMessage, false);
  return {
    pids: [broker.pid(), red.pid],
    prepare,
    stop: () => Promise.all([red.stop("SIGKILL"), broker.stop()]).then(close),
  };
}

/** The ceiling: ready-made line protocol, six values a reading. */
export async function direct({ influx, database, sites, readingsPerMessage }: Target): Promise<Pipeline> {
  function line(site: string, { time, values }: Reading): string {
    const fields = Object.entries(values).map(([key, value]) => `${key}=${value}`);
    return `readings,site=${site} ${fields.join(",")} ${time}`;
  }
  async function write(body: Buffer): Promise<void> {
    const response = await fetch(`${influx.url}/write?db=${database}&precision=ms`, { method: "POST", body });
    if (!response.ok) throw new Error(await response.text());
  }
  return {
    pids: [],
    prepare(readings) {
      const messages = sites.map(({ id }, n) =>
        inGroups(
          (readings[n] ?? []).map((one) => line(id, one)),
          readingsPerMessage,
        ),
      );
      const inArrivalOrder = (messages[0] ?? []).flatMap((_, turn) => messages.flatMap((own) => own[turn] ?? []));
      const bodies = inGroups(inArrivalOrder, POINTS_A_WRITE).map((lines) => Buffer.from(lines.join("\n")));
      return () => inParallel(bodies, write, 3);
    },
    stop: async () => {},
  };
}
