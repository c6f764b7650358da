import type { Served } from "@headrace/test-rig";
import type { Page } from "playwright-core";
import { type VisitOptions, visit } from "./visit";

/** Opens a page in the pseudo-language, as a browser that asks for it. */
export const visitDisguised = (server: Served, path: string, options: VisitOptions = {}): Promise<Page> =>
  visit(server, path, { locale: "en-XA", ...options });

/** The same in every language. */
const SYMBOLS =
  /Headrace|\b([kMGT]?Wh?|rpm|[kM]?Pa|Hz|kV|kA|Ah|[kMG]B|[cm]m|kg|CO(?=₂)|bar|min|PDF|CSV|SMS|API|UTC)\b/g;

/** Each text on the page, or read out from it, that holds plain English. `own` is what people typed, such as names. */
export async function englishLeft(page: Page, own: (string | RegExp)[] = []): Promise<string[]> {
  await page.waitForFunction(() => document.documentElement.lang === "en-XA");
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  const texts = await page.evaluate(() =>
    [
      ...document.body.querySelectorAll(
        ":not(script, style, noscript, code, pre, :lang(en):not(:lang(en-XA)), [translate=no], [translate=no] *)",
      ),
    ]
      .flatMap((element) => [
        ...[...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE).map((node) => node.textContent),
        ...["aria-label", "aria-valuetext", "title", "placeholder", "alt"].map((name) => element.getAttribute(name)),
      ])
      .concat(document.title),
  );
  const without = (text: string, known: string | RegExp) =>
    text.replaceAll(typeof known === "string" ? known : new RegExp(known, "g"), " ");
  const isEnglish = (text: string) => /[A-Za-z]{2}/.test([...own, SYMBOLS].reduce(without, text));
  return [...new Set(texts.filter((text) => text && isEnglish(text)))];
}
