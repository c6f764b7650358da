import { inLanguage } from "@headrace/languages/catalogues";
import { type Alert, type Locale, type Task, t } from "@headrace/protocol";

/** A message in each of the forms that providers need. All of it is plain text. */
export interface Content {
  /** English if absent. */
  language?: Locale;
  /** One line. */
  subject: string;
  text: string;
  /** For where the subject is shown above it: the text without its opening, which says the subject again. */
  body?: string;
  /** One SMS in the GSM-7 alphabet, or at most two in another script. */
  sms: string;
  /** A shorter SMS, for where that makes room for a link. */
  briefSms?: string;
  /** Where and what in one sentence, for a digest's SMS. */
  gist?: string;
  html?: string;
  link?: string;
  /** For webhooks: the alerts as the API gave them at the time. */
  alerts?: Alert[];
  tasks?: Task[];
}

export interface Attachment {
  filename: string;
  contentType: string;
  base64: string;
}

export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();

/** A title or a heading with the language's full stop. */
export const sentence = (text: string): string => t("{sentence}.", { sentence: text });

export const paragraphs = (...parts: (string | undefined | null | false)[]): string =>
  parts.filter(Boolean).join("\n\n");

/** The text and body of a message whose first paragraph says its subject again. */
export function openingWith(opening: string, ...rest: Parameters<typeof paragraphs>): Pick<Content, "text" | "body"> {
  return { text: paragraphs(opening, ...rest), body: paragraphs(...rest) };
}

export const contentIn = (language: Locale, word: () => Content): Content => ({
  ...inLanguage(language, word),
  language,
});
