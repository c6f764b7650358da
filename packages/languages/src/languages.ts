export const LANGUAGES = ["en", "fr", "es", "ne", "ha"] as const;
export type Language = (typeof LANGUAGES)[number];

/** For tests: English with every letter accented, so that plain English on a page shows what the catalogue missed. */
export const PSEUDO_LANGUAGE = "en-XA";
export type Locale = Language | typeof PSEUDO_LANGUAGE;

export interface LanguageInfo {
  /** In the language itself. */
  name: string;
  /** For `Intl`. Chromium has no Nepali or Hausa formats, so a locale that writes numbers the same way follows. */
  locales: string[];
  digits: "latn" | "deva";
  /** Its readers differ on the marks: `1,250` is over a thousand in Peru, and `1.250` is in Spain. */
  eitherMarkGroups?: true;
  /** "Model-translated", in the language itself. Remove it once a native speaker has reviewed the catalogue. */
  unreviewed?: string;
}

export const LANGUAGE_TABLE: Record<Locale, LanguageInfo> = {
  en: { name: "English", locales: ["en"], digits: "latn" },
  fr: { name: "Français", locales: ["fr"], digits: "latn", unreviewed: "traduit par un modèle d’IA" },
  es: {
    name: "Español",
    locales: ["es"],
    digits: "latn",
    eitherMarkGroups: true,
    unreviewed: "traducido por un modelo de IA",
  },
  ne: { name: "नेपाली", locales: ["ne", "en-IN"], digits: "deva", unreviewed: "एआई मोडेलको अनुवाद" },
  ha: { name: "Hausa", locales: ["ha", "en"], digits: "latn", unreviewed: "fassarar na’urar AI" },
  [PSEUDO_LANGUAGE]: { name: "Pseudo", locales: ["en"], digits: "latn" },
};

/** The first of some tags, such as `fr-CD`, that Headrace speaks. */
export function matchLanguage(tags: readonly string[]): Locale | undefined {
  return tags
    .map((tag) => (tag === PSEUDO_LANGUAGE ? tag : tag.toLowerCase().replace(/[-_].*/, "")))
    .find((tag): tag is Locale => Object.hasOwn(LANGUAGE_TABLE, tag));
}

/** The best language for an `Accept-Language` header: RFC 9110, section 12.5.4. */
export function acceptedLanguage(header = ""): Locale | undefined {
  if (header === "") return undefined;
  const wishes = header.split(",").map((wish) => {
    const [tag = "", weight = "1"] = wish.split(/;\s*q=/i);
    return { tag: tag.trim(), weight: Number(weight) };
  });
  const wanted = wishes.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
  return matchLanguage(wanted.map(({ tag }) => tag));
}
