import { printable, type Report, t } from "@headrace/protocol";
import { figureLists } from "./figure-lists";
import { reportTables } from "./tables";
import { coverageText, periodName } from "./words";

const WIDEST_COLUMN = 48;

function align(rows: string[][], isNumeric: boolean[]): string[] {
  const widths = isNumeric.map((_, column) =>
    Math.min(
      WIDEST_COLUMN,
      rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0),
    ),
  );
  const pad = (text: string, column: number): string =>
    isNumeric[column] ? text.padStart(widths[column] ?? 0) : text.padEnd(widths[column] ?? 0);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

export const reportTitle = (report: Report): string =>
  printable(t("{name}: {words}", { name: report.name, words: periodName(report) }));

/** The report for a terminal. */
export function reportText(report: Report): string {
  const lines = [reportTitle(report), "", ...report.summary];
  for (const { title, note, figures } of report.energyKWh === null ? [] : figureLists(report)) {
    const rows = figures.map(({ label, cell, coverage }) => [
      label,
      cell.text,
      coverage === null ? "" : `data ${coverageText(coverage)}`,
    ]);
    lines.push("", title, ...align(rows, [false, true, false]), ...(note ? [`  ${note}`] : []));
  }
  for (const { title, note, columns, rows } of reportTables(report)) {
    const isNumeric = columns.map((_, column) => typeof rows[0]?.[column]?.value !== "string");
    const texts = rows.map((row) => row.map(({ text }) => text));
    lines.push("", title, ...align([columns, ...texts], isNumeric), ...(note ? [`  ${note}`] : []));
  }
  return `${lines.map(printable).join("\n")}\n`;
}
