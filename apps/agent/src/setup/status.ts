import { existsSync } from "node:fs";
import { InputError } from "@headrace/protocol";
import type { AgentStatus } from "../agent";
import { loadConfig } from "../config/config";
import { askAgent } from "../control-socket";
import { messageOf } from "../log";
import { outboxPath } from "../outbox/outbox-disk";
import { OutboxFile } from "../outbox/outbox-file";

export type StatusReport = { site: string; server: string } & (
  | ({ running: true } & AgentStatus)
  | { running: false; backlog: number }
);

/** Reads an outbox that an agent may be writing, as it stands at one moment. */
export function inspectOutbox<T>(folder: string, inspect: (file: OutboxFile) => T): T {
  let file: OutboxFile | undefined;
  try {
    const opened = new OutboxFile(outboxPath(folder));
    file = opened;
    return opened.transaction(() => inspect(opened));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot read ${outboxPath(folder)} (${messageOf(error)}); the agent mends it as it starts`);
  } finally {
    file?.close();
  }
}

/** Asks the running agent how it is; if none is running, looks in its outbox. */
export async function readStatus(configPath: string): Promise<StatusReport> {
  const { site, server, data } = loadConfig(configPath);
  const status = await askAgent<AgentStatus>(data, {});
  if (status) return { site, server: server.url, running: true, ...status };
  const backlog = existsSync(outboxPath(data)) ? inspectOutbox(data, (file) => file.readingsBetween(0)) : 0;
  return { site, server: server.url, running: false, backlog };
}
