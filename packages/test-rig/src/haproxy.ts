import { join } from "node:path";
import { findProgram, repoRoot } from "./needs";
import { freePort } from "./ports";
import { type Daemon, isListening, type Running, startDaemon, startProcess } from "./processes";

export type Balancer = Daemon & { mqttPort: number; printed(): string };

/** A real HAProxy, with the configuration that is shipped, before three servers on loopback. */
export async function startBalancer(servers: { port: number; mqttPort: number }[]): Promise<Balancer> {
  const [port, mqttPort] = [await freePort(), await freePort()];
  const addresses = [1, 2, 3].flatMap((number) => {
    // A place that is left empty would be looked up by its default name.
    const server = servers[(number - 1) % servers.length];
    return [
      [`WEB_${number}`, `127.0.0.1:${server?.port}`],
      [`MQTT_${number}`, `127.0.0.1:${server?.mqttPort}`],
    ];
  });
  const own = { WEB_ADDRESS: `127.0.0.1:${port}`, MQTT_ADDRESS: `127.0.0.1:${mqttPort}`, MOST_CONNECTIONS: "4000" };
  const env = { ...Object.fromEntries(addresses), ...own };
  const args = ["-db", "-f", join(repoRoot, "infra/cluster/haproxy.cfg")];
  let running: Running;
  const launch = (): Running => {
    running = startProcess(findProgram("haproxy") ?? "haproxy", args, { env });
    return running;
  };
  const daemon = await startDaemon(`http://127.0.0.1:${port}`, launch, () => isListening(port));
  return { ...daemon, mqttPort, printed: () => running.stderr() };
}
