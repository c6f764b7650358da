// The library's parser would add 4.5 kB to the first page. This takes its place in a browser only. It need not find
// faults, since `faultOf` refuses any message that the two do not read alike.

export type Token =
  { type: "content"; value: string } | { type: "argument" | "function"; arg: string } | { type: "octothorpe" } | Choice;

export interface Choice {
  type: "plural" | "select" | "selectordinal";
  arg: string;
  cases: { key: string; tokens: Token[] }[];
}

const PIECE = /\{\s*(\w+)\s*(?:,\s*(\w+)\s*,|\})|[#}]|[^{}#]+/y;
const CASE = /\s*(?:([^\s{}]+)\s*\{|\})/y;

export function parse(message: string): Token[] {
  let place = 0;
  function take(pattern: RegExp): string[] {
    pattern.lastIndex = place;
    const found = pattern.exec(message) ?? [];
    place += found[0]?.length ?? 0;
    return found;
  }
  function casesOf(isInPlural: boolean): Choice["cases"] {
    const [, key] = take(CASE);
    return key ? [{ key, tokens: tokensOf(isInPlural) }, ...casesOf(isInPlural)] : [];
  }
  function tokensOf(isInPlural: boolean): Token[] {
    const tokens: Token[] = [];
    for (;;) {
      const [value = "}", arg, type] = take(PIECE);
      if (value === "}") return tokens;
      const last = tokens.at(-1);
      if (arg && type) tokens.push({ type, arg, cases: casesOf(isInPlural || type === "plural") } as Choice);
      else if (arg) tokens.push({ type: "argument", arg });
      else if (value === "#" && isInPlural) tokens.push({ type: "octothorpe" });
      else if (last?.type === "content") last.value += value;
      else tokens.push({ type: "content", value });
    }
  }
  return tokensOf(false);
}
