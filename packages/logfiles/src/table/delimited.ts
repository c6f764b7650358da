import { InputError } from "@headrace/protocol";
import { MAX_COLUMNS, MAX_LINE_LENGTH } from "../cells/limits";
import { parseNumber } from "../cells/number";
import type { Row, Sheet } from "../cells/sheet";
import { parseStamp } from "../time/stamp";
import { type ByteStream, firstBytes } from "./bytes";
import { decodedText, decoderFor, findEncoding } from "./encoding";

// Split here rather than by a CSV library for two things that logs need: true line numbers, and losing no more than
// one line to a quote that a power cut left open.

const HEAD_BYTES = 1 << 16;
const SEPARATORS = ["\t", ";", ",", "|"];
const SPACES = " ";
const LINES_TO_JUDGE_SEPARATOR = 200;
/** A quoted remark may run over this many lines; past that, its quote is taken to be a stray one. */
const MAX_LINES_IN_CELL = 20;
/** Byte-order marks of joined files, the zeros that a power cut leaves on a memory card, and DOS's end of file. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what it removes
const DEBRIS = /[\ufeff\u0000\u001a]/g;
/** A short quoted cell, whose line breaks do not end its row. */
const QUOTED_CELL = /(?<=^|[,;\t|])"[^"]{0,200}"(?=$|[,;\t|])/gm;
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*$/i;
/** A cell between spaces keeps what belongs to it: a time of day after its date, a unit after its name. */
const SPACED_CELL = /"[^"]*"|(?:date )?\S+(?: +\d\d?:\d\d\S*(?: [AP]M\b)?| ?\[[^\]]{0,20}\]| ?\([^)]{0,20}\))?/gi;

const unquoted = (cell: string): string => cell.replace(/^"(.*)"$/s, "$1");

