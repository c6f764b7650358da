import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { MINUTE } from "@headrace/protocol";
import { tempFolder } from "@headrace/test-rig";
import { stringify } from "yaml";
import { loadConfig } from "../config/config";
import { Instrument } from "../instruments/instrument";
import { ModbusBuses } from "../instruments/modbus/bus";

/** A config for a site whose server is never reached. */
export const configWith = (settings: object): object => ({
  version: 1,
  site: "hill",
  server: { url: "mqtt://127.0.0.1:1" },
  ...settings,
});

export function writeConfig(settings: object): string {
  const path = join(tempFolder(), "agent.yaml");
  writeFileSync(path, stringify(configWith(settings)));
  return path;
}

export interface BenchTop {
  /** Each channel's value, or the reason why it has none. */
  read(deadline?: number): Promise<Record<string, number | string | undefined>>;
  close(): Promise<void>;
}

/** Opens instruments as the agent does, with no outbox or link. */
export function openInstruments(...entries: object[]): BenchTop {
  const named = entries.map((entry, index) => ({ name: `instrument ${index}`, ...entry }));
  const buses = new ModbusBuses();
  const instruments = loadConfig(configWith({ instruments: named })).instruments.map(
    (plan) => new Instrument(plan, buses),
  );
  return {
    async read(deadline = MINUTE) {
      const results = await Promise.all(instruments.map((instrument) => instrument.read(deadline)));
      const channels = results.flatMap((result) => result.channels);
      return Object.fromEntries(channels.map(({ key, value, problem }) => [key, value ?? problem]));
    },
    async close() {
      await Promise.all(instruments.map((instrument) => instrument.close()));
      await buses.close();
    },
  };
}
