import { LANGUAGE_TABLE, perLanguage } from "@headrace/protocol";

const LETTERS = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** The outlines have English names and no two-letter codes, so the English name finds the code. */
const names = perLanguage((language) => {
  const english = new Intl.DisplayNames("en", { type: "region" });
  const own = new Intl.DisplayNames(LANGUAGE_TABLE[language].locales, { type: "region" });
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  return new Map(codes.map((code) => [english.of(code), own.of(code)]));
});

/** A country's name in the language in use, where the browser knows it. */
export const countryName = (english: string): string => names().get(english) ?? english;
