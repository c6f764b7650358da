import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { catalogueOf } from "../catalogues";
import { LANGUAGES, PSEUDO_LANGUAGE } from "../languages";
import { messageId } from "../message-id";
import { stringsIn } from "./extract";

const SCRIPT_NAME = /static\/chunks\/([\w.~-]+\.js)/g;

/** The scripts that a page names, and those that they may load later. */
function scriptsOf(page: string, chunks: string): Set<string> {
  const namesIn = (path: string): string[] =>
    [...readFileSync(path, "utf8").matchAll(SCRIPT_NAME)].map(([, name = ""]) => name);
  const scripts = new Set(namesIn(page));
  for (const script of scripts) for (const name of namesIn(join(chunks, script))) scripts.add(name);
  return scripts;
}

/**
 * Writes the built dashboard's catalogues, two a language: what the first page needs, and the rest. A message goes in
 * only if a built script holds it, which leaves out all that only the server says.
 */
export function splitForDashboard(dashboard: string): void {
  const chunks = join(dashboard, "out/_next/static/chunks");
  const firstScripts = scriptsOf(join(dashboard, "out/index.html"), chunks);
  const otherScripts = readdirSync(chunks).filter((name) => name.endsWith(".js") && !firstScripts.has(name));
  const strings = (scripts: string[]): Set<string> => new Set(scripts.flatMap((name) => stringsIn(join(chunks, name))));
  const first = strings([...firstScripts]);
  const parts = { first: [...first], rest: [...strings(otherScripts)].filter((text) => !first.has(text)) };

  const build = readFileSync(join(dashboard, ".next/BUILD_ID"), "utf8").trim();
  const folder = join(dashboard, "out/_next/static", build, "languages");
  mkdirSync(folder, { recursive: true });
  for (const language of [...LANGUAGES.filter((one) => one !== "en"), PSEUDO_LANGUAGE] as const) {
    const { find } = catalogueOf(language);
    for (const [part, texts] of Object.entries(parts)) {
      const entries = texts.filter(find).map((message) => [messageId(message), find(message)]);
      writeFileSync(join(folder, `${language}.${part}.json`), JSON.stringify(Object.fromEntries(entries)));
    }
  }
}
