import { type Cell, chartTables, figureLists, reportTables, reportTitle, type Table } from "@headrace/analysis";
import { type Report, t } from "@headrace/protocol";
import writeExcelFile, { type CellObject, type Row, type Sheet } from "write-excel-file/node";

/** XML cannot hold these, and Excel refuses the whole file for one. */
const NOT_IN_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

/** A cell typed as text is never read as a formula, whatever it begins with. */
export const text = (value: string, style: Partial<CellObject> = {}): CellObject => ({
  ...style,
  type: String,
  value: value.replace(NOT_IN_XML, " "),
  format: "@",
});

export const heading = (value: string): CellObject => text(value, { fontWeight: "bold", backgroundColor: "#E1EFF1" });

const paragraph = (value: string): Row => [
  text(value, { columnSpan: 3, wrap: true, alignVertical: "top", height: 16 * Math.ceil(value.length / 75) }),
  null,
  null,
];

/** Numbers keep their full precision; the unit is in the cell's format. */
function toCell({ value, unit }: Cell): CellObject | null {
  if (value === null) return null;
  if (unit === "date") return { type: Date, value: new Date(value), format: "yyyy-mm-dd", align: "left" };
  if (typeof value === "string") return text(value);
  if (unit === "%") return { type: Number, value, format: "0.0%" };
  const shown = unit === "years" ? t("years") : unit === "days" ? t("days") : unit;
  return { type: Number, value, format: unit === "" ? "General" : `#,##0.00 "${shown}"` };
}

/** Excel refuses a file in which a sheet's name is longer, or has any of these marks. */
const sheetName = (title: string): string => title.replace(/[\\/?*:[\]]/g, " ").slice(0, 31);

function summarySheet(report: Report): Sheet<Buffer> {
  const data: Row[] = [
    [text(reportTitle(report), { fontWeight: "bold", fontSize: 14 })],
    ...report.summary.map(paragraph),
  ];
  for (const { title, note, figures } of figureLists(report)) {
    data.push([], [heading(title), heading(t("Value")), heading(t("Data coverage"))]);
    for (const { label, cell, coverage } of figures) {
      data.push([text(label), toCell(cell), toCell({ value: coverage, unit: "%", text: "" })]);
    }
    if (note) data.push(paragraph(note));
  }
  return { sheet: sheetName(t("Summary")), data, columns: [{ width: 38 }, { width: 24 }, { width: 16 }] };
}

function tableSheet({ title, note, columns, rows }: Table): Sheet<Buffer> {
  const data: Row[] = [columns.map(heading), ...rows.map((row) => row.map(toCell))];
  if (note) data.push([], [text(note)]);
  const isWords = (cell?: Cell): boolean => typeof cell?.value === "string" && cell.unit === "";
  const widths = columns.map((_, column) => ({ width: isWords(rows[0]?.[column]) ? 34 : 18 }));
  return { sheet: sheetName(title), data, columns: widths, stickyRowsCount: 1 };
}

export function reportXlsx(report: Report): Promise<Buffer> {
  const tables = [...chartTables(report), ...reportTables(report)];
  return writeExcelFile([summarySheet(report), ...tables.map(tableSheet)]).toBuffer();
}
