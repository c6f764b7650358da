import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerShare } from "@headrace/protocol";
import {
  type Balancer,
  type Daemon,
  LinkProxy,
  type Served,
  serveHeadrace,
  startBalancer,
  startInflux,
  startNats,
  startPostgres,
  until,
} from "@headrace/test-rig";

const SHARES = 256;
/** Asking more often would take the processor from the servers that are to recover. */
const ASK_AGAIN_MS = 150;

const unhurried =
  <Result>(check: () => Promise<Result>) =>
  async (): Promise<Result> => {
    const checking = check();
    if (!(await checking.catch(() => false))) await sleep(ASK_AGAIN_MS);
    return checking;
  };

export interface Peers {
  postgres: Daemon;
  nats: Daemon;
  influx: Daemon;
}

/** A server, with the links by which it reaches each peer if they can be broken. */
export interface Node extends Served {
  links?: Record<keyof Peers, LinkProxy>;
}

export interface RigOptions {
  servers: number;
  /** Of the database in PostgreSQL and in InfluxDB. */
  name: string;
  leaseSeconds?: number;
  breakableLinks?: boolean;
}

export async function startPeers({ durable = true } = {}): Promise<Peers> {
  const [postgres, nats, influx] = await Promise.all([startPostgres({ durable }), startNats(), startInflux()]);
  return { postgres, nats, influx };
}

/** Built servers that share real peers, all on loopback. */
export class Rig {
  private balancer: Balancer | undefined;

  private constructor(
    readonly nodes: Node[],
    private readonly adminToken: string,
  ) {}

  /** They start at the same moment on an empty database. */
  static async start(peers: Peers, { servers, name, leaseSeconds, breakableLinks }: RigOptions): Promise<Rig> {
    const adminToken = randomBytes(24).toString("hex");
    async function startNode(): Promise<Node> {
      const to = (peer: keyof Peers): Promise<LinkProxy> => LinkProxy.to(peers[peer].port);
      const links = breakableLinks
        ? { postgres: await to("postgres"), nats: await to("nats"), influx: await to("influx") }
        : undefined;
      const at = (peer: keyof Peers): string => `127.0.0.1:${(links ?? peers)[peer].port}`;
      const args = [
        ...["--database", `postgres://headrace@${at("postgres")}/${name}`, "--nats", `nats://${at("nats")}`],
        ...["--influx", `http://${at("influx")}/${name}`],
        ...(leaseSeconds ? ["--lease-seconds", String(leaseSeconds)] : []),
      ];
      return { ...(await serveHeadrace({ args, adminToken })), links };
    }
    const rig = new Rig(await Promise.all(Array.from({ length: servers }, startNode)), adminToken);
    await rig.whole();
    return rig;
  }

  /** The load balancer's, or with none the first server's. */
  get url(): string {
    return (this.balancer ?? (this.nodes[0] as Node)).url;
  }

  get mqttPort(): number {
    return (this.balancer ?? (this.nodes[0] as Node)).mqttPort;
  }

  /** HAProxy, with the configuration that is shipped for three servers. */
  async addBalancer(): Promise<void> {
    this.balancer = await startBalancer(this.nodes);
  }

  /** As a patient client: it tries again after a 5xx, a broken connection or a long silence. */
  async call<Answer>(method: string, path: string, body?: unknown, timeoutMs = 30_000): Promise<Answer> {
    const headers = { authorization: `Bearer ${this.adminToken}`, "content-type": "application/json" };
    const attempt = async (): Promise<{ status: number; text: string }> => {
      const signal = AbortSignal.timeout(timeoutMs);
      const response = await fetch(this.url + path, { method, headers, body: JSON.stringify(body), signal });
      const text = await response.text();
      if (response.status > 500) throw new Error(text);
      return { status: response.status, text };
    };
    const { status, text } = await until(unhurried(attempt), `an answer to ${method} ${path}`, 180_000);
    if (status >= 300) throw new Error(`${method} ${path} answered ${status}: ${text}`);
    return (text === "" ? undefined : JSON.parse(text)) as Answer;
  }

  /** Waits until every server is ready and holds an even part of the fleet. Gives the one that leads. */
  async whole(): Promise<Node> {
    const isEven = ({ shares, state }: ServerShare): boolean =>
      state === "up" && Math.abs(shares - SHARES / this.nodes.length) < 1;
    const leader = async (): Promise<Node | undefined> => {
      const views = await Promise.all(this.nodes.map((node) => node.api<ServerShare[]>("GET", "/api/servers")));
      await Promise.all(this.nodes.map((node) => node.api("GET", "/api/health")));
      if (!views.every((servers) => servers.length === this.nodes.length && servers.every(isEven))) return undefined;
      const name = views[0]?.find(({ leads }) => leads)?.name;
      return this.nodes.find(({ port }) => name?.endsWith(`:${port}`));
    };
    return until(unhurried(leader), "the servers to share the fleet evenly", 180_000).catch((error) => {
      throw new Error(
        `${error.message}\n${this.nodes.map((node) => node.printed().slice(-3000)).join("\n---\n")}`,
        error,
      );
    });
  }

  async stop(): Promise<void> {
    await Promise.all([this.balancer?.stop(), ...this.nodes.map((node) => node.stop("SIGKILL"))]);
    for (const { links } of this.nodes) for (const link of Object.values(links ?? {})) link.close();
  }
}
