import { LANGUAGE_TABLE, languageInUse } from "@headrace/protocol";

/** One SMS. A longer text is sent, and charged, as several. */
const SMS_LENGTH = 160;
/** Another script goes as UCS-2, where a part of a long message holds 67 units: 3GPP TS 23.040. This is two parts. */
const UCS2_LENGTH = 2 * 67;
/** Leaves room in an SMS for what happened and what to do. */
const LONGEST_NAME = 24;

/** The GSM-7 default alphabet, less its line breaks. Any other character would cut the limit to 70, or count double. */
const GSM7 = /[ !-Z_a-z£¥èéùìòÇØøÅåΔΦΓΛΩΠΨΣΘΞÆæßÉ¤¡ÄÖÑÜ§¿äöñüà]/;

// biome-ignore format: a table
const SUBSTITUTES: Record<string, string> = {
  "[": "(", "]": ")", "{": "(", "}": ")", "|": "/", "\\": "/", "~": "-", "`": "'", "‘": "'", "’": "'", "“": '"',
  "”": '"', "–": "-", "—": "-", "−": "-", "±": "+/-", "×": "x", "·": " ", "°": " deg", "µ": "u", "μ": "u", "€": "EUR",
  "₦": "NGN", "ɓ": "b", "Ɓ": "B", "ɗ": "d", "Ɗ": "D", "ƙ": "k", "Ƙ": "K", "ƴ": "y", "Ƴ": "Y", "ʼ": "'", "«": '"', "»": '"',
  "ł": "l", "Ł": "L", "đ": "d",
  "Đ": "D", "ı": "i", "œ": "oe", "Œ": "OE",
};

function spell(character: string): string {
  if (GSM7.test(character)) return character;
  if (/[\s\p{Cc}]/u.test(character)) return " ";
  // Taking a letter apart leaves its plain form, and turns ³ into 3.
  return SUBSTITUTES[character] ?? [...character.normalize("NFKD")].filter((part) => GSM7.test(part)).join("");
}

/** Whether it has letters of a script that GSM-7 cannot spell. */
const needsUcs2 = (text: string): boolean =>
  [...text].some((character) => /\p{L}/u.test(character) && spell(character) === "");

const roomFor = (text: string): number => (needsUcs2(text) ? UCS2_LENGTH : SMS_LENGTH);

/** On one line. Latin letters get their nearest spelling in GSM-7, which halves the price; another script stays. */
function forSms(text: string): string {
  const whole = text.normalize("NFC");
  return (needsUcs2(whole) ? whole : [...whole].map(spell).join("")).replace(/[\s\p{Cc}]+/gu, " ").trim();
}

/** Never cuts between a letter and its marks. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const cut = new Intl.Segmenter().segment(text).containing(Math.max(0, length - 3))?.index;
  return `${text.slice(0, cut).trimEnd()}...`;
}

/** For a reader of Latin letters, a name in another script gives way to the site's id. */
export function smsName({ siteName, site }: { siteName: string; site: string }): string {
  const isReadable = !needsUcs2(siteName) || needsUcs2(LANGUAGE_TABLE[languageInUse()].name);
  const name = isReadable ? forSms(siteName) : "";
  return shorten(/\p{L}/u.test(name) ? name : site, LONGEST_NAME);
}

/** The first of the texts that leaves room for the link, with it. The advice matters more, so the link may be left out. */
export function withLink(texts: [string, ...(string | undefined)[]], link: string): string {
  const linked = texts.map((text) => text && `${text} ${link}`);
  return linked.find((text) => text && text.length <= roomFor(text) && forSms(text) === text) ?? texts[0];
}

/** The first wording that fits, or else the last, cut short. Each is a list of sentences. */
export function fitSms(...wordings: (string | undefined)[][]): string {
  const texts = wordings.map((sentences) => forSms(sentences.filter(Boolean).join(" ")));
  const last = texts.at(-1) ?? "";
  return texts.find((text) => text.length <= roomFor(text)) ?? forSms(shorten(last, roomFor(last)));
}

/** A wording that is sure to fit, because its start is cut short to leave room for its end. */
export function keepingEnd(start: string, end: string): string[] {
  return [shorten(forSms(start), roomFor(start + end) - forSms(end).length - 1), end];
}
