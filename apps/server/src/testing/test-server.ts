import { randomBytes } from "node:crypto";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { afterFile, freePort, repoRoot, tempFolder, until } from "@headrace/test-rig";
import { Clock } from "../platform/runtime/clock";
import { Cluster } from "../platform/runtime/cluster";
import { type ServerOptions, Settings } from "../platform/runtime/settings";
import { type RunningServer, type Substitutes, startServer } from "../start-server";
import { checkResponses } from "./check-responses";
import { copyRecords, databaseFor, newCluster, TEST_ON } from "./peers";
import { TestClock } from "./test-clock";

export interface TestServerOptions extends Partial<ServerOptions> {
  /** The time at which the server's clock starts. */
  now?: number;
}

/** A whole server inside the test's process, on free loopback ports that it keeps across restarts. */
export class TestServer {
  readonly adminToken = randomBytes(24).toString("hex");
  /** What the server has printed for its owner, such as the first sign-in link. */
  readonly announced: string[] = [];
  private options: ServerOptions;
  /** A test that names its own `database`, even as undefined, runs the same whatever HEADRACE_TEST_ON says. */
  private readonly isPlaced: boolean;
  private readonly shift: { ms: number };
  private running!: RunningServer;
  /** The one that requests go to. In a cluster it is not the one that `get` looks into. */
  private front!: RunningServer;

  constructor({ now = Date.now(), env, ...options }: TestServerOptions) {
    this.isPlaced = "database" in options;
    this.shift = { ms: now - Date.now() };
    this.options = {
      dataDir: tempFolder(),
      logLevel: "error",
      examplesDir: join(repoRoot, "examples"),
      announce: (line) => this.announced.push(line),
      env: { HEADRACE_ADMIN_TOKEN: this.adminToken, ...env },
      ...options,
    };
  }

  get url(): string {
    return this.front.url;
  }

  get mqttUrl(): string {
    return this.front.mqttUrl;
  }

  get dataDir(): string {
    return this.options.dataDir;
  }

  /** Undefined on SQLite. */
  get database(): string | undefined {
    return this.options.database;
  }

  /** Where its records are, for a backup or the doctor. */
  get place(): { dataDir: string; database: string | undefined } {
    return { dataDir: this.dataDir, database: this.database };
  }

  get clock(): TestClock {
    return this.get(Clock) as TestClock;
  }

  get: RunningServer["get"] = (service) => this.running.get(service);

  /** Calls the API, as the administrator unless `headers` are given. A string is sent as YAML, all else as JSON. */
  request = (method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<Response> => {
    const isYaml = typeof body === "string";
    const all = new Headers(headers ?? { authorization: `Bearer ${this.adminToken}` });
    if (body !== undefined && !all.has("content-type")) {
      all.set("content-type", isYaml ? "application/yaml" : "application/json");
    }
    // A kept connection would be dead after a restart.
    all.set("connection", "close");
    return fetch(this.url + path, { method, headers: all, body: isYaml ? body : JSON.stringify(body) });
  };

  /** As `request`, but gives the JSON answer and throws unless the status is 2xx. */
  api = async <T>(method: string, path: string, body?: unknown, headers?: Record<string, string>): Promise<T> => {
    const response = await this.request(method, path, body, headers);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return text === "" ? (undefined as T) : JSON.parse(text);
  };

  async start(changes: Partial<ServerOptions> = {}): Promise<this> {
    const substitutes: Substitutes = {
      createClock: (log) => new TestClock(log, this.shift),
      configure: (app) => app.useGlobalInterceptors(checkResponses),
    };
    const isPair = TEST_ON === "cluster" && !this.isPlaced;
    if (isPair && !this.options.nats) this.options = { ...(await newCluster()), ...this.options };
    if (TEST_ON === "postgres" && !this.isPlaced) {
      this.options.database = await databaseFor(changes.dataDir ?? this.dataDir);
    }
    this.options.port ??= await freePort();
    this.options.mqttPort ??= await freePort();
    const options = { ...this.options, ...changes };
    const behind = { port: 0, mqttPort: 0, publicUrl: options.publicUrl ?? `http://127.0.0.1:${options.port}` };
    this.running = await startServer(isPair ? { ...options, ...behind, announce: () => {} } : options, substitutes);
    this.front = this.running;
    afterFile(this.running.close);
    if (isPair) this.front = await this.startFront(options, substitutes);
    const { port, mqttPort } = this.front.get(Settings);
    this.options = { ...options, port, mqttPort };
    return this;
  }

  async stop(): Promise<void> {
    await this.front.close();
    await this.running.close();
  }

  /** A new data folder with all that the server has saved so far, as a crash would leave it. */
  async copyData(): Promise<string> {
    const dataDir = tempFolder();
    cpSync(this.dataDir, dataDir, { recursive: true });
    if (this.database) await copyRecords(this.database, dataDir);
    return dataDir;
  }

  private async startFront(options: ServerOptions, substitutes: Substitutes): Promise<RunningServer> {
    const front = await startServer({ ...options, dataDir: tempFolder() }, { ...substitutes, onlyForwards: true });
    afterFile(front.close);
    await until(() => this.get(Cluster).servers().length === 2, "the two servers to meet");
    return front;
  }

  async restart({ downFor = 0, ...changes }: Partial<ServerOptions> & { downFor?: number } = {}): Promise<void> {
    await this.stop();
    this.shift.ms += downFor;
    await this.start(changes);
  }
}

export function startTestServer(options: TestServerOptions = {}): Promise<TestServer> {
  return new TestServer(options).start();
}
