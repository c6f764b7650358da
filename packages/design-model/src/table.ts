/** The part of a table read by `@headrace/logfiles/table` that river records and trials need. */
export interface DataTable {
  columns: readonly { name: string; label: string; unit: string | null; kind: string }[];
  rows: readonly { line: number; cells: readonly string[] }[];
  warnings: readonly string[];
  numbers(column: number): (number | undefined)[];
}

/** A column's label with case, spaces and punctuation taken out, for matching. */
export const plainLabel = (label: string): string => label.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

const SUMMARY_LABEL = /^(totals?|sums?|means?|averages?|avg)$/;

/** Whether a row is one of the totals or means that people put below or between their data. */
export function isSummaryRow(cells: readonly string[]): boolean {
  return cells.some((cell) => SUMMARY_LABEL.test(plainLabel(cell)));
}
