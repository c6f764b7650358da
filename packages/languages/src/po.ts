import { type PoItem, parsePo } from "pofile-ts";

/** An entry's message as the source writes it. */
export const messageOf = ({ msgctxt, msgid }: PoItem): string => (msgctxt ? `${msgctxt}|${msgid}` : msgid);

/** Each message of a gettext file with its translation, which is empty where there is none. */
export function readPo(text: string): Map<string, string> {
  const entries = new Map<string, string>();
  // A merge may leave a message twice.
  for (const item of parsePo(text).items) {
    entries.set(messageOf(item), item.msgstr[0] || (entries.get(messageOf(item)) ?? ""));
  }
  return entries;
}
