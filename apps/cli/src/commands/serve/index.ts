import type { Command } from "commander";
import { addServerFlags, type ServerFlags, serverOptions } from "./server-flags";
import { stopOnSignal } from "./stop-on-signal";
import { tuneHeap } from "./tune-heap";

export function addServeCommands(program: Command): void {
  const serve = program.command("serve").description("run the server: broker, stores, API and dashboard");
  addServerFlags(serve).action(async (flags: ServerFlags) => {
    tuneHeap();
    const { startServer } = await import("@headrace/server");
    const starting = startServer(serverOptions(flags));
    stopOnSignal(async () => (await starting).close());
    const { url, mqttUrl } = await starting;
    process.stdout.write(`Headrace is at ${url} and takes readings at ${mqttUrl}\n`);
  });
}
