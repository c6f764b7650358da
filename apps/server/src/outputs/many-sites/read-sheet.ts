import { type ListRecord, readRecords } from "@headrace/logfiles/table";
import { InputError, printable, UNITS, unitFactor } from "@headrace/protocol";
import { type Column, columnFor, squeezed } from "./columns";
import { readDegrees } from "./read-degrees";
import type { Written } from "./site-cells";

const MOST_ROWS = 10_000;
const MOST_UNPACKED_BYTES = 100e6;
/** How people write that they have no value. */
const NO_VALUE = /^(?:[-–—?]*|n\/a|#n\/a)$/i;
/** The mark with which a CSV file keeps text from being taken for a formula. */
const FORMULA_GUARD = /(?<=^|[;\t\r\n])'(?=[\s"]*[=+\-@＝＋－＠])/g;
/** What a tariff's heading may add: `NGN`, `$/kWh`, `Rs per unit`. Cents, or a price for a month, would be misread. */
const PRICE_OF_A_KWH = /^(?:(?!CTS)[A-Z]{3}|[A-Z]{0,2}(?!¢)\p{Sc}|N?Rs\.?)? ?(?:(?:\/|per)? ?(?:[kK][wW][hH]|unit))?$/u;

export interface SheetRow {
  line: number;
  /** The cells that are not empty. */
  values: Map<Column, Written>;
  /** The cells that could not be read, each with a message that follows its column's name. */
  faults: Map<Column, string>;
  /** A row that is wider than the headings may have had all its cells shifted. */
  isTooWide: boolean;
}

interface Placed {
  column: Column;
  unit: string | null;
  index: number;
}

function readCell(record: ListRecord, { column, unit, index }: Placed): Written {
  const text = (record.cells[index] ?? "").replace(FORMULA_GUARD, "").normalize("NFC");
  if (column.kind === "text") return column.path === "economics.currency" ? text.toUpperCase() : text;
  if (column.kind === "date") return record.date(index);
  if (column.kind === "choice") {
    const word = squeezed(text);
    const synonym = Object.entries(column.synonyms ?? {}).find(([other]) => other === word)?.[1];
    return column.options.find((option) => squeezed(option) === word) ?? synonym ?? text;
  }
  if (column.kind === "degrees") return readDegrees(text, unit, column.sides, () => record.number(index));
  if (column.path === "economics.tariff" && !PRICE_OF_A_KWH.test(unit ?? "")) {
    throw new InputError(
      `is in "${printable(unit ?? "")}"; give the price of one kWh in the currency itself, under the heading "Tariff"`,
    );
  }
  const number = record.number(index);
  if (column.kind !== "quantity") {
    if (number.unit === "") return number.value;
    throw new InputError(`is "${printable(text)}"; write a plain number`);
  }
  const given = number.unit || unit;
  // In the usual spelling. One that is not known is left for the site file's check to explain.
  const factor = given ? unitFactor(given, column.dimension) : undefined;
  const spelling = Object.entries(UNITS[column.dimension]).find(([, size]) => size === factor)?.[0];
  if (given) return `${number.value} ${spelling ?? given}`;
  throw new InputError(
    `has no unit; put one in the cell or in the heading, as in "${column.heading} [${column.unit}]"`,
  );
}

function readRow(record: ListRecord, placed: Placed[], width: number): SheetRow {
  const isTooWide = record.cells.slice(width).some(Boolean);
  const row: SheetRow = { line: record.line, values: new Map(), faults: new Map(), isTooWide };
  for (const place of placed) {
    if (NO_VALUE.test(record.cells[place.index] ?? "")) continue;
    try {
      row.values.set(place.column, readCell(record, place));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      row.faults.set(place.column, error.message);
    }
  }
  return row;
}

/** Reads a CSV or xlsx file with one site a row. */
export async function readSheet(file: Uint8Array): Promise<{ rows: SheetRow[]; warnings: string[] }> {
  const { headings, records, assumedEncoding } = await readRecords(file, {
    isHeading: (text) => columnFor(text) !== undefined,
    holdsNumbers: (heading) => ["number", "degrees", "quantity"].includes(columnFor(heading)?.column.kind ?? ""),
    mostRows: MOST_ROWS,
    maxUnpackedBytes: MOST_UNPACKED_BYTES,
  });
  const placed = headings.flatMap((heading, index) => {
    const found = columnFor(heading);
    return found ? { ...found, index } : [];
  });
  const quoted = (index: number): string => `"${printable(headings[index] ?? "").slice(0, 60)}"`;
  for (const { column, index } of placed) {
    const first = placed.find((other) => other.column === column)?.index ?? index;
    if (first !== index)
      throw new InputError(`The columns ${quoted(first)} and ${quoted(index)} mean the same; keep one.`);
  }
  if (!placed.some(({ column }) => column.path === "id" || column.path === "name"))
    throw new InputError('The sheet needs a column "Id" or "Name", to say which site each row is about.');

  const rows = records
    .map((record) => readRow(record, placed, headings.length))
    .filter(({ values, faults }) => values.size + faults.size > 0);
  if (rows.length === 0) throw new InputError("The sheet has headings, but no sites under them.");
  const unread = headings.flatMap((heading, index) => (heading && !columnFor(heading) ? quoted(index) : []));
  const warnings = unread.length > 0 ? [`These columns are not known, and were not read: ${unread.join(", ")}.`] : [];
  if (assumedEncoding) {
    warnings.push(`The file is not UTF-8, and was read as ${assumedEncoding}. If a name looks wrong, save it as xlsx.`);
  }
  return { rows, warnings };
}
