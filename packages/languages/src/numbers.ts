import { languageInUse, perLanguage } from "./in-use";
import { LANGUAGE_TABLE } from "./languages";

const formats = /* @__PURE__ */ perLanguage(() => new Map<string, Intl.NumberFormat>());

/** A format in the language in use, kept under `key`, which must tell it from formats with other options. */
export function numberFormat(key: string, options?: Intl.NumberFormatOptions): Intl.NumberFormat {
  let format = formats().get(key);
  if (!format) {
    const { locales, digits } = LANGUAGE_TABLE[languageInUse()];
    format = new Intl.NumberFormat(locales, { numberingSystem: digits, ...options });
    formats().set(key, format);
  }
  return format;
}

/**
 * As `Intl` writes it in English; undefined in another language, or for more digits than are exact. A process's first
 * `Intl.NumberFormat` takes 8 MB, which the agent cannot spare.
 */
function inEnglish(value: number, decimals: number): string | undefined {
  if (languageInUse() !== "en") return undefined;
  // The point is moved in the text, so that 1.005 rounds up as it is written, and not down as it is stored.
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const rounded = Math.round(Number(`${mantissa}e${Number(exponent) + decimals}`));
  if (!(rounded < 1e14)) return undefined;
  const digits = String(rounded).padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals).replace(/\B(?=(\d{3})+$)/g, ",");
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  return decimals > 0 ? `${sign}${whole}.${digits.slice(-decimals)}` : sign + whole;
}

/** A count or another exact number: `1,200`. */
export const formatCount = (count: number): string =>
  (Number.isInteger(count) ? inEnglish(count, 0) : undefined) ?? numberFormat("count").format(count);

/** With exactly so many decimals. */
export const formatDecimal = (value: number, decimals: number): string =>
  inEnglish(value, decimals) ??
  numberFormat(`${decimals}`, { minimumFractionDigits: decimals, maximumFractionDigits: decimals }).format(value);

/** The language's own digits in place of 0 to 9, for what is not an amount: a year, or the time of day. */
export function localDigits(text: string): string {
  if (LANGUAGE_TABLE[languageInUse()].digits === "latn") return text;
  return text.replace(/\d/g, (digit) => formatCount(Number(digit)));
}

const marks = /* @__PURE__ */ perLanguage(() => {
  const parts = numberFormat("count").formatToParts(1_000_000.5);
  const mark = (name: string): string => parts.find(({ type }) => type === name)?.value ?? "";
  return { decimal: mark("decimal"), group: mark("group") };
});

/** A number as a person would type it: with the language's digits and decimal mark, and no groups. */
export function formatTyped(value: number, decimals?: number): string {
  return localDigits((decimals === undefined ? String(value) : value.toFixed(decimals)).replace(".", marks().decimal));
}

/** One mark before three digits, which could be a decimal mark or could part thousands. */
const TWO_READINGS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** With the language's decimal mark, and with a last zero added or taken away where that leaves only one reading. */
function plainlyDecimal(number: string): string {
  const marked = number.replace(/[.,]/, marks().decimal);
  if (!LANGUAGE_TABLE[languageInUse()].eitherMarkGroups) return marked;
  return marked.endsWith("0") ? marked.slice(0, -1) : `${marked}0`;
}

const DEVANAGARI_ZERO = 0x966;

/**
 * Typed text, with its first number rewritten in the digits 0 to 9 and with a decimal point. Either decimal mark is
 * taken, since a phone's keypad may have only one. Where the mark could also part thousands in this language, as in
 * `1,250` in English, `either` gives the two ways to type what was meant.
 */
export function readTyped(typed: string): { text: string } | { either: [string, string] } {
  const text = typed.replace(/[०-९]/g, (digit) => String(digit.charCodeAt(0) - DEVANAGARI_ZERO)).replace("−", "-");
  const found = /[.,]?\d(?:[\d.,]|\s(?=\d{3}(?!\d)))*/.exec(text)?.[0] ?? "";
  const number = found.replace(/\s/g, "");
  const { decimal, group } = marks();
  const [whole = ""] = number.split(decimal);
  const isGrouped = /^[1-9]\d{0,2}(_\d{2,3})*_\d{3}$/.test(whole.replaceAll(group, "_"));
  if (TWO_READINGS.test(number) && (number.includes(group) || LANGUAGE_TABLE[languageInUse()].eitherMarkGroups)) {
    const spelt = (meant: string): string => localDigits(text.replace(found, meant));
    return { either: [spelt(number.replace(/[.,]/, "")), spelt(plainlyDecimal(number))] };
  }
  return { text: text.replace(found, (isGrouped ? number.replaceAll(group, "") : number).replaceAll(",", ".")) };
}
