import { existsSync, renameSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@headrace/protocol";
import { sql } from "kysely";
import { version } from "../../../../../package.json";
import { ChannelSecrets } from "../../outputs/notifications/secrets/channel-secrets";
import { sealDatabase } from "../../outputs/notifications/secrets/seal-files";
import { isPostgres } from "../../platform/database/dialect";
import { asInputError, type DatabaseChoice, lookInto } from "../../platform/database/look-into";
import { DATABASE_FILE, databaseOn } from "../../platform/database/open-database";
import { openSqlite, releaseClosedFiles } from "../../platform/database/sqlite";
import { LIMITS } from "../../platform/runtime/limits";
import { openStore, type StoreChoice } from "../../records/readings/open-store";
import { type ReadingStore, scanStore } from "../../records/readings/reading-store";
import { READINGS_FILE } from "../../records/readings/sqlite/sqlite-store";
import { EMBEDDED, storesUsed } from "../../records/readings/stores-used";
import { type BackupManifest, BackupWriter } from "./backup-file";
import { noteBackup } from "./last-backup";
import { describeShortfalls, ReadingCount, type Shortfall, withoutDeleted } from "./missing-readings";

export interface BackupOptions extends StoreChoice, DatabaseChoice {
  file: string;
  /** Told the share of the sites that are done. */
  onProgress?(share: number): void;
  /** Succeeds although the store has lost readings that the server once had. */
  allowMissing?: boolean;
}

interface Written {
  manifest: BackupManifest;
  shortfalls: Shortfall[];
}

/**
 * Copies a server's database and its readings into one file, while its server runs or not. The database is copied first, so
 * the readings are never behind it, and a restored server analyses the difference. `influx` is needed only if that
 * database's address is not the one that the server uses.
 */
export async function backUp(options: BackupOptions): Promise<BackupManifest> {
  const { file, dataDir } = options;
  if (existsSync(file)) throw new InputError(`${file} exists; a backup never overwrites a file, so pick another name.`);
  const partial = `${file}.partial`;
  try {
    const { manifest, shortfalls } = await writePartial(partial, options);
    const missing = shortfalls.length > 0 ? await lookInto(options, (db) => withoutDeleted(db, shortfalls)) : [];
    await releaseClosedFiles();
    if (missing.length > 0 && !options.allowMissing) {
      // The rest may be the only copy of the newest work, but it must not pass for a whole backup.
      renameSync(partial, `${file}.incomplete`);
      throw new InputError(
        `${describeShortfalls(missing)} What is left is in ${file}.incomplete. Keep your older backups, and restore ` +
          "one to get the readings back; or add --allow-missing to accept the loss.",
      );
    }
    renameSync(partial, file);
    noteBackup(dataDir, null);
    return manifest;
  } catch (error) {
    const failure = asInputError(error, `The backup to ${file} failed`);
    await releaseClosedFiles();
    await Promise.allSettled([partial, `${partial}-journal`].map((leftover) => rm(leftover, { force: true })));
    if (options.database !== undefined || existsSync(join(dataDir, DATABASE_FILE)))
      noteBackup(dataDir, failure.message);
    throw failure;
  }
}

async function writePartial(path: string, options: BackupOptions): Promise<Written> {
  const stores: ReadingStore[] = [];
  const takenAt = new Date().toISOString();
  try {
    await lookInto(options, async (db, demo) => {
      // It holds password hashes and the notification channels' secrets.
      writeFileSync(path, "", { mode: 0o600 });
      if (isPostgres(db)) await (await import("../../platform/database/postgres/copy-tables")).copyToSqlite(db, path);
      else await sql`vacuum into ${path}`.execute(db);
      for (const used of present(sources(await storesUsed(db), options.influx), options)) {
        stores.push(openStore({ ...options, demo, influx: used === EMBEDDED ? undefined : used }));
      }
    });
    return await addReadings(path, stores, takenAt, options);
  } finally {
    for (const store of stores) await store.close();
  }
}

/** Oldest first. An earlier InfluxDB address is most often the same database, moved, so only the last is read. */
function sources(used: string[], given: string | undefined): string[] {
  const last = used.findLast((store) => store !== EMBEDDED);
  const kept = used.filter((store) => store === EMBEDDED || store === last);
  return given === undefined ? kept : [...kept.filter((store) => store === EMBEDDED), given];
}

/** Opening an embedded store that is not there would make an empty one. Whether readings are missing is counted later. */
function present(stores: string[], { dataDir, database, allowMissing }: BackupOptions): string[] {
  if (existsSync(join(dataDir, READINGS_FILE))) return stores;
  if (database !== undefined && stores.at(-1) === EMBEDDED && !allowMissing) {
    throw new InputError(
      `The server keeps its readings in its data folder, and ${dataDir} has no ${READINGS_FILE}; give the server's folder ` +
        "with --data. If the file is lost, add --allow-missing.",
    );
  }
  return stores.filter((store) => store !== EMBEDDED);
}

async function addReadings(
  path: string,
  stores: ReadingStore[],
  takenAt: string,
  { onProgress, env = process.env }: BackupOptions,
): Promise<Written> {
  const copy = openSqlite(path);
  const db = databaseOn(copy);
  try {
    // The server may not have been started with the key yet.
    const secrets = new ChannelSecrets(env);
    if (secrets.hasKey) await sealDatabase(db, secrets);
    const sites = (await db.selectFrom("sites").select("id").execute()).length;
    const tracks = db.selectFrom("site_tracks").select(["site_id", "first_time", "last_time"]);
    const spans = await tracks.where("first_time", "is not", null).execute();
    const writer = new BackupWriter(copy);
    const shortfalls: Shortfall[] = [];
    for (const store of stores) if (store.name === "influxdb") await store.check();
    for (const [index, { site_id: siteId, first_time, last_time }] of spans.entries()) {
      const until = Math.max(Date.now(), last_time ?? 0) + LIMITS.futureMs;
      const count = new ReadingCount(siteId);
      for (const store of stores) {
        for await (const points of scanStore(store, siteId, first_time as number, until)) {
          writer.add({ siteId, points });
          count.add(points);
        }
      }
      for (const shortfall of await count.shortfalls(db)) shortfalls.push(shortfall);
      onProgress?.((index + 1) / spans.length);
    }
    return { manifest: writer.finish({ version, takenAt, sites }), shortfalls };
  } finally {
    if (copy.inTransaction) copy.exec("ROLLBACK");
    await db.destroy();
  }
}
