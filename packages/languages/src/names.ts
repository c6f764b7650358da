// Lists and the calendar's names come from `Intl` where it has the language, and else from the catalogue.
import { perLanguage } from "./in-use";
import { LANGUAGE_TABLE, type Locale, PSEUDO_LANGUAGE } from "./languages";
import { msg, t } from "./translate";

const isInIntl = (language: Locale): boolean =>
  language !== PSEUDO_LANGUAGE && Intl.DateTimeFormat.supportedLocalesOf(language).length > 0;

const listFormats = /* @__PURE__ */ perLanguage((language) => {
  // British lists have no comma before their last item.
  const locales = language === "en" ? "en-GB" : LANGUAGE_TABLE[language].locales;
  const format = (type: Intl.ListFormatType): Intl.ListFormat => new Intl.ListFormat(locales, { type });
  return isInIntl(language) && { and: format("conjunction"), or: format("disjunction") };
});

/** `a, b and c`. */
export function formatList(items: readonly string[], word: "and" | "or" = "and"): string {
  const formats = listFormats();
  if (formats) return formats[word].format(items);
  if (items.length < 2) return items[0] ?? "";
  const values = { items: items.slice(0, -1).join(", "), last: items.at(-1) as string };
  return t(word === "and" ? "{items} and {last}" : "{items} or {last}", values);
}

type Width = "long" | "short";

const NAMES = {
  month: {
    long: msg("January, February, March, April, May, June, July, August, September, October, November, December"),
    short: msg("Jan, Feb, Mar, Apr, May, Jun, Jul, Aug, Sep, Oct, Nov, Dec"),
  },
  weekday: {
    long: msg("Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday"),
    short: msg("Mon, Tue, Wed, Thu, Fri, Sat, Sun"),
  },
};

const knownNames = /* @__PURE__ */ perLanguage((language) => ({ language, lists: new Map<string, string[]>() }));

function nameOf(part: "month" | "weekday", width: Width, place: number): string {
  const { language, lists } = knownNames();
  let names = lists.get(part + width);
  if (!names) {
    const format = isInIntl(language) && new Intl.DateTimeFormat(language, { [part]: width, timeZone: "UTC" });
    // 2024 began on a Monday.
    const day = (index: number): number => (part === "month" ? Date.UTC(2024, index) : Date.UTC(2024, 0, index + 1));
    names = t(NAMES[part][width])
      .split(", ")
      .map((name, index) => (format ? format.format(day(index)) : name));
    lists.set(part + width, names);
  }
  return names[place - 1] ?? "";
}

/** January is 1. */
export const monthName = (month: number, width: Width = "long"): string => nameOf("month", width, month);

/** Monday is 1. */
export const weekdayName = (weekday: number, width: Width = "long"): string => nameOf("weekday", width, weekday);
