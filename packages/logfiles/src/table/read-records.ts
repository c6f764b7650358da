import { InputError } from "@headrace/protocol";
import { AmbiguityError } from "../cells/ambiguity";
import { parseNumber } from "../cells/number";
import type { TableOptions } from "../cells/options";
import { cellText, firstRows, quoted, type Row, type Sheet } from "../cells/sheet";
import { DateOrderSurvey } from "../time/date-order";
import { dayOf, parseStamp } from "../time/stamp";
import { fileInMemory } from "./bytes";
import { DecimalSurvey } from "./decimal-mark";
import { namingFile, openSheets } from "./open-sheets";

/** Titles and notes above the headings take no more rows than this. */
const ROWS_TO_FIND_HEADINGS = 30;

export interface RecordsOptions extends TableOptions {
  /** Whether a cell is one of the headings that the caller knows. The row with the most of them heads the table. */
  isHeading(text: string): boolean;
  /** Whether a heading's column holds numbers. Only such columns are asked for the decimal mark. */
  holdsNumbers(heading: string): boolean;
  mostRows: number;
}

/** One row of a list. `number` and `date` throw an `InputError` whose message follows the column's name. */
export interface ListRecord {
  line: number;
  /** Trimmed, and as many as the row has. */
  cells: string[];
  number(column: number): { value: number; unit: string };
  /** As 2026-03-01. */
  date(column: number): string;
}

export interface Records {
  headings: string[];
  records: ListRecord[];
  sheet: string | null;
  /** The code page that was assumed, if the text is not Unicode. */
  assumedEncoding: string | null;
}

async function findHeadings(sheets: Sheet[], isHeading: RecordsOptions["isHeading"]): Promise<[Sheet, Row]> {
  let best: { count: number; found?: [Sheet, Row] } = { count: 0 };
  for (const sheet of sheets) {
    for (const row of await firstRows(sheet, ROWS_TO_FIND_HEADINGS)) {
      const count = row.cells.filter((cell) => isHeading(cellText(cell))).length;
      if (count > best.count) best = { count, found: [sheet, row] };
    }
  }
  if (!best.found) throw new InputError("it has no row of known headings; start from the template");
  return best.found;
}

function numberReader(sheet: Sheet, rows: Row[], columns: number[], { decimal }: TableOptions) {
  const survey = new DecimalSurvey(sheet.separator, decimal);
  for (const row of rows) for (const column of columns) survey.see(row, column);
  return ({ cells }: Row, column: number): { value: number; unit: string } => {
    const cell = cells[column] ?? "";
    const number = parseNumber(cell, "point");
    if (!number) throw new InputError(`is ${quoted(cell)}, which is not a number`);
    const other = parseNumber(cell, "comma") ?? number;
    try {
      return number.mark === "either" && survey.markOf(column) === "comma" ? other : number;
    } catch (error) {
      if (!(error instanceof AmbiguityError)) throw error;
      const [small, large] = [number.value, other.value].sort((a, b) => Math.abs(a) - Math.abs(b));
      throw new InputError(`is ${quoted(cell)}, which can be read in two ways; write ${large} or ${small?.toFixed(4)}`);
    }
  };
}

function dateReader(rows: Row[], { dateOrder }: TableOptions) {
  const surveys = new Map<number, DateOrderSurvey>();
  const dateIn = ({ cells }: Row, column: number) => parseStamp(cellText(cells[column]))?.date;
  function surveyOf(column: number): DateOrderSurvey {
    const known = surveys.get(column);
    if (known) return known;
    const survey = new DateOrderSurvey(dateOrder, undefined);
    for (const row of rows) {
      const date = dateIn(row, column);
      if (date) survey.see(date, row.line);
    }
    surveys.set(column, survey);
    return survey;
  }
  return (row: Row, column: number): string => {
    const unclear = new InputError(`is ${quoted(row.cells[column])}; write it with the year first, as in 2026-03-01`);
    const date = dateIn(row, column);
    if (!date) throw unclear;
    const guesses: string[] = [];
    let day: number | undefined;
    try {
      day = dayOf(date, surveyOf(column).conclude(guesses));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    // A log's order can be guessed from how its rows follow each other. A list's cannot.
    if (day === undefined || guesses.length > 0) throw unclear;
    return new Date(day).toISOString().slice(0, 10);
  };
}

/** Reads a list under named columns, such as one of sites, from CSV, TSV or xlsx. Its cells may be mostly words. */
export function readRecords(file: Uint8Array, options: RecordsOptions): Promise<Records> {
  return namingFile(options.name, async () => {
    const { isHeading, holdsNumbers, mostRows } = options;
    const sheets = await openSheets(fileInMemory(file), options, [], isHeading);
    const [sheet, top] = await findHeadings(sheets, isHeading);
    const all = await firstRows(sheet, top.line + mostRows + 1);
    const headings = top.cells.map(cellText);
    const isRepeat = ({ cells }: Row): boolean => headings.every((heading, at) => cellText(cells[at]) === heading);
    const isComment = ({ cells }: Row): boolean => /^#/.test(cellText(cells[0])) && !cells.slice(1).some(cellText);
    const rows = all.filter((row) => row.line > top.line && !isRepeat(row) && !isComment(row));
    if (rows.length > mostRows) throw new InputError(`it has more than ${mostRows} rows; split it into smaller files`);
    const numeric = headings.flatMap((heading, at) => (holdsNumbers(heading) ? at : []));
    const [number, date] = [numberReader(sheet, rows, numeric, options), dateReader(rows, options)];
    const records = rows.map(
      (row): ListRecord => ({
        line: row.line,
        cells: row.cells.map(cellText),
        number: (column) => number(row, column),
        date: (column) => date(row, column),
      }),
    );
    return { headings, records, sheet: sheet.name, assumedEncoding: sheet.assumedEncoding };
  });
}