/** Undefined if a quote is still open at the end of the text. */
function splitQuoted(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  for (let at = 0; at <= text.length; ) {
    while (text[at] === " " || (text[at] === "=" && text[at + 1] === '"')) at++;
    let cell = "";
    if (text[at] === '"') {
      let close = text.indexOf('"', at + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
      cell = text.slice(at + 1, close).replaceAll('""', '"');
      at = close + 1;
    }
    const next = text.indexOf(separator, at);
    const end = next < 0 ? text.length : next;
    cells.push(cell + text.slice(at, end));
    at = end + 1;
  }
  return cells;
}

function splitLine(text: string, separator: string): string[] | undefined {
  if (separator === SPACES) return (text.match(SPACED_CELL) ?? []).map(unquoted);
  return text.includes('"') ? splitQuoted(text, separator) : text.split(separator);
}

/** The separator that leaves the most cells readable as numbers or times, or else as known headings. */
function findSeparator(head: string, isHeading?: (text: string) => boolean): string {
  const oneLine = (cell: string): string => cell.replace(/[\r\n]+/g, " ");
  const lines = head
    .replace(DEBRIS, "")
    .replace(QUOTED_CELL, oneLine)
    .split(/[\r\n]+/);
  const declared = SEPARATOR_LINE.exec(lines[0] ?? "")?.[1];
  if (declared) return declared;
  const sample = lines.filter((line) => !line.startsWith("#")).slice(0, LINES_TO_JUDGE_SEPARATOR);
  if (isHeading) {
    const counts = SEPARATORS.map((separator) =>
      Math.max(
        ...sample.map((line) => splitLine(line, separator)?.filter((cell) => isHeading(cell.trim())).length ?? 0),
      ),
    );
    return SEPARATORS[counts.indexOf(Math.max(...counts))] ?? ",";
  }
  const isValue = (cell: string): boolean => parseNumber(cell, "point") !== undefined || parseStamp(cell) !== undefined;
  const score = (separator: string): number => {
    const rows = sample.map((line) => splitLine(line, separator) ?? []).filter((cells) => cells.length > 1);
    return rows.flat().filter(isValue).length;
  };
  const scores = SEPARATORS.map(score);
  const best = Math.max(...scores);
  // Spaces also stand inside times and before units, so they win only by a wide margin.
  if (best < sample.length / 2 && score(SPACES) > 2 * best) return SPACES;
  if (best === 0) return SEPARATORS.find((separator) => head.includes(separator)) ?? ",";
  return SEPARATORS[scores.indexOf(best)] ?? ",";
}

/** The cells of the row that starts at `lines[first]`, and how many lines it takes. */
function splitOverLines(lines: string[], first: number, separator: string): { cells: string[]; taken: number } {
  let text = lines[first] as string;
  for (let taken = 2; taken <= MAX_LINES_IN_CELL && first + taken <= lines.length; taken++) {
    const next = lines[first + taken - 1] as string;
    const isRowOfItsOwn = next.includes(separator) && /^"?\d{1,4}[-/.]\w{1,3}[-/.]\d\d/.test(next);
    if (isRowOfItsOwn) break;
    text += `\n${next}`;
    const cells = splitQuoted(text, separator);
    if (cells) return { cells, taken };
  }
  return { cells: (lines[first] as string).split(separator).map(unquoted), taken: 1 };
}

async function* splitRows(texts: AsyncIterable<string>, separator: string): AsyncGenerator<Row[]> {
  let lines: string[] = [];
  let linesBefore = 0;
  const takeRows = (linesToKeep: number): Row[] => {
    const rows: Row[] = [];
    let index = 0;
    while (index < lines.length - linesToKeep) {
      const line = linesBefore + index + 1;
      const text = lines[index] as string;
      const whole = splitLine(text, separator);
      const { cells, taken } = whole ? { cells: whole, taken: 1 } : splitOverLines(lines, index, separator);
      index += taken;
      if (cells.length > MAX_COLUMNS) throw new InputError(`line ${line} has more than ${MAX_COLUMNS} columns`);
      const isHint = line === 1 && SEPARATOR_LINE.test(text);
      if (!isHint && cells.some((cell) => cell.trim() !== "")) rows.push({ line, cells });
    }
    lines = lines.slice(index);
    linesBefore += index;
    return rows;
  };

  let rest = "";
  for await (const chunk of texts) {
    const text = rest + chunk.replace(DEBRIS, "");
    // A last carriage return waits for the next chunk, which may start with its line feed.
    const held = text.endsWith("\r") ? "\r" : "";
    const parts = text.includes("\r")
      ? text.slice(0, text.length - held.length).split(/\r?\r?\n|\r/)
      : text.split("\n");
    rest = (parts.pop() as string) + held;
    lines = lines.concat(parts);
    if (rest.length > MAX_LINE_LENGTH) {
      throw new InputError(`line ${linesBefore + lines.length + 1} is over a million characters, so this is no table`);
    }
    yield takeRows(MAX_LINES_IN_CELL);
  }
  lines.push(rest.replace("\r", ""));
  const lastLine = linesBefore + lines.length;
  const rows = takeRows(0);
  const last = rows.at(-1);
  if (last?.line === lastLine && !rest.endsWith("\r")) last.unterminated = true;
  yield rows;
}

function refuseOtherFormats(head: string): void {
  if (/^\s*<(\?xml|!doctype|html|head|body|meta|style|table)\b/i.test(head)) {
    throw new InputError("it is a web page or XML, not a table; open it in a spreadsheet and save it as CSV or xlsx");
  }
  if (/^\s*(\[\s*)?\{\s*"/.test(head)) throw new InputError("it is JSON, not a table; export it as CSV or xlsx");
  if (/^"TOB\d"/.test(head)) throw new InputError("it is a Campbell binary table; convert it to TOA5 first");
  const controls = head.replace(DEBRIS, "").match(/[^\P{Cc}\t\r\n\u0080-\u009f]/gu)?.length ?? 0;
  if (controls > head.length / 20) throw new InputError("it is not text; save the log as CSV, TSV or xlsx");
}

export async function openText(
  stream: ByteStream,
  given: string | undefined,
  expectedWords: string[],
  isHeading?: (text: string) => boolean,
): Promise<Sheet> {
  const headBytes = await firstBytes(stream, HEAD_BYTES);
  const encoding = findEncoding(headBytes, given?.toLowerCase(), expectedWords);
  const head = decoderFor(encoding.name)(headBytes);
  refuseOtherFormats(head);
  const separator = findSeparator(head, isHeading);
  return {
    name: null,
    separator,
    assumedEncoding: encoding.assumed ? encoding.name : null,
    rows: () => splitRows(decodedText(stream, encoding.name), separator),
  };
}
