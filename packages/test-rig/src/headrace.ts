import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { repoRoot } from "./needs";
import { freePort } from "./ports";
import { type Daemon, type Running, startDaemon, startProcess, tempFolder } from "./processes";

/** The built command. HEADRACE_BIN names another build, HEADRACE_NODE another Node, and HEADRACE_NODE_FLAGS its flags. */
export const headraceBin = process.env.HEADRACE_BIN ?? join(repoRoot, "dist", "headrace.js");

export interface RunOptions {
  env?: Record<string, string>;
  cwd?: string;
  bin?: string;
}

export function startHeadrace(args: string[], { env, cwd, bin = headraceBin }: RunOptions = {}): Running {
  const node = process.env.HEADRACE_NODE ?? process.execPath;
  const flags = process.env.HEADRACE_NODE_FLAGS?.split(" ") ?? [];
  return startProcess(node, [...flags, bin, ...args], { cwd, env: { ...process.env, ...env } });
}

export async function runHeadrace(
  args: string[],
  options?: RunOptions,
): Promise<{ status: number | null; stdout: string; stderr: string }> {
  const running = startHeadrace(args, options);
  return { status: await running.exited, stdout: running.stdout(), stderr: running.stderr() };
}

export interface Served extends Daemon {
  data: string;
  mqttPort: number;
  adminToken: string;
  /** All that the current process has printed, sign-in link included. */
  printed(): string;
  /** Calls the API as the administrator. A string body is sent as YAML, anything else as JSON. */
  request(method: string, path: string, body?: unknown): Promise<Response>;
  /** As `request`, but gives the JSON answer and throws unless the status is 2xx. */
  api<T>(method: string, path: string, body?: unknown): Promise<T>;
}

export interface ServeOptions extends RunOptions {
  command?: "serve" | "demo";
  args?: string[];
  data?: string;
  adminToken?: string;
}

/** Runs the built server as its own process, on free loopback ports. */
export async function serveHeadrace(options: ServeOptions = {}): Promise<Served> {
  const { command = "serve", args = [], data = tempFolder(), env, cwd, bin } = options;
  const [port, mqttPort] = [await freePort(), await freePort()];
  const { adminToken = randomBytes(24).toString("hex") } = options;
  const url = `http://127.0.0.1:${port}`;
  const flags = ["--data", data, "--port", String(port), "--mqtt-port", String(mqttPort), ...args];
  let running: Running;
  const daemon = await startDaemon(
    url,
    () => {
      running = startHeadrace([command, ...flags], { bin, cwd, env: { HEADRACE_ADMIN_TOKEN: adminToken, ...env } });
      return running;
    },
    async () => (await fetch(`${url}/api/health`)).ok,
  );
  const request: Served["request"] = (method, path, body) => {
    const isYaml = typeof body === "string";
    const headers = new Headers({ authorization: `Bearer ${adminToken}` });
    if (body !== undefined) headers.set("content-type", isYaml ? "application/yaml" : "application/json");
    return fetch(url + path, { method, headers, body: isYaml ? body : JSON.stringify(body) });
  };
  async function api<T>(method: string, path: string, body?: unknown): Promise<T> {
    const response = await request(method, path, body);
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return text === "" ? (undefined as T) : JSON.parse(text);
  }
  return { ...daemon, data, mqttPort, adminToken, printed: () => running.stdout() + running.stderr(), request, api };
}
