import http from "node:http";
import https from "node:https";
import { text } from "node:stream/consumers";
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

function parseInfluxUrl(address: string): { base: string; database: string } {
  const url = URL.parse(address);
  if (url?.username || url?.password) {
    throw new InputError("--influx takes no password; set HEADRACE_INFLUX_USERNAME and HEADRACE_INFLUX_PASSWORD.");
  }
  if (!url || !/^https?:$/.test(url.protocol)) throw new InputError(`--influx is "${address}"; ${EXAMPLE}`);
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

/** Pieces that lie side by side in one slab go out as one, since each write to a socket has its own cost. */
function joinNeighbours(pieces: Buffer[]): Buffer[] {
  const runs: { slab: ArrayBufferLike; from: number; to: number }[] = [];
  for (const { buffer, byteOffset, length } of pieces) {
    const run = runs.at(-1);
    if (run?.slab === buffer && run.to === byteOffset) run.to += length;
    else runs.push({ slab: buffer, from: byteOffset, to: byteOffset + length });
  }
  return runs.map(({ slab, from, to }) => Buffer.from(slab, from, to - from));
}

/** A kept connection may have been closed just as it was used. All our requests are safe to repeat. */
async function againIfReset<Answer>(send: () => Promise<Answer>): Promise<Answer> {
  try {
    return await send();
  } catch (error) {
    if (["ECONNRESET", "EPIPE"].includes((error as NodeJS.ErrnoException).code ?? "")) return send();
    throw error;
  }
}

/** InfluxDB's HTTP API, through only the paths that 1.x, 2.x and 3 all serve: /ping, /write and InfluxQL at /query. */
export class InfluxConnection {
  readonly base: string;
  readonly database: string;
  private readonly scheme: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly headers: Record<string, string>;
  private readonly transport: Transport;

  constructor(url: string, env: Record<string, string | undefined>) {
    ({ base: this.base, database: this.database } = parseInfluxUrl(url));
    this.scheme = this.base.startsWith("https:") ? https : http;
    this.agent = new this.scheme.Agent({ keepAlive: true });
    this.headers = authorization(env);
    const options = { timeout: TIMEOUT_MS, headers: this.headers, transportOptions: { agent: this.agent } };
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

  /** The client library takes only one string, and joining and encoding a megabyte costs as much as writing its lines. */
  write(lines: Buffer[]): Promise<void> {
    const length = lines.reduce((sum, piece) => sum + piece.length, 0);
    const headers = { ...this.headers, "content-type": "text/plain; charset=utf-8", "content-length": length };
    const options = { method: "POST", agent: this.agent, headers, timeout: TIMEOUT_MS };
    return againIfReset(async () => {
      const response = await new Promise<http.IncomingMessage>((resolve, reject) => {
        const request = this.scheme.request(`${this.base}/write?db=${this.database}&precision=ms`, options, resolve);
        request.on("error", reject).on("timeout", () => request.destroy(new Error("the write timed out")));
        for (const piece of joinNeighbours(lines)) request.write(piece);
        request.end();
      });
      const { statusCode = 0, statusMessage } = response;
      const body = await text(response);
      if (statusCode >= 300) throw new HttpError(statusCode, statusMessage, body);
    });
  }

  async query(influxql: string, method: "GET" | "POST" = "GET"): Promise<QuerySeries | undefined> {
    const parameters = new URLSearchParams({ db: this.database, epoch: "ms", q: influxql });
    const answer = await this.request<QueryAnswer>(method, `/query?${parameters}`);
    const [result] = answer.results ?? [];
    // A failed query can come with status 200.
    if (result?.error) throw new Error(result.error);
    return result?.series?.[0];
  }

  request<Answer>(method: string, path: string, body = ""): Promise<Answer> {
    const headers = { "content-type": "application/json", accept: "application/json" };
    return againIfReset(() => this.transport.request(path, body, { method, headers }));
  }

  close(): void {
    this.agent.destroy();
  }
}

export const statusOf = (error: unknown): number | undefined =>
  error instanceof HttpError ? error.statusCode : undefined;

export const bodyOf = (error: unknown): string => (error instanceof HttpError ? (error.body ?? "") : "");

/** InfluxDB's own words for a failure, on one short line. */
export function reasonOf(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const reason = error instanceof HttpError ? `${error.statusCode} ${error.body ?? ""}` : message || code;
  return String(reason).replace(/\s+/g, " ").trim().slice(0, 300);
}

export const isMissingDatabase = (error: unknown): boolean => /(database|bucket).* not found/i.test(reasonOf(error));
