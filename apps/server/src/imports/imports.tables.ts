import type { Migration } from "../database/migration";

export type ImportsTables = Record<never, never>;

export const migrations: Migration[] = [];
