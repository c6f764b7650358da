import type { InstrumentEntry } from "@headrace/protocol";
import type { Database } from "../../platform/database/database";
import { ownTables } from "../../platform/database/dialect";
import type { SecretKeys } from "../../platform/runtime/secret-keys";

/** Settings, or an agent's description of itself. An instrument that is read through a broker may have a `password`. */
interface WithInstruments {
  instruments: InstrumentEntry[];
}

export interface Opened<Value> {
  /** Without the passwords, if it is locked. */
  value: Value;
  /** No key that was given opens it. */
  isLocked: boolean;
  /** It is not stored as the present key would store it. */
  isOutdated: boolean;
}

const hasPassword = ({ instruments }: WithInstruments): boolean => instruments.some((entry) => "password" in entry);

/** The rest is part of it, so that an edit of the database cannot send a password to another site or broker. */
const contextOf = (siteId: string, open: object): string => JSON.stringify([siteId, open]);

/** As JSON. With a key, the passwords are taken out and put encrypted in the field `encrypted`. */
export function sealPasswords(keys: SecretKeys, siteId: string, value: WithInstruments): string {
  if (!keys.hasKey || !hasPassword(value)) return JSON.stringify(value);
  const open = { ...value, instruments: value.instruments.map(({ password: _, ...entry }) => entry) };
  const passwords = JSON.stringify(value.instruments.map(({ password }) => ({ password })));
  return JSON.stringify({ ...open, encrypted: keys.seal(passwords, contextOf(siteId, open)) });
}

export function openPasswords<Value extends WithInstruments>(
  keys: SecretKeys,
  siteId: string,
  json: string,
): Opened<Value> {
  const { encrypted, ...open } = JSON.parse(json);
  if (encrypted === undefined) return { value: open, isLocked: false, isOutdated: keys.hasKey && hasPassword(open) };
  const opened = keys.open(encrypted, contextOf(siteId, open));
  if (!opened) return { value: open, isLocked: true, isOutdated: false };
  const passwords: object[] = JSON.parse(opened.text);
  const instruments = (open as Value).instruments.map((entry, index) => ({ ...entry, ...passwords[index] }));
  return { value: { ...open, instruments }, isLocked: false, isOutdated: opened.isByOldKey };
}

export interface StoredPasswords extends Omit<Opened<unknown>, "value"> {
  /** Stores it as the present key would. */
  reseal(db: Database): Promise<unknown>;
}

/** Every row that holds a password. A copy from before an upgrade may have neither table. */
export async function storedPasswords(db: Database, keys: SecretKeys): Promise<StoredPasswords[]> {
  if (!(await ownTables(db)).some(({ name }) => name === "agent_settings")) return [];
  const marks = ['%"password":%', '%"encrypted":%'];
  const versions = await db
    .selectFrom("agent_settings")
    .select(["site_id", "name", "number", "settings as json"])
    .where((where) => where.or(marks.map((mark) => where("settings", "like", mark))))
    .execute();
  const descriptions = await db
    .selectFrom("agent_descriptions")
    .select(["site_id", "name", "description as json"])
    .where((where) => where.or(marks.map((mark) => where("description", "like", mark))))
    .execute();
  return [...versions, ...descriptions].flatMap((row): StoredPasswords[] => {
    const { value, ...state } = openPasswords(keys, row.site_id, row.json);
    if (!state.isLocked && !hasPassword(value)) return [];
    function reseal(transaction: Database): Promise<unknown> {
      const json = sealPasswords(keys, row.site_id, value);
      if (!("number" in row)) {
        const update = transaction.updateTable("agent_descriptions").set({ description: json });
        return update.where("site_id", "=", row.site_id).where("name", "=", row.name).execute();
      }
      const update = transaction.updateTable("agent_settings").set({ settings: json }).where("name", "=", row.name);
      return update.where("site_id", "=", row.site_id).where("number", "=", Number(row.number)).execute();
    }
    return [{ ...state, reseal }];
  });
}

export const whyPasswordsLocked = (keys: SecretKeys): string =>
  `The passwords in agents' settings are encrypted, and ${keys.fault}. Set the right key; no password was changed. ` +
  "If the key is lost, start with --lost-secret-key and enter each password again on its site's Connect page.";
