import {
  Document,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  Parser,
  parseDocument,
  visit,
  type YAMLError,
  type YAMLMap,
} from "yaml";
import type { SiteDocument } from "./site";
import { type FieldPath, type SiteFault, SiteFileError, siteFault } from "./site-fault";

/** The largest real site, with 16 units and their makers' tables, is a fraction of this. */
export const MAX_SITE_FILE_BYTES = 256 * 1024;
/** A site file nests six deep. The parser's stack is a little deeper than the file. */
const MAX_NESTING = 32;
/** Enough to share one turbine and generator among all units, and too few to blow a small file up. */
const MAX_ALIASES = 100;

export interface SiteYaml {
  document: unknown;
  /** Faults that leave the rest readable. */
  faults: SiteFault[];
  /** The line of a field, or of the nearest one above it that was written. */
  lineOf(path: FieldPath): number;
}

/** Western text has its accents one or two at a time. Longer runs, or UTF-8's lead bytes, mean some other encoding. */
const NOT_WESTERN = /\P{ASCII}{3}|[ÂÃ]\P{ASCII}/u;

/** Editors on Windows save UTF-16 or a code page. A site file opens with an ASCII character, which shows the order. */
function decode(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder("windows-1252").decode(bytes);
    return NOT_WESTERN.test(text) ? undefined : text;
  }
}

/** Undoes what editors and web pages do to text: a byte-order mark, odd line ends, no-break spaces. */
function tidy(text: string): string {
  return text
    .replace(/^\uFEFF/, "")
    .replace(/\r+\n?/g, (ends) => (ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length)))
    .replaceAll("\u00A0", " ");
}

/** Looks before the document is built, since building it recurses. */
function nestsTooDeep(text: string): boolean {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > MAX_NESTING) return true;
  }
  return false;
}

/** Inside braces YAML splits `length: 0,5 m` at the comma, into a number and a key with no value. This rejoins them. */
function rejoinDecimalCommas(map: YAMLMap, text: string): void {
  map.items = map.items.filter(({ key, value }, index, items) => {
    const before = items[index - 1]?.value;
    if (value !== null || !isScalar(key) || !isScalar(before) || !key.range || !before.range) return true;
    const joined = text.slice(before.range[0], key.range[1]);
    if (!/^[+-]?\d+,\d/.test(joined)) return true;
    before.value = joined;
    return false;
  });
}

const SYNTAX_MENDS: Partial<Record<YAMLError["code"], string>> = {
  MULTIPLE_DOCS: "holds more than one document; keep one site in a file",
  BLOCK_AS_IMPLICIT_KEY: "has a stray colon or indent here; line the fields up, and quote text that holds a colon",
};

/** Reads YAML or JSON into plain data. Throws a `SiteFileError` if it cannot be read at all. */
export function readSiteYaml(content: string | Uint8Array, fileName: string): SiteYaml {
  const refusal = (message: string): SiteFileError => new SiteFileError([siteFault([], message, 1)], fileName);
  if (content.length > MAX_SITE_FILE_BYTES) {
    throw refusal(`is larger than ${MAX_SITE_FILE_BYTES / 1024} KiB; is it a log and not a site?`);
  }
  const decoded = typeof content === "string" ? content : decode(content);
  if (decoded === undefined) throw refusal("is not text in an encoding that can be told; save it as UTF-8");
  const text = tidy(decoded);
  if (text.includes("\0")) throw refusal("is not text; save it as YAML or JSON");
  if (nestsTooDeep(text)) throw refusal(`nests more than ${MAX_NESTING} deep; look for brackets that are never closed`);

  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const options = { merge: true, uniqueKeys: false, stringKeys: true, prettyErrors: false, logLevel: "error" } as const;
  const yaml = parseDocument(text, { ...options, lineCounter, schema: "core" });
  if (yaml.errors.length > 0) {
    // One slip upsets the parser several times over on the same line.
    const byLine = new Map(yaml.errors.toReversed().map((error) => [lineAt(error.pos[0]), error]));
    const faults = [...byLine]
      .sort(([a], [b]) => a - b)
      .map(([line, { code, message }]) => siteFault([], SYNTAX_MENDS[code] ?? `is not valid YAML: ${message}`, line));
    const tabbed = /^ *\t/m.exec(text);
    // A tab among the indents is reported as all manner of things, so it is named first and alone.
    if (tabbed && !text.trimStart().startsWith("{")) {
      throw new SiteFileError([siteFault([], "is indented with a tab; use spaces", lineAt(tabbed.index))], fileName);
    }
    throw new SiteFileError(faults, fileName);
  }

  const faults: SiteFault[] = [];
  visit(yaml, {
    Map(_, map) {
      if (map.flow) rejoinDecimalCommas(map, text);
      const seen = new Set<unknown>();
      for (const key of map.items.map((pair) => pair.key).filter((key) => isScalar(key))) {
        const line = lineAt(key.range?.[0]);
        if (seen.has(key.value)) faults.push(siteFault([String(key.value)], "is given twice; keep one", line));
        seen.add(key.value);
      }
    },
  });

  function lineOf(path: FieldPath): number {
    let node: unknown = yaml.contents;
    let offset = yaml.contents?.range[0];
    for (const step of path) {
      const pair = isMap(node) ? node.items.findLast(({ key }) => isScalar(key) && key.value === step) : undefined;
      node = isSeq(node) ? node.items[Number(step)] : pair?.value;
      const start = pair?.key ?? node;
      if (isNode(start)) offset = start.range?.[0];
    }
    return lineAt(offset);
  }

  let document: unknown;
  try {
    document = yaml.toJS({ maxAliasCount: MAX_ALIASES });
  } catch (error) {
    throw refusal(`has an alias that cannot be followed (the limit is ${MAX_ALIASES}): ${(error as Error).message}`);
  }
  if (document === null) throw refusal("is empty; headrace design --head --flow writes one to start from");
  return { document, faults, lineOf };
}

const LINE_WIDTH = 120;
/** Leaves room on the line for the indent and the key. */
const LONGEST_INLINE = 100;

/** Writes a site as YAML, with each short set of plain fields on one line. */
export function siteToYaml(site: SiteDocument): string {
  const yaml = new Document(site, { aliasDuplicateObjects: false });
  const isShort = (node: unknown): boolean => JSON.stringify(node).length <= LONGEST_INLINE;
  visit(yaml, {
    Map(key, map) {
      map.flow = key !== null && map.items.every(({ value }) => isScalar(value)) && isShort(map);
    },
    Seq(_, list) {
      list.flow = list.items.every((item) => isScalar(item)) && isShort(list);
    },
  });
  return yaml.toString({ lineWidth: LINE_WIDTH });
}
