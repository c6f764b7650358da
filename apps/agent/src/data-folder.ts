import { accessSync, constants, mkdirSync } from "node:fs";
import { InputError } from "@headrace/protocol";
import { Clock } from "./clock/clock";
import { thisMachine } from "./clock/machine";
import type { AgentConfig } from "./config/config";
import { type Log, messageOf } from "./log";
import { Outbox } from "./outbox/outbox";

export function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write in ${folder} (${messageOf(error)}); choose a folder of this user's`);
  }
}

/** Opens the outbox with the clock that stamps its readings. */
export function openOutbox(config: AgentConfig, log: Log): { outbox: Outbox; clock: Clock } {
  let clock: Clock | undefined;
  const now = (): number => clock?.now() ?? Date.now();
  const outbox = new Outbox({ folder: config.data, site: config.site, capBytes: config.outbox.cap, log, now });
  clock = new Clock(thisMachine(), outbox, config.clock === "system");
  return { outbox, clock };
}
