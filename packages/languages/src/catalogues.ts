// Every language at once, for the server and the build. A browser fetches its own language instead.
/// <reference path="./po-files.d.ts" />
import es from "../catalogues/es.po?raw";
import fr from "../catalogues/fr.po?raw";
import ha from "../catalogues/ha.po?raw";
import ne from "../catalogues/ne.po?raw";
import { type Catalogue, catalogueInUse, ENGLISH, putInUse } from "./in-use";
import { type Language, type Locale, PSEUDO_LANGUAGE } from "./languages";
import { readPo } from "./po";
import { disguise } from "./pseudo";

const FILES: Record<Exclude<Language, "en">, string> = { fr, es, ne, ha };

const catalogues: Partial<Record<Locale, Catalogue>> = { en: ENGLISH };

function read(language: Locale): Catalogue {
  const entries =
    language === PSEUDO_LANGUAGE
      ? new Map([...readPo(fr).keys()].map((message) => [message, disguise(message)]))
      : readPo(FILES[language as keyof typeof FILES]);
  return { language, find: (message) => entries.get(message) || undefined };
}

export function catalogueOf(language: Locale): Catalogue {
  catalogues[language] ??= read(language);
  return catalogues[language];
}

/**
 * Runs `word` with every message and format in this language. The language lasts only until `word` returns, so that
 * two readers are never mixed: fetch what is needed first, and await nothing inside.
 */
export function inLanguage<Worded>(language: Locale, word: () => Worded): Worded {
  const before = catalogueInUse();
  putInUse(catalogueOf(language));
  try {
    return word();
  } finally {
    putInUse(before);
  }
}
