import type { INestApplication } from "@nestjs/common";
import { readFact } from "../database/data-folder";
import type { Database } from "../database/database";
import { postgresAddress } from "../database/postgres/address";
import { postgresAt, reasonOf } from "../database/postgres/driver";
import { FLEET_ID } from "../runtime/cluster";
import { Metrics } from "../runtime/metrics";
import type { Readiness } from "../runtime/readiness";
import { newId } from "../runtime/secrets";
import { type Trouble, Troubles } from "../runtime/troubles";
import { Bus, connectToNats } from "./bus";
import { relayEvents } from "./event-relay";
import { JoinedCluster, type Parts } from "./joined-cluster";
import { lostServers } from "./lost-servers";
import { spreadChanges } from "./spread-changes";

export interface Membership {
  cluster: JoinedCluster;
  /** Call it before the application starts. */
  configure(app: INestApplication): void;
  close(): Promise<void>;
}

async function fleetId(db: Database): Promise<string> {
  const first = db.insertInto("folder_facts").values({ name: FLEET_ID, value: newId() });
  await first.onConflict((conflict) => conflict.doNothing()).execute();
  return (await readFact(db, FLEET_ID)) as string;
}

function troublesOf(cluster: JoinedCluster): Trouble[] {
  const { failure } = cluster.figures;
  const found: Trouble[] = [];
  if (failure && cluster.hasLease) {
    found.push({ key: "shares", summary: "A server cannot take its part of the fleet.", detail: reasonOf(failure) });
  }
  for (const { name } of cluster.servers().filter(({ state }) => state === "no-nats")) {
    const detail = "It takes no sites until it can. Check its network.";
    found.push({ key: `nats:${name}`, summary: `The server ${name} cannot reach NATS.`, detail });
  }
  return found;
}

function addMetrics(metrics: Metrics, cluster: JoinedCluster, bus: Bus): void {
  metrics.gauge("cluster_servers", "Servers in the cluster", () => cluster.servers().length);
  metrics.gauge("cluster_shares", "Shares of the fleet that this server holds, of 256", () => cluster.figures.shares);
  metrics.gauge("cluster_leads", "Whether this server sends the fleet's messages", () => Number(cluster.leads));
  metrics.gauge("cluster_calls_waiting", "Calls that wait for another server", () => cluster.figures.callsWaiting);
  metrics.total("cluster_calls_total", "Calls sent to other servers", () => cluster.figures.callsSent);
  metrics.gauge("nats_up", "Whether NATS can be reached", () => Number(bus.isUp));
}

/** Connects to the other servers. Only a server with `--nats` loads this folder. */
export async function joinCluster(
  parts: Omit<Parts, "serverId" | "fleetId" | "leaseDb" | "bus">,
  readiness: Readiness,
): Promise<Membership> {
  const { settings, db, events, log } = parts;
  const { options, env, leaseMs } = settings;
  const [serverId, fleet] = [newId(), await fleetId(db)];
  const bus = new Bus(await connectToNats(settings), fleet, serverId, log);
  const limits = { connections: 2, timeoutMs: leaseMs / 2, idleMs: leaseMs / 2 };
  const leaseDb = postgresAt(postgresAddress(options.database as string, env), limits);
  const cluster = new JoinedCluster({ ...parts, serverId, fleetId: fleet, leaseDb, bus });
  relayEvents(events, bus);
  readiness.add("nats", () => bus.isUp);
  readiness.add("lease", () => cluster.hasLease);
  return {
    cluster,
    configure(app) {
      app.useGlobalInterceptors(spreadChanges(cluster, db));
      app.get(Troubles).watch(() => troublesOf(cluster));
      app.get(Troubles).watch(() =>
        cluster.leads
          ? lostServers(
              db,
              cluster
                .servers()
                .filter(({ state }) => state !== "silent")
                .map(({ name }) => name),
            )
          : [],
      );
      addMetrics(app.get(Metrics), cluster, bus);
    },
    close: () => cluster.leave().finally(() => Promise.all([bus.close(), leaseDb.destroy()])),
  };
}
