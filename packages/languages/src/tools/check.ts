import { parse } from "@messageformat/parser";
import { parse as parseInBrowser } from "../browser-parser";
import { messageId } from "../message-id";
import { allTokens } from "../pseudo";

const shapeOf = (tokens: object): string => JSON.stringify(tokens, ["type", "value", "arg", "cases", "key", "tokens"]);

/** A message's placeholders, tags and named choices, in order. Throws if it is not the ICU that `t` can word. */
function slotsOf(text: string): string {
  const slots = allTokens(parse(text)).flatMap((token): string[] => {
    if (token.type === "content") return token.value.match(/<\/?\w+>/g) ?? [];
    if (token.type === "octothorpe") return [];
    if (token.type === "argument") return [`{${token.arg}}`];
    if (token.type === "function" || token.type === "selectordinal" || token.pluralOffset) {
      throw new Error("only {name}, plural and select can be used; format numbers and dates before");
    }
    const keys = token.cases.map(({ key }) => key);
    if (!keys.includes("other")) throw new Error(`{${token.arg}} has no "other" case`);
    return [`{${token.arg}}`, ...(token.type === "select" ? keys.map((key) => `${token.arg}=${key}`) : [])];
  });
  if (shapeOf(parse(text)) !== shapeOf(parseInBrowser(text))) {
    throw new Error("a browser would read it differently; write an apostrophe as ’");
  }
  return [...new Set(slots)].sort().join(" ");
}

/** Why a translation cannot stand for its message, if it cannot. */
export function faultOf(message: string, translation: string): string | undefined {
  try {
    const [wanted, found] = [slotsOf(message), slotsOf(translation)];
    return wanted === found ? undefined : `its placeholders are "${found}" and must be "${wanted}"`;
  } catch (error) {
    return (error as Error).message.split("\n")[0];
  }
}

/** Messages that a browser could not tell apart. */
export function clashes(messages: Iterable<string>): string[] {
  const seen = new Map<string, string>();
  return [...messages].flatMap((message) => {
    const other = seen.get(messageId(message));
    seen.set(messageId(message), message);
    return other === undefined ? [] : [`"${message}" and "${other}" have the same id. Reword one.`];
  });
}
