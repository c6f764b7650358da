import { LANGUAGE_TABLE, type Locale } from "@headrace/protocol";

/** The language last used on this device, so that it can be fetched before the account is known. */
export const STORAGE_KEY = "headrace.language";

/** The build writes each language in two parts: what the fleet page says, and all else. */
export type Part = "first" | "rest";

const FOLDER = `/_next/static/${process.env.DASHBOARD_BUILD}/languages`;

export const catalogueFile = (language: Locale, part: Part): string => `${FOLDER}/${language}.${part}.json`;

/** Runs in the page's head, so that the catalogue travels beside the scripts and not a round trip after them. */
export const earlyFetch = (): string => `{
let tags = [...navigator.languages];
try { tags.unshift(localStorage.getItem("${STORAGE_KEY}") ?? "") } catch {}
const known = ${JSON.stringify(Object.keys(LANGUAGE_TABLE))};
const language = tags.map((tag) => known.includes(tag) ? tag : tag.split("-")[0]).find((tag) => known.includes(tag));
if (language && language !== "en") for (const part of location.pathname === "/" ? ["first"] : ["first", "rest"]) {
  const link = { rel: "preload", as: "fetch", crossOrigin: "", href: "${FOLDER}/" + language + "." + part + ".json" };
  document.head.append(Object.assign(document.createElement("link"), link));
}}`;
