import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { type Alert, DAY, type SiteDetail } from "@headrace/protocol";
import { Random } from "@headrace/simulator";
import { serveHeadrace, until } from "@headrace/test-rig";
import { villageSite } from "../agent/site-rig";
import { faultsOf } from "./faults";
import { type Page, startPagerDesk } from "./pager-desk";
import { ReplayedPlant } from "./replayed-plant";
import { type Node, Rig, startPeers } from "./rig";

const LEASE_SECONDS = 4;
/** Sites that send all the time, and are missed after a silence that is shorter than a fault and its takeover. */
const STEADY = { sites: 4, everyMs: 500, noDataAfter: "8 s" };

export interface ChaosPlan {
  seed: number;
  /** Each round has new plants and agents, and one fault of each kind in a seeded order. */
  rounds: number;
  agents: number;
  /** How many kinds of fault. */
  kinds: number;
  onFault?(name: string): void;
}

export interface ChaosOutcome {
  faults: Record<string, number>;
  acknowledged: number;
  lost: number;
  doubled: number;
  /** Each simulated plant has two faults. */
  plantFaults: number;
  /** Faults that have not exactly one alert. */
  wrongAlerts: number;
  falseNoData: number;
  /** Plants whose alerts or report differ from those of a single server that was given the same readings. */
  unlikeSingleServer: number;
  /** Stops that are not told by exactly one message, and messages that came again with the same id. */
  wrongMessages: number;
  repeatedMessages: number;
}

type Api = <Answer>(method: string, path: string, body?: unknown) => Promise<Answer>;

/** Sends as a device does: each reading again and again, until it is acknowledged. Gives their times. */
async function sendSteadily(rig: Rig, id: string, isOver: () => boolean): Promise<number[]> {
  const times: number[] = [];
  while (!isOver()) {
    const time = Date.now();
    await rig.call("POST", `/api/sites/${id}/readings`, { time, power: 1200 + (times.length % 7) }, 2000);
    times.push(time);
    await sleep(STEADY.everyMs);
  }
  return times;
}

async function auditReadings(rig: Rig, id: string, sent: number[], outcome: ChaosOutcome): Promise<void> {
  const stored = await rig.call<{ time: string }[]>("GET", `/api/sites/${id}/readings`);
  const times = new Set(stored.map(({ time }) => Date.parse(time)));
  const kept = sent.filter((time) => times.has(time)).length;
  outcome.acknowledged += sent.length;
  outcome.lost += sent.length - kept;
  outcome.doubled += stored.length - kept;
}

/** All that a server has made of a plant, less its ids and what goes by the wall clock. */
async function verdictOn(
  api: Api,
  { id, rows }: ReplayedPlant,
): Promise<{ alerts: Partial<Alert>[]; reports: object[] }> {
  await until(async () => !(await api<SiteDetail>("GET", `/api/sites/${id}`)).recomputing, `${id} to catch up`);
  const date = (time: number): string => new Date(time).toISOString().slice(0, 10);
  const [first, last] = [rows[0]?.time ?? 0, rows.at(-1)?.time ?? 0];
  const report = (to: number) =>
    api<Record<string, unknown>>("GET", `/api/sites/${id}/report?from=${date(first)}&to=${date(to)}`);
  const { madeAt: _, ...wholeDays } = await report(last - DAY);
  const { energyKWh } = await report(last + DAY);
  const alerts = (await api<Alert[]>("GET", `/api/alerts?site=${id}`)).filter(({ kind }) => kind !== "no-data");
  return {
    alerts: alerts.map(({ kind, cause, start, raisedAt, end, size, lostKWh }) => {
      return { kind, cause, start, raisedAt, end, size, lostKWh };
    }),
    reports: [wholeDays, { energyKWh }],
  };
}

async function auditPlants(rig: Rig, plants: ReplayedPlant[], outcome: ChaosOutcome): Promise<void> {
  const single = await serveHeadrace();
  for (const plant of plants) {
    await single.api("PUT", `/api/sites/${plant.id}`, plant.site);
    await single.api("POST", `/api/sites/${plant.id}/readings`, plant.rows);
    await auditReadings(
      rig,
      plant.id,
      plant.rows.map(({ time }) => time),
      outcome,
    );
    const [found, expected] = [
      await verdictOn((...args) => rig.call(...args), plant),
      await verdictOn(single.api, plant),
    ];
    for (const kind of ["efficiency-drop", "stopped"]) {
      outcome.plantFaults++;
      if (found.alerts.filter((alert) => alert.kind === kind).length === 1) continue;
      outcome.wrongAlerts++;
      console.log(`${plant.id} has not one ${kind}: ${JSON.stringify(found.alerts)}`);
    }
    if (isDeepStrictEqual(found, expected)) continue;
    outcome.unlikeSingleServer++;
    const [ours, theirs] = [JSON.stringify(found), JSON.stringify(expected)];
    const from = Math.max(0, [...ours].findIndex((character, index) => character !== theirs[index]) - 150);
    console.log(`${plant.id} differs:\n  …${ours.slice(from, from + 300)}\n  …${theirs.slice(from, from + 300)}`);
  }
  await single.stop();
}

