import type { Locale } from "./languages";

export interface Catalogue {
  language: Locale;
  /** The translation of an English message, if there is one. */
  find(message: string): string | undefined;
}

export const ENGLISH: Catalogue = { language: "en", find: () => undefined };

let inUse = ENGLISH;

export const catalogueInUse = (): Catalogue => inUse;

export const languageInUse = (): Locale => inUse.language;

/** For a browser, which has one reader. A server has many, and uses `inLanguage`. */
export function putInUse(catalogue: Catalogue): void {
  inUse = catalogue;
}

/** Makes a value once for each language, at its first use there. `Intl`'s objects are slow to make. */
export function perLanguage<Value>(make: (language: Locale) => Value): () => Value {
  const made: Partial<Record<Locale, Value>> = {};
  return () => (made[inUse.language] ??= make(inUse.language));
}
