import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { readFact, writeFact } from "../../../platform/database/data-folder";
import type { Database } from "../../../platform/database/database";
import { isPostgres } from "../../../platform/database/dialect";
import { databaseOn, UPGRADE_COPIES } from "../../../platform/database/open-database";
import { openSqlite } from "../../../platform/database/sqlite";
import type { Log } from "../../../platform/runtime/log";
import { storedPasswords } from "../../../records/agents/broker-passwords";
import type { ChannelSecrets } from "./channel-secrets";

/** `true` while no free page of the database holds a secret in plain text or under an old key. */
const IS_SCRUBBED = "secrets-scrubbed";

/** Stores channels and agents' settings as the present key would, and rebuilds the file so that no earlier form is left in it. */
export async function sealDatabase(db: Database, secrets: ChannelSecrets): Promise<void> {
  const rows = await db.selectFrom("delivery_channels").select(["id", "type", "settings"]).execute();
  const outdated = rows.map((row) => ({ row, ...secrets.read(row) })).filter(({ isOutdated }) => isOutdated);
  const passwords = (await storedPasswords(db, secrets.keys)).filter(({ isOutdated }) => isOutdated);
  let isScrubbed = (await readFact(db, IS_SCRUBBED)) === "true";
  if (outdated.length + passwords.length > 0 || (isScrubbed && !secrets.hasKey)) {
    await db.transaction().execute(async (transaction) => {
      await writeFact(transaction, IS_SCRUBBED, "false");
      for (const { reseal } of passwords) await reseal(transaction);
      for (const { row, settings } of outdated) {
        const change = { settings: secrets.write(row, settings) };
        await transaction.updateTable("delivery_channels").set(change).where("id", "=", row.id).execute();
      }
    });
    isScrubbed = false;
  }
  if (isScrubbed || !secrets.hasKey) return;
  const scrub = isPostgres(db)
    ? [sql`vacuum full delivery_channels, agent_settings, agent_descriptions, agent_questions`]
    : [sql`vacuum`, sql`pragma wal_checkpoint(truncate)`];
  for (const statement of scrub) await statement.execute(db);
  await writeFact(db, IS_SCRUBBED, "true");
}

/** The copies made before upgrades hold the secrets too. */
export async function sealDataFolder(db: Database, dataDir: string, secrets: ChannelSecrets, log: Log): Promise<void> {
  // A disk with no room for this must not keep the server from starting. The next start tries again.
  const failed = (err: unknown): void => log.error({ err }, "a secret may be left on disk without encryption");
  await sealDatabase(db, secrets).catch(failed);
  const folder = join(dataDir, UPGRADE_COPIES.folder);
  if (!secrets.hasKey || !existsSync(folder)) return;
  for (const name of readdirSync(folder).filter((one) => UPGRADE_COPIES.name.test(one))) {
    const copy = databaseOn(openSqlite(join(folder, name)));
    await sealDatabase(copy, secrets).catch(failed);
    await copy.destroy().catch(failed);
  }
}
