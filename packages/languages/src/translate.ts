import { parse } from "#parser";
import type { Choice, Token } from "./browser-parser";
import { catalogueInUse, perLanguage } from "./in-use";
import { LANGUAGE_TABLE } from "./languages";
import { formatCount } from "./numbers";

/** A number is written as a count, so give a measurement or a year as formatted text. */
export type MessageValues = Record<string, string | number>;

/** A piece of a worded message: its own text, or one of the values that were given. */
export type Piece<Value> = { text: string } | { value: Value | string };

/** `verb|Open` and `state|Open` are two messages, and both read "Open" in English. */
export const CONTEXT = /^([a-z-]+)\|/;

const parsed = new Map<string, Token[]>();

function tokensOf(text: string): Token[] {
  let tokens = parsed.get(text);
  if (!tokens) {
    tokens = parse(text);
    parsed.set(text, tokens);
  }
  return tokens;
}

const plurals = /* @__PURE__ */ perLanguage((language) => new Intl.PluralRules(LANGUAGE_TABLE[language].locales));

function chosenCase({ type, cases }: Choice, value: unknown): Token[] {
  const keys = type === "select" ? [String(value)] : [`=${value}`, plurals().select(Number(value))];
  return [...keys, "other"].map((key) => cases.find((one) => one.key === key)).find(Boolean)?.tokens ?? [];
}

function fill<Value>(tokens: Token[], values: Record<string, Value>, count?: Value): Piece<Value>[] {
  return tokens.flatMap((token): Piece<Value>[] => {
    if (token.type === "content") return [{ text: token.value }];
    const value = (token.type === "octothorpe" ? count : values[token.arg]) as Value;
    if ("cases" in token) return fill(chosenCase(token, value), values, token.type === "select" ? count : value);
    return [{ value: typeof value === "number" ? formatCount(value) : value }];
  });
}

const translated = (message: string): string => catalogueInUse().find(message) ?? message.replace(CONTEXT, "");

/** A message in pieces, for values that are not text. */
export function piecesOf<Value>(message: string, values: Record<string, Value>): Piece<Value>[] {
  return fill(tokensOf(translated(message)), values);
}

/** An English ICU message in the language in use, or in English where it has no translation. */
export function t(message: string, values?: MessageValues): string {
  if (!values) return translated(message);
  return piecesOf(message, values)
    .map((piece) => ("text" in piece ? piece.text : piece.value))
    .join("");
}

/** Marks a message in a table or a constant for the catalogue. Give it to `t` where it is shown. */
export const msg = <Message extends string>(message: Message): Message => message;

/** A name or title for the middle of a sentence. None of the languages gives a common noun a capital. */
export const midSentence = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);

/** An error with its message in English, which can be worded again for whoever gets it. */
export function worded<Made extends Error>(Kind: new (message: string) => Made, words: () => string): Made {
  return Object.assign(new Kind(words()), { words });
}

/** An error's message, in the language in use if it was made by `worded`. */
export const wordsOf = (error: Error & { words?: () => string }): string => error.words?.() ?? error.message;
