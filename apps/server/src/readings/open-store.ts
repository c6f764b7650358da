import { join } from "node:path";
import { InfluxStore } from "./influx/influx-store";
import type { ReadingStore } from "./reading-store";
import { READINGS_FILE, SqliteStore } from "./sqlite/sqlite-store";

export interface StoreChoice {
  dataDir: string;
  influx?: string;
  env?: Record<string, string | undefined>;
}

/** The store that the options name. Call its `check` before use. */
export function openStore({ dataDir, influx, env = process.env }: StoreChoice): ReadingStore {
  return influx === undefined ? new SqliteStore(join(dataDir, READINGS_FILE)) : new InfluxStore(influx, env);
}
