import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import type { DeviceCredentials } from "@headrace/protocol";
import { type Running, type Served, startHeadrace, tempFolder, until } from "@headrace/test-rig";

export const villageSite = (id: string): object => ({
  version: 1,
  id,
  name: `Simulated ${id}`,
  timezone: "Africa/Lagos",
  scheme: "run-of-river",
  grossHead: "36 m",
  units: [
    { id: "g1", designFlow: "5.7 L/s", turbine: { type: "pelton" }, generator: { type: "ac", ratedPower: "1400 W" } },
  ],
});

export async function addSite(server: Served, id: string, site: object = villageSite(id)): Promise<DeviceCredentials> {
  await server.api("PUT", `/api/sites/${id}`, site);
  const { username, password } = await server.api<DeviceCredentials>("POST", `/api/sites/${id}/devices`, {});
  return { username, password };
}

/** Writes an agent's config, as JSON, and gives its path. */
export function writeAgentConfig(settings: object, folder = tempFolder()): string {
  const path = join(folder, "agent.yaml");
  writeFileSync(path, JSON.stringify({ version: 1, ...settings }));
  return path;
}

/** The config's entry for a device from the simulator's `serveModbus`. */
export function simulatedInstrument(device: { port: number; addresses: Record<string, number> }): object {
  const channels = Object.entries(device.addresses).map(([key, address]) => [key, { address, format: "float32" }]);
  return { name: "plc", host: "127.0.0.1", port: device.port, table: "input", channels: Object.fromEntries(channels) };
}

/** Node options that run a script before the agent, to meddle with its clocks. */
export function preloading(script: string): Record<string, string> {
  const path = join(tempFolder(), "preload.mjs");
  writeFileSync(path, script);
  return { NODE_OPTIONS: `--import ${path}` };
}

/** For a preloaded script that falsifies the clock: the machine's own NTP must not vouch for it. */
export const WITHOUT_NTP = `
  import fs from "node:fs";
  import { syncBuiltinESMExports } from "node:module";
  const { existsSync } = fs;
  fs.existsSync = (path) => !String(path).startsWith("/run/systemd/timesync") && existsSync(path);
  syncBuiltinESMExports();`;

export interface TlsServer {
  url: string;
  /** The path of its self-signed certificate, which is for 127.0.0.1 alone. */
  certificate: string;
  running: Running;
  get<T>(path: string): Promise<T>;
}

/** Stops a server and starts it again on the same ports and data, speaking only TLS. */
export async function restartWithTls(server: Served): Promise<TlsServer> {
  const folder = tempFolder();
  const [certificate, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const subject = ["-subj", "/CN=Headrace test", "-addext", "subjectAltName=IP:127.0.0.1"];
  const files = ["-out", certificate, "-keyout", key];
  execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", ...subject, ...files], { stdio: "ignore" });
  await server.stop();
  const ports = ["--port", String(server.port), "--mqtt-port", String(server.mqttPort)];
  const flags = ["--data", server.data, ...ports, "--tls-cert", certificate, "--tls-key", key];
  const running = startHeadrace(["serve", ...flags], { env: { HEADRACE_ADMIN_TOKEN: server.adminToken } });
  const url = `https://127.0.0.1:${server.port}`;
  const options = { ca: readFileSync(certificate), headers: { authorization: `Bearer ${server.adminToken}` } };
  const getJson = <T>(path: string): Promise<T> =>
    new Promise((resolve, reject) => {
      get(url + path, options, (response) => resolve(json(response) as Promise<T>)).on("error", reject);
    });
  await until(async () => Array.isArray(await getJson("/api/sites")), "the server to speak TLS");
  return { url, certificate, running, get: getJson };
}
