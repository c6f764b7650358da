import { Agent as HttpAgent } from "node:http";
import { Agent as HttpsAgent } from "node:https";
import { InputError } from "@headrace/protocol";
import { HttpError, InfluxDB, type Transport } from "@influxdata/influxdb-client";

/** Longer than InfluxDB's own write timeout of 10 s, so that its answer is heard. */
const TIMEOUT_MS = 15_000;
const EXAMPLE = "write it like http://127.0.0.1:8086/headrace";

export interface QuerySeries {
  columns: string[];
  values: (number | string | null)[][];
}

interface QueryAnswer {
  results?: { error?: string; series?: QuerySeries[] }[];
}

function parseInfluxUrl(text: string): { base: string; database: string } {
  const url = URL.parse(text);
  if (url?.username || url?.password) {
    throw new InputError("--influx takes no password; set HEADRACE_INFLUX_USERNAME and HEADRACE_INFLUX_PASSWORD.");
  }
  if (!url || !/^https?:$/.test(url.protocol)) throw new InputError(`--influx is "${text}"; ${EXAMPLE}`);
  const path = url.pathname.replace(/\/+$/, "").split("/");
  const database = path.pop() ?? "";
  if (!/^[\w.-]+$/.test(database) || url.search) {
    throw new InputError(`--influx must end in a database name of letters, digits, _, - and dots; ${EXAMPLE}`);
  }
  return { base: url.origin + path.join("/"), database };
}

function authorization(env: Record<string, string | undefined>): Record<string, string> {
  const { HEADRACE_INFLUX_TOKEN: token, HEADRACE_INFLUX_USERNAME: user, HEADRACE_INFLUX_PASSWORD: password } = env;
  if (token) return { authorization: `Token ${token}` };
  if (user) return { authorization: `Basic ${Buffer.from(`${user}:${password ?? ""}`).toString("base64")}` };
  return {};
}

/** InfluxDB's HTTP API, through only the paths that 1.x, 2.x and 3 all serve: /ping, /write and InfluxQL at /query. */
export class InfluxConnection {
  readonly base: string;
  readonly database: string;
  private readonly agent: HttpAgent;
  private readonly transport: Transport;

  constructor(url: string, env: Record<string, string | undefined>) {
    ({ base: this.base, database: this.database } = parseInfluxUrl(url));
    const Agent = url.startsWith("https:") ? HttpsAgent : HttpAgent;
    this.agent = new Agent({ keepAlive: true });
    const options = { timeout: TIMEOUT_MS, headers: authorization(env), transportOptions: { agent: this.agent } };
    this.transport = new InfluxDB({ url: this.base, ...options }).transport;
  }

  /** The major version. InfluxDB 3.0 sends no version header, but is the only one that answers with a body. */
  async ping(): Promise<number> {
    let version: string | undefined;
    const body = await this.transport.request("/ping", "", { method: "GET" }, (headers) => {
      version = headers["x-influxdb-version"]?.toString();
    });
    if (version === undefined && !body?.version) throw new Error("what answers there is not InfluxDB");
    // InfluxDB Cloud gives a name in place of a number, and behaves as 2.x.
    return Number(/^v?(\d+)\./.exec(version ?? body.version)?.[1] ?? 2);
  }

  async write(lines: string): Promise<void> {
    await this.request("POST", `/write?db=${this.database}&precision=ms`, lines, "text/plain; charset=utf-8");
  }

  async query(influxql: string, method: "GET" | "POST" = "GET"): Promise<QuerySeries | undefined> {
    const parameters = new URLSearchParams({ db: this.database, epoch: "ms", q: influxql });
    const answer = await this.request<QueryAnswer>(method, `/query?${parameters}`);
    const [result] = answer.results ?? [];
    // A failed query can come with status 200.
    if (result?.error) throw new Error(result.error);
    return result?.series?.[0];
  }

  async request<Answer>(method: string, path: string, body = "", type = "application/json"): Promise<Answer> {
    const send = (): Promise<Answer> =>
      this.transport.request(path, body, { method, headers: { "content-type": type, accept: "application/json" } });
    try {
      return await send();
    } catch (error) {
      // A kept connection may have been closed just as it was used. All our requests are safe to repeat.
      if ((error as NodeJS.ErrnoException).code === "ECONNRESET") return send();
      throw error;
    }
  }

  close(): void {
    this.agent.destroy();
  }
}

export const statusOf = (error: unknown): number | undefined =>
  error instanceof HttpError ? error.statusCode : undefined;

/** InfluxDB's own words for a failure, on one short line. */
export function reasonOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = error instanceof HttpError ? `${error.statusCode} ${error.body ?? ""}` : message || code;
  return String(reason).replace(/\s+/g, " ").trim().slice(0, 300);
}