async function auditMessages(pages: Page[], plants: ReplayedPlant[], outcome: ChaosOutcome): Promise<void> {
  const idsFor = ({ id }: ReplayedPlant): Set<string> => {
    const isOfStop = ({ site, kind }: Alert): boolean => site === id && kind === "stopped";
    return new Set(
      pages.filter(({ event, alerts }) => event === "alert" && alerts.some(isOfStop)).map((page) => page.id),
    );
  };
  await until(() => plants.every((plant) => idsFor(plant).size > 0), "every stop to be told", 90_000).catch(() => {});
  outcome.wrongMessages = plants.filter((plant) => idsFor(plant).size !== 1).length;
  outcome.repeatedMessages = pages.length - new Set(pages.map(({ id }) => id)).size;
}

/** Breaks one thing after another while real agents send through HAProxy to three servers, and then checks all results. */
export async function runChaos(plan: ChaosPlan): Promise<ChaosOutcome> {
  const random = new Random(plan.seed);
  const peers = await startPeers({ durable: false });
  const rig = await Rig.start(peers, { servers: 3, name: "chaos", leaseSeconds: LEASE_SECONDS, breakableLinks: true });
  await rig.addBalancer();
  const desk = await startPagerDesk(rig);
  const readings = { acknowledged: 0, lost: 0, doubled: 0 };
  const alerts = { plantFaults: 0, wrongAlerts: 0, falseNoData: 0, unlikeSingleServer: 0 };
  const outcome: ChaosOutcome = { faults: {}, ...readings, ...alerts, wrongMessages: 0, repeatedMessages: 0 };

  let isOver = false;
  const steady = Array.from({ length: STEADY.sites }, (_, index) => `steady-${index}`);
  const monitoring = { noDataAfter: STEADY.noDataAfter };
  for (const id of steady) await rig.call("PUT", `/api/sites/${id}`, { ...villageSite(id), monitoring });
  const sending = Promise.all(steady.map((id) => sendSteadily(rig, id, () => isOver)));

  const plants: ReplayedPlant[] = [];
  for (let round = 0; round < plan.rounds; round++) {
    const deck = Object.entries(faultsOf(peers)).slice(0, plan.kinds);
    const own = Array.from(
      { length: plan.agents },
      (_, n) => new ReplayedPlant(`plant-${round}-${n}`, plan.seed + plants.length + n),
    );
    plants.push(...own);
    // A fault and the recovery from it take a little over two leases. The logs end, and the plants stop, all through the round.
    const roundMs = deck.length * 2 * LEASE_SECONDS * 1000;
    await Promise.all(own.map((plant, n) => plant.startAgent(rig, (roundMs * (n + 1)) / own.length)));
    while (deck.length > 0) {
      const [name, fault] = deck.splice(deck.indexOf(random.pick(deck)), 1)[0] as (typeof deck)[number];
      const victim = random.pick<Node>([await rig.whole(), random.pick(rig.nodes)]);
      // Most last longer than the lease, so that the sites move while the victim still believes that it has them.
      const ms = random.between(0.8, 2) * LEASE_SECONDS * 1000;
      plan.onFault?.(name);
      await fault(victim, () => sleep(ms));
      outcome.faults[name] = (outcome.faults[name] ?? 0) + 1;
    }
    await Promise.all(own.map((plant) => plant.finished()));
  }

  await rig.whole();
  await auditMessages(desk.pages, plants, outcome);
  const all = await rig.call<Alert[]>("GET", "/api/alerts?limit=1000");
  const silences = all.filter(({ kind, site }) => kind === "no-data" && steady.includes(site));
  if (silences.length > 0)
    console.log(`No data: ${JSON.stringify(silences.map(({ site, raisedAt }) => [site, raisedAt]))}`);
  outcome.falseNoData = silences.length;
  isOver = true;
  for (const [index, times] of (await sending).entries())
    await auditReadings(rig, steady[index] as string, times, outcome);
  await auditPlants(rig, plants, outcome);
  desk.close();
  await rig.stop();
  await Promise.all(Object.values(peers).map((peer) => peer.stop()));
  return outcome;
}
