// What a reading costs on one, two and three servers, what forwarding adds, and how long a dead server's sites wait.
import { type Served, serveHeadrace } from "@headrace/test-rig";
import { type Cost, LoadMeter, simulateLoad } from "./cluster/load-meter";
import { Rig, startPeers } from "./cluster/rig";
import { measureTakeover } from "./cluster/takeover";
import { figure, percentile, quick, residentMB } from "./figures";

const SITES = quick ? 60 : 300;
const TURNS = quick ? { warmUp: 1, timed: 1 } : { warmUp: 2, timed: 5 };
/** Each is four turns: direct, forwarded, forwarded, direct. So a drift of the machine's speed affects both alike. */
const FORWARDING_ROUNDS = quick ? 1 : 11;

const flag = /--servers=([\d,]+)/.exec(process.argv.join(" "));
/** `--servers=2,3` runs only clusters of those sizes. */
const chosen = flag?.[1]?.split(",").map(Number);
const forwardingTurns = chosen?.includes(2) === false ? 0 : 4 * FORWARDING_ROUNDS;
const load = simulateLoad(SITES, TURNS.warmUp + TURNS.timed + forwardingTurns);

const median = (values: number[]): number => percentile(values, 0.5);

function showCosts(label: string, costs: Cost[]): void {
  const of = (part: keyof Cost): number => median(costs.map((cost) => cost[part]));
  const others = (["NATS", "PostgreSQL", "InfluxDB"] as const).map((part) => `${part} ${of(part).toFixed(2)}`);
  figure(label, of("servers"), `µs a reading (${others.join(", ")})`);
}

async function measureSpread(label: string, servers: Served[], name: string): Promise<LoadMeter> {
  const meter = new LoadMeter(load, peers, servers, name);
  const devices = await meter.prepare();
  const costs: Cost[] = [];
  for (let turn = 0; turn < TURNS.warmUp + TURNS.timed; turn++) costs.push(await meter.deliver(devices));
  showCosts(label, costs.slice(TURNS.warmUp));
  figure("  memory a server", servers.reduce((sum, { pid }) => sum + residentMB(pid()), 0) / servers.length, "MB");
  meter.disconnect();
  await meter.requireAllStored();
  return meter;
}

/** On two servers. Each round compares turns that ran within seconds of each other. */
async function measureForwarding(meter: LoadMeter): Promise<void> {
  const owners = await meter.owners();
  const toOwner = await meter.connect((site) => owners[site] as number);
  const toOther = await meter.connect((site) => 1 - (owners[site] as number));
  const rounds: { direct: Cost[]; forwarded: Cost[] }[] = [];
  while (rounds.length < FORWARDING_ROUNDS) {
    const first = await meter.deliver(toOwner);
    const forwarded = [await meter.deliver(toOther), await meter.deliver(toOther)];
    rounds.push({ direct: [first, await meter.deliver(toOwner)], forwarded });
  }
  meter.disconnect();
  await meter.requireAllStored();
  showCosts(
    "  none forwarded",
    rounds.flatMap(({ direct }) => direct),
  );
  showCosts(
    "  all forwarded",
    rounds.flatMap(({ forwarded }) => forwarded),
  );

  const counted: Record<string, (cost: Cost) => number> = {
    "the servers and NATS": ({ servers, NATS }) => servers + NATS,
    "all processes": (cost) => Object.values(cost).reduce((sum, part) => sum + part),
  };
  for (const [what, of] of Object.entries(counted)) {
    const total = (costs: Cost[]): number => costs.reduce((sum, cost) => sum + of(cost), 0);
    const added = rounds.map(({ direct, forwarded }) => 100 * (total(forwarded) / total(direct) - 1));
    // Of 11 rounds, the second lowest and the second highest hold the true median with a chance of 98.8%.
    const [low, high] = [0.1, 0.9].map((share) => percentile(added, share).toFixed(1));
    figure(`Forwarding adds, for ${what}`, median(added), `% (${low} to ${high} without the two extreme rounds)`, {
      atMost: 100 / 3,
    });
  }
}

console.log("Processor time is summed over the servers. Two cores cannot show the speed-up that more servers give.");
const peers = await startPeers();

for (const [label, name] of chosen
  ? []
  : ([
      ["SQLite", "plain"],
      ["PostgreSQL", "alone"],
    ] as const)) {
  const records = label === "PostgreSQL" ? ["--database", `${peers.postgres.url}/${name}`] : [];
  const server = await serveHeadrace({ args: ["--influx", `${peers.influx.url}/${name}`, ...records] });
  await measureSpread(`One server, ${label}`, [server], name);
  await server.stop("SIGKILL");
}

for (const count of chosen ?? [1, 2, 3]) {
  const name = `cluster_${count}`;
  const rig = await Rig.start(peers, { servers: count, name });
  const meter = await measureSpread(`A cluster of ${count}, devices spread evenly`, rig.nodes, name);
  if (count === 2) await measureForwarding(meter);
  if (count === 3) {
    const { acknowledged, told, agents } = await measureTakeover(rig);
    const target = { atMost: 30 };
    figure("After SIGKILL of the server that leads, readings are acknowledged again in", acknowledged, "s", target);
    figure("  every stop has been told in", told, "s", target);
    figure("  every agent's new readings are stored in", agents, "s", target);
  }
  await rig.stop();
}
await Promise.all(Object.values(peers).map((peer) => peer.stop()));
