import { InputError } from "@headrace/protocol";
import { type RunningServer, type ServerOptions, SignInLinks, startServer } from "@headrace/server";
import { type ServerFlags, serverOptions } from "../serve/server-flags";
import { stopOnSignal } from "../serve/stop-on-signal";
import { DemoFleet } from "./demo-fleet";

/** Many machines already run a broker on 1883. The demo's agents can use any port, so that is no reason to stop. */
async function startOnAnyMqttPort(options: ServerOptions): Promise<RunningServer> {
  try {
    return await startServer(options);
  } catch (error) {
    if (!(error instanceof InputError && error.message.includes("--mqtt-port"))) throw error;
    return startServer({ ...options, mqttPort: 0 });
  }
}

export async function runDemo(flags: ServerFlags, mayMoveBroker: boolean): Promise<void> {
  const options = { ...serverOptions(flags), demo: true };
  const server = await (mayMoveBroker ? startOnAnyMqttPort : startServer)(options);
  const fleet = new DemoFleet(server, options);
  process.stdout.write("Simulating the plants' history…\n");
  const started = fleet.start();
  stopOnSignal(async () => {
    await started;
    await fleet.stop();
    await server.close();
  });
  await started;
  const link = (flags.publicUrl?.replace(/\/+$/, "") ?? server.url) + (await server.get(SignInLinks).demo());
  process.stdout.write(`
The Headrace demo is running, with six simulated plants. Sign in with this one-time link:

  ${link}

The village Pelton's nozzle will block in a moment. The broker is at ${server.mqttUrl}. Ctrl-C stops everything.
`);
}
