import { parse, type Token } from "@messageformat/parser";
import { CONTEXT } from "./translate";

const PLAIN = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
const ACCENTED = "áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ";

/** Every token of a message, those inside plurals and choices too. */
export const allTokens = (tokens: Token[]): Token[] =>
  tokens.flatMap((token) => [token, ...("cases" in token ? token.cases.flatMap((one) => allTokens(one.tokens)) : [])]);

/** A message in the pseudo-language. Its placeholders and tags stay as they are. */
export function disguise(message: string): string {
  let text = message.replace(CONTEXT, "");
  for (const { type, ctx } of allTokens(parse(text))) {
    if (type !== "content") continue;
    const accented = ctx.text.replace(/<\/?\w+>|[a-z]/gi, (found) =>
      found.length > 1 ? found : ACCENTED.charAt(PLAIN.indexOf(found)),
    );
    text = text.slice(0, ctx.offset) + accented + text.slice(ctx.offset + accented.length);
  }
  return text;
}
