import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createItem, createPoFile, parsePo, stringifyPo } from "pofile-ts";
import { LANGUAGES } from "../languages";
import { messageId } from "../message-id";
import { messageOf, readPo } from "../po";
import { CONTEXT } from "../translate";
import { clashes, faultOf } from "./check";
import { extract } from "./extract";

const TRANSLATED = LANGUAGES.filter((language) => language !== "en");

const HEADERS = {
  "Project-Id-Version": "Headrace",
  "MIME-Version": "1.0",
  "Content-Type": "text/plain; charset=UTF-8",
  "Content-Transfer-Encoding": "8bit",
};

/** Lines of an id and its translations, parted by ` | `. An empty place leaves that language as it is. */
function readSheet(sheet: string): Map<string, string[]> {
  const rows = sheet.split("\n").map((line) => line.split("|").map((cell) => cell.trim()));
  return new Map(rows.filter((row) => row.length > 1).map(([id = "", ...texts]) => [id, texts]));
}

/** One line a text and no line numbers, in a fixed order, so that two people's changes merge. */
function rewritten(before: string, language: string, translations: Map<string, string>): string {
  const po = before ? parsePo(before) : createPoFile();
  const known = new Map(po.items.map((item) => [messageOf(item), item]));
  const items = [...translations.keys()].sort().map((message) => ({
    ...(known.get(message) ?? createItem()),
    msgctxt: CONTEXT.exec(message)?.[1] ?? null,
    msgid: message.replace(CONTEXT, ""),
    msgstr: [translations.get(message) ?? ""],
  }));
  const headers = { ...(before && po.headers), ...HEADERS, Language: language };
  return stringifyPo({ ...po, headers, items }, { foldLength: 0 });
}

/** Brings each catalogue in line with the source, and fills it from a sheet. Gives what is still to do. */
export function updateCatalogues(root: string, sheet = ""): string[] {
  const { messages, problems } = extract(root);
  const given = readSheet(sheet);
  const ids = new Set([...messages.keys()].map(messageId));
  for (const [id, texts] of given) {
    if (!ids.has(id)) problems.push(`${id}: no message has this id.`);
    if (texts.length === TRANSLATED.length) continue;
    problems.push(`${id}: give ${TRANSLATED.join(" | ")}.`);
    given.delete(id);
  }
  const missing = new Set<string>();
  for (const [place, language] of TRANSLATED.entries()) {
    const path = join(root, "packages/languages/catalogues", `${language}.po`);
    const before = existsSync(path) ? readFileSync(path, "utf8") : "";
    const known = readPo(before);
    const translations = new Map<string, string>();
    for (const message of messages.keys()) {
      const text = given.get(messageId(message))?.[place] || (known.get(message) ?? "");
      const fault = faultOf(message, text || message);
      if (fault) problems.push(`${messageId(message)} in ${language}, "${message}": ${fault}`);
      if (!text) missing.add(message);
      translations.set(message, text);
    }
    writeFileSync(path, rewritten(before, language, translations));
  }
  let file: string | undefined;
  const untranslated = [...messages].flatMap(([message, where]) => {
    if (!missing.has(message)) return [];
    const heading = where === file ? [] : [`# Not translated, in ${where}`];
    file = where;
    return [...heading, `${messageId(message)}  ${message}`];
  });
  return [...untranslated, ...problems, ...clashes(messages.keys())];
}
