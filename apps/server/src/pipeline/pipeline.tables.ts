import type { Migration } from "../database/migration";

export type PipelineTables = Record<never, never>;

export const migrations: Migration[] = [];
