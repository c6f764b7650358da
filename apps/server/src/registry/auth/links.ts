import { DAY, type LinkPurpose } from "@headrace/protocol";
import type { Database } from "../../platform/database/database";
import { hashSecret, newSecret } from "../../platform/runtime/secrets";

/** An invitation may have to reach a village; the others are made for someone who is waiting. */
const LINK_LIFE_MS: Record<LinkPurpose, number> = {
  invitation: 7 * DAY,
  reset: DAY,
  "set-up": DAY,
  "sign-in": DAY,
};

export interface Link {
  purpose: LinkPurpose;
  /** Null for the link that creates the first administrator. */
  personId: string | null;
  /** Who made it, if a person did. It works only while they could make it again. */
  issuerId: string | null;
}

/** Makes a one-time link, in place of any earlier one for the same person unless `besideOthers`. */
export async function issueLink(
  database: Database,
  { purpose, personId, issuerId }: Link,
  now: number,
  { besideOthers = false } = {},
): Promise<{ path: string; expiresAt: number }> {
  const code = newSecret();
  const expiresAt = now + LINK_LIFE_MS[purpose];
  if (!besideOthers) await dropLinks(database, personId);
  await database
    .insertInto("sign_in_links")
    .values({ hash: hashSecret(code), purpose, person_id: personId, issuer_id: issuerId, expires_at: expiresAt })
    .execute();
  // Browsers do not send the fragment, so the code stays out of proxy logs and link previews cannot spend it.
  return { path: `/welcome#${code}`, expiresAt };
}

export async function findLink(database: Database, code: string, now: number): Promise<Link | undefined> {
  const row = await database
    .selectFrom("sign_in_links")
    .selectAll()
    .where("hash", "=", hashSecret(code))
    .where("expires_at", ">", now)
    .executeTakeFirst();
  return row && { purpose: row.purpose, personId: row.person_id, issuerId: row.issuer_id };
}

/** True for only one of any number of callers. Spending one link for the first administrator spends them all. */
export async function spendLink(database: Database, code: string): Promise<boolean> {
  const hash = hashSecret(code);
  const link = await database
    .selectFrom("sign_in_links")
    .select("person_id")
    .where("hash", "=", hash)
    .executeTakeFirst();
  if (!link) return false;
  const links = database.deleteFrom("sign_in_links");
  const spent = link.person_id === null ? links.where("person_id", "is", null) : links.where("hash", "=", hash);
  return (await spent.returning("hash").execute()).some((row) => row.hash === hash);
}

export async function dropLinks(database: Database, personId: string | null): Promise<void> {
  const operator = personId === null ? "is" : "=";
  await database.deleteFrom("sign_in_links").where("person_id", operator, personId).execute();
}
