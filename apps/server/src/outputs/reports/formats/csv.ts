import { type Cell, chartTables, figureLists, reportTables } from "@headrace/analysis";
import { type Report, t } from "@headrace/protocol";

/** Without it, Excel reads UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** Spreadsheets run text that begins with one of these as a formula, some even after spaces or in full-width forms. */
const FORMULA_START = /^[\t\r\n]|^\s*[=+\-@＝＋－＠]/;

export function csvField(value: number | string | null | undefined): string {
  if (typeof value === "number") return String(Number(value.toPrecision(12)));
  // A spreadsheet set to split at semicolons or tabs ignores our quotes, and begins a cell after each.
  const text = (value ?? "").replace(/(?<=[;\t\r\n])(?=[\s"]*[=+\-@])/g, "'");
  const safe = FORMULA_START.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

const unitOf = ({ unit }: Cell): string => (unit === "%" ? "ratio" : unit);

/** The whole report as one table with a value to a row, ready for a filter or a pivot. */
export function reportCsv(report: Report): string {
  const rows: Parameters<typeof csvField>[0][][] = [
    ["section", "item", "figure", "value", "unit", "coverage"],
    [t("Report"), "", t("Name"), report.name, "", null],
    [t("Report"), "", t("date|From"), report.from, "date", null],
    [t("Report"), "", t("date|To"), report.to, "date", null],
    [t("Report"), "", t("Summary"), report.summary.join(" "), "", report.coverage],
  ];
  for (const { title, note, figures } of figureLists(report)) {
    for (const { label, cell, coverage } of figures) rows.push([title, "", label, cell.value, unitOf(cell), coverage]);
    if (note) rows.push([title, "", t("Note"), note, "", null]);
  }
  for (const table of [...reportTables(report), ...chartTables(report)]) {
    for (const row of table.rows) {
      const item = row.find(({ value }) => typeof value === "string");
      row.forEach((cell, column) => {
        if (cell !== item) rows.push([table.title, item?.value, table.columns[column], cell.value, unitOf(cell), null]);
      });
    }
  }
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(csvField).join(",")}\r\n`).join("");
}
