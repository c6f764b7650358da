import { accessSync, constants, statfsSync, statSync } from "node:fs";
import { countOf, DAY, formatAge, formatBytes } from "@headrace/protocol";
import { sql } from "kysely";
import { ChannelSecrets } from "../../outputs/notifications/secrets/channel-secrets";
import type { Database } from "../../platform/database/database";
import { isPostgres } from "../../platform/database/dialect";
import { LIMITS } from "../../platform/runtime/limits";
import { storedPasswords, whyPasswordsLocked } from "../../records/agents/broker-passwords";
import { lastBackup } from "../backup/last-backup";
import { LOW_DISK_BYTES } from "../watchdog/disk-watch";
import { fault, ok, type Verdict, warning } from "./diagnosis";

/** A nightly backup that is older than this has missed more than one night. */
const OLD_BACKUP_MS = 3 * DAY;
/** `openssl rand -hex 32` gives 64. */
const SHORT_KEY = 20;
const OTHERS_MAY_ENTER = 0o007;

export function checkFolder(dataDir: string): Verdict {
  accessSync(dataDir, constants.R_OK | constants.W_OK);
  const { bavail, bsize } = statfsSync(dataDir);
  const free = `${formatBytes(bavail * bsize)} free`;
  if (bavail * bsize < LOW_DISK_BYTES) return warning(`Only ${free}; make room, or set --retention-days.`);
  if (process.platform !== "win32" && statSync(dataDir).mode & OTHERS_MAY_ENTER) {
    return warning(`Other users of this machine can open ${dataDir}, which holds secrets; run chmod o-rwx on it.`);
  }
  return ok(`${dataDir}, ${free}`);
}

export async function checkDatabase(db: Database): Promise<Verdict> {
  const problem = await (isPostgres(db) ? postgresProblem(db) : sqliteProblem(db));
  if (problem) return fault(problem);
  const sites = await db.selectFrom("sites").select("id").execute();
  return ok(`${isPostgres(db) ? "In PostgreSQL" : "Sound"}, with ${countOf(sites.length, "site")}`);
}

async function sqliteProblem(db: Database): Promise<string | undefined> {
  const { rows } = await sql<{ quick_check: string }>`pragma quick_check(1)`.execute(db);
  return rows[0]?.quick_check === "ok" ? undefined : "It is damaged; restore the latest backup into a new folder.";
}

async function postgresProblem(db: Database): Promise<string | undefined> {
  const { rows } = await sql<{ standby: boolean; unsafe: boolean }>`
    select pg_is_in_recovery() as standby,
      'off' in (current_setting('fsync'), current_setting('synchronous_commit')) as unsafe`.execute(db);
  if (rows[0]?.standby) return "This PostgreSQL is a standby, which takes no writes; give the primary's address.";
  return rows[0]?.unsafe
    ? "A power cut can lose what PostgreSQL has saved; turn on fsync and synchronous_commit."
    : undefined;
}

export async function checkAdministrator(db: Database): Promise<Verdict> {
  const first = await db.selectFrom("people").select("username").where("administrator", "=", 1).executeTakeFirst();
  return first ? ok(first.username) : warning("There is none; start the server and open the link that it prints.");
}

export async function checkClock(db: Database): Promise<Verdict> {
  const query = db.selectFrom("site_tracks").select((row) => row.fn.max("last_time").as("time"));
  const newest = (await query.executeTakeFirst())?.time ?? 0;
  if (newest <= Date.now() + LIMITS.futureMs) return ok(new Date().toISOString());
  return fault(`It is behind the newest stored reading (${new Date(newest).toISOString()}); turn on NTP.`);
}

export async function checkDelivery(db: Database): Promise<Verdict> {
  const channels = await db.selectFrom("delivery_channels").select("name").where("enabled", "=", 1).execute();
  if (channels.length === 0) return warning("No channel is set up, so alerts reach no one; add one in the dashboard.");
  const recent = db.selectFrom("messages").where("created_at", ">", Date.now() - DAY);
  const failed = await recent.select("id").where("state", "=", "failed").execute();
  if (failed.length > 0) return warning(`${failed.length} of the last day's messages failed; the dashboard says why.`);
  return ok(channels.map(({ name }) => name).join(", "));
}

export async function checkSecrets(db: Database, env: Record<string, string | undefined>): Promise<Verdict> {
  const secrets = new ChannelSecrets(env);
  const rows = await db.selectFrom("delivery_channels").select(["id", "type", "settings"]).execute();
  const channels = rows.map((row) => secrets.read(row));
  const passwords = await storedPasswords(db, secrets.keys);
  if (channels.some(({ isLocked }) => isLocked)) return fault(secrets.whyLocked());
  if (passwords.some(({ isLocked }) => isLocked)) return fault(whyPasswordsLocked(secrets.keys));
  if (channels.length + passwords.length === 0) return ok("There are none yet");
  if (!secrets.hasKey) return warning("They are in plain text, on disk and in backups; set HEADRACE_SECRET_KEY.");
  if ([...channels, ...passwords].some(({ isOutdated }) => isOutdated))
    return warning("Restart the server with this key to encrypt them.");
  if ((env.HEADRACE_SECRET_KEY ?? "").length >= SHORT_KEY) return ok("Encrypted");
  return warning("HEADRACE_SECRET_KEY is short enough to guess; change to one from openssl rand -hex 32.");
}

export function checkBackup(dataDir: string): Verdict {
  const last = lastBackup(dataDir);
  if (!last) return warning("None is on record; run headrace backup every night.");
  if (last.failure) return fault(`The last one failed: ${last.failure}`);
  const age = `The last was made ${formatAge(last.time, Date.now())}`;
  return Date.now() - last.time < OLD_BACKUP_MS ? ok(age) : warning(`${age}; run headrace backup every night.`);
}
