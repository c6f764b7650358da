import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { HOUR, MINUTE, type Reading, type Site } from "@headrace/protocol";
import { encodeBatch } from "@headrace/protocol/batch";
import { findProgram, type Served, startProcess } from "@headrace/test-rig";
import { cpuSeconds } from "../figures";
import { batchPacket, Device, type Member } from "../load/device";
import { countInInflux, inParallel, READING_EVERY_MS, register, simulatedFleet } from "../load/fleet";
import type { Peers } from "./rig";

const READINGS_A_BATCH = 60;
/** Half an hour of readings, so that every turn closes the same number of quarter hours. */
const BATCHES_A_TURN = 3;
const LEARNING = { ms: 12 * HOUR, readingsMs: 15 * HOUR, everyMs: 10 * MINUTE };
/** Saves that follow the last acknowledgement belong to the turn too. */
const AFTER_TURN_MS = 150;

/** Processor time in µs a reading. */
export type Cost = Record<"servers" | "NATS" | "PostgreSQL" | "InfluxDB", number>;

/** Packets are made before the clock starts. Each site has the readings that its baseline is learnt from, and its turns. */
export interface Load {
  sites: Site[];
  packets: { learning: Buffer; turns: Buffer[][] }[];
  learningReadings: number;
}

export function simulateLoad(siteCount: number, turns: number): Load {
  const fleet = simulatedFleet(siteCount);
  const end = Date.now();
  const from = end - turns * BATCHES_A_TURN * READINGS_A_BATCH * READING_EVERY_MS;
  let learningReadings = 0;
  const packets = fleet.map((plant) => {
    const learnt = [...plant.readings(from - LEARNING.readingsMs, from, LEARNING.everyMs / 1000)];
    const rest = [...plant.readings(from, end, READING_EVERY_MS / 1000)];
    const packet = (readings: Reading[]): Buffer => batchPacket(plant.site.id, encodeBatch({ id: 1, readings }));
    const turn = (): Buffer[] => Array.from({ length: BATCHES_A_TURN }, () => packet(rest.splice(0, READINGS_A_BATCH)));
    learningReadings += learnt.length;
    return { learning: packet(learnt), turns: Array.from({ length: turns }, turn) };
  });
  const baseline = { learnFor: LEARNING.ms / 1000 };
  const sites = fleet.map(({ site }) => ({ ...site, monitoring: { ...site.monitoring, baseline } }));
  return { sites, packets, learningReadings };
}

async function query({ postgres }: Peers, database: string, statement: string): Promise<string[]> {
  const psql = startProcess(findProgram("psql") ?? "psql", ["-XAtc", statement, `${postgres.url}/${database}`]);
  await psql.exited;
  return psql.stdout().trim().split("\n");
}

/** Undefined for a process that has ended, as a connection's may. */
function cpuOf(pid: number): number | undefined {
  try {
    return cpuSeconds(pid);
  } catch {
    return undefined;
  }
}

/** Sends a load to some servers a turn at a time, and says what each turn cost every process. */
export class LoadMeter {
  private readonly devices: Device[] = [];
  private members: Member[] = [];
  private turn = 0;

  /** `name` is the database's, in PostgreSQL and in InfluxDB. */
  constructor(
    private readonly load: Load,
    private readonly peers: Peers,
    private readonly servers: Served[],
    private readonly name: string,
  ) {}

  private get readingsATurn(): number {
    return this.load.sites.length * BATCHES_A_TURN * READINGS_A_BATCH;
  }

  /** Adds the sites, and has their baselines learnt. Gives devices that are spread evenly over the servers. */
  async prepare(): Promise<Device[]> {
    const { load, servers } = this;
    this.members = await register(servers[0] as Served, load.sites);
    const devices = await this.connect((site) => site % servers.length);
    await Promise.all(devices.map((device, n) => device.sendAll([load.packets[n]?.learning as Buffer], 1)));
    return devices;
  }

  /** For each site, the place among the servers of the one that holds it. */
  async owners(): Promise<number[]> {
    const holders = "select name from cluster_leases left join cluster_servers on id = server_id order by share";
    const names = await query(this.peers, this.name, holders);
    return this.load.sites.map(({ id }) =>
      this.servers.findIndex(({ port }) => names[crc32(id) % 256]?.endsWith(`:${port}`)),
    );
  }

  async connect(serverOf: (site: number) => number): Promise<Device[]> {
    const devices = this.members.map((member, n) => new Device((this.servers[serverOf(n)] as Served).mqttPort, member));
    await inParallel(devices, (device) => device.connect({ asAgent: true }));
    this.devices.push(...devices);
    return devices;
  }

  async deliver(devices: Device[]): Promise<Cost> {
    const { peers, load } = this;
    // PostgreSQL has a process for each connection.
    const backends = await query(peers, "postgres", "select pid from pg_stat_activity where pid <> pg_backend_pid()");
    const watch = (pids: number[]): (() => number) => {
      const before = pids.map((pid) => cpuOf(pid) ?? 0);
      const spent = (pid: number, n: number): number => Math.max(0, (cpuOf(pid) ?? 0) - (before[n] as number));
      return () => (1e6 * pids.reduce((sum, pid, n) => sum + spent(pid, n), 0)) / this.readingsATurn;
    };
    const [servers, postgres] = [watch(this.servers.map(({ pid }) => pid())), watch(backends.map(Number))];
    const [nats, influx] = [watch([peers.nats.pid()]), watch([peers.influx.pid()])];
    const turn = this.turn++;
    await Promise.all(devices.map((device, n) => device.sendAll(load.packets[n]?.turns[turn] as Buffer[], 1)));
    await sleep(AFTER_TURN_MS);
    return { servers: servers(), NATS: nats(), PostgreSQL: postgres(), InfluxDB: influx() };
  }

  disconnect(): void {
    for (const device of this.devices.splice(0)) device.close();
  }

  async requireAllStored(): Promise<void> {
    const sent = this.load.learningReadings + this.turn * this.readingsATurn;
    const found = await countInInflux(this.peers.influx, this.name);
    if (found !== sent) throw new Error(`${sent} readings were sent, but InfluxDB holds ${found}`);
  }
}
