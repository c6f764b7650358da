import { randomBytes } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterFile, type Daemon, startInflux, startNats, startPostgres } from "@headrace/test-rig";
import { type RawBuilder, sql } from "kysely";
import { DATABASE_FILE, openDatabase } from "../platform/database/open-database";
import { postgresAddress } from "../platform/database/postgres/address";
import { copyToPostgres, copyToSqlite, requireEmpty } from "../platform/database/postgres/copy-tables";
import { withPostgres } from "../platform/database/postgres/open-postgres";

/**
 * What `startTestServer` runs on. HEADRACE_TEST_ON is unset for SQLite, or `postgres`, or `cluster`: two servers, of
 * which one holds every site and the other takes every request and connection.
 */
export const TEST_ON = process.env.HEADRACE_TEST_ON ?? "sqlite";

/** For `skipIf`, in a test that is about SQLite itself. */
export const NOT_ON_SQLITE = TEST_ON !== "sqlite";

const running = new Map<() => Promise<Daemon>, Promise<Daemon>>();
const databaseByFolder = new Map<string, string>();

/** One of each kind for a test file. */
function shared(start: () => Promise<Daemon>): Promise<Daemon> {
  if (!running.has(start)) {
    running.set(start, start());
    afterFile(() => running.delete(start));
  }
  return running.get(start) as Promise<Daemon>;
}

/** The address of a database with no records. In the PostgreSQL of shared-postgres.ts, its tables can come ready made. */
export async function newPostgresDatabase({ withTables = true } = {}): Promise<string> {
  const name = `test_${randomBytes(6).toString("hex")}`;
  const template = process.env.HEADRACE_TEST_TEMPLATE;
  if (!template) return `${(await shared(startPostgres)).url}/${name}`;
  const beside = (database: string): string => new URL(database, template).href;
  const run = (statement: RawBuilder<unknown>): Promise<unknown> =>
    withPostgres(postgresAddress(beside("postgres"), {}), (db) => statement.execute(db));
  const from = withTables ? new URL(template).pathname.slice(1) : "template0";
  await run(sql`create database ${sql.id(name)} template ${sql.id(from)} strategy file_copy`);
  afterFile(() => run(sql`drop database if exists ${sql.id(name)} with (force)`), { isPeer: true });
  return beside(name);
}

/** The database that stands for a data folder's SQLite file. If the folder has such a file, its records are moved there. */
export async function databaseFor(dataDir: string): Promise<string> {
  const known = databaseByFolder.get(dataDir);
  if (known) return known;
  const file = join(dataDir, DATABASE_FILE);
  const database = await newPostgresDatabase({ withTables: !existsSync(file) });
  if (existsSync(file)) {
    const address = postgresAddress(database, {});
    await (await openDatabase(dataDir)).destroy();
    await requireEmpty(address);
    await copyToPostgres(file, address);
    rmSync(file);
  }
  databaseByFolder.set(dataDir, database);
  return database;
}

/** Writes the records, as they stand, into a data folder. */
export function copyRecords(database: string, dataDir: string): Promise<void> {
  return withPostgres(postgresAddress(database, {}), (db) => copyToSqlite(db, join(dataDir, DATABASE_FILE)));
}

/** The options of a new, empty cluster. Its lease outlasts any pause of a busy test machine. */
export async function newCluster(): Promise<{ database: string; influx: string; nats: string; leaseSeconds: number }> {
  const [database, influx, nats] = await Promise.all([newPostgresDatabase(), shared(startInflux), shared(startNats)]);
  return { database, influx: `${influx.url}/${database.split("/").at(-1)}`, nats: nats.url, leaseSeconds: 60 };
}
