import { acceptedLanguage, type Locale, matchLanguage } from "@headrace/protocol";
import type { FastifyRequest } from "fastify";
import type { Principal } from "./principal";

/**
 * The language to answer in: `?language=`, else that of the person who is signed in, else `Accept-Language`. The person
 * comes before the header because a browser always sends one.
 */
export function languageOf(request: Pick<FastifyRequest, "query" | "headers"> & { principal?: Principal }): Locale {
  const { language } = (request.query ?? {}) as { language?: unknown };
  const named = typeof language === "string" ? matchLanguage([language]) : undefined;
  return named ?? request.principal?.language ?? acceptedLanguage(request.headers["accept-language"]) ?? "en";
}
