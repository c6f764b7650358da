import { type Catalogue, ENGLISH, type Locale, matchLanguage, messageId, putInUse } from "@headrace/protocol";
import { useSyncExternalStore } from "react";
import { catalogueFile, type Part, STORAGE_KEY } from "./files";

export interface LanguageState {
  language: Locale;
  /** How much of its catalogue is here. */
  has: "none" | "first" | "all";
}

/** Pages are built in English. */
const AS_BUILT: LanguageState = { language: "en", has: "none" };

let state = AS_BUILT;
let wanted: Locale = "en";
let texts: Record<string, string> = {};
let own = ENGLISH;
let isEnglishHeld = false;
const listeners = new Set<() => void>();
const fetched = new Map<string, Promise<Record<string, string> | undefined>>();

function publish(next: LanguageState): void {
  state = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export const useLanguage = (): LanguageState =>
  useSyncExternalStore(
    subscribe,
    () => state,
    () => AS_BUILT,
  );

/** Undefined if it cannot be had now. The next call tries again. */
function fetchPart(language: Locale, part: Part): Promise<Record<string, string> | undefined> {
  const path = catalogueFile(language, part);
  const answer =
    fetched.get(path) ??
    fetch(path)
      .then((response) => response.json())
      .catch(() => void fetched.delete(path));
  fetched.set(path, answer);
  return answer;
}

const restore = (): void => putInUse(isEnglishHeld ? ENGLISH : own);

/** Keeps English in use while a page that is not translated is shown. */
export function holdEnglish(isHeld: boolean): void {
  isEnglishHeld = isHeld;
  restore();
}

function within<Made>(catalogue: Catalogue, make: () => Made): Made {
  putInUse(catalogue);
  try {
    return make();
  } finally {
    restore();
  }
}

export const inEnglish = <Made>(make: () => Made): Made => within(ENGLISH, make);

/** For the menus, which stay in the reader's language around an English page. */
export const inOwnLanguage = <Made>(make: () => Made): Made => within(own, make);

/** The reader's language, on an English page too. */
export const ownLanguage = (): Locale => own.language;

export const browserLanguage = (): Locale => matchLanguage(navigator.languages) ?? "en";

export function deviceLanguage(): Locale {
  try {
    return matchLanguage([localStorage.getItem(STORAGE_KEY) ?? ""]) ?? browserLanguage();
  } catch {
    return browserLanguage();
  }
}

export function rememberLanguage(language: Locale): void {
  try {
    localStorage.setItem(STORAGE_KEY, language);
  } catch {
    // Storage is forbidden, so each visit starts in the browser's language.
  }
}

/** Where the catalogue cannot be fetched, the page stays in the language that it has. */
export async function showLanguage(language: Locale): Promise<void> {
  wanted = language;
  const isWhole = language === "en" || location.pathname !== "/";
  const parts: Part[] = isWhole ? ["first", "rest"] : ["first"];
  const loaded = language === "en" ? [{}] : await Promise.all(parts.map((part) => fetchPart(language, part)));
  if (wanted !== language) return;
  if (!loaded[0]) return publish(state === AS_BUILT ? { language: "en", has: "all" } : state);
  texts = Object.assign({}, ...loaded);
  own = language === "en" ? ENGLISH : { language, find: (message) => texts[messageId(message)] };
  restore();
  document.documentElement.lang = language;
  publish({ language, has: isWhole ? "all" : "first" });
}

/** What the other pages say. If it cannot be fetched, they say it in English. */
export async function loadRest(): Promise<void> {
  const { language, has } = state;
  if (has !== "first") return;
  const rest = await fetchPart(language, "rest");
  if (state.language !== language) return;
  Object.assign(texts, rest);
  publish({ language, has: "all" });
}
