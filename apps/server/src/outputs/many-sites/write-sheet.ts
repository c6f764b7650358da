import writeExcelFile, { type CellObject } from "write-excel-file/node";
import { BYTE_ORDER_MARK, csvField } from "../reports/formats/csv";
import { heading, text } from "../reports/formats/xlsx";
import { COLUMNS, type Column, headingOf } from "./columns";
import { cellOf, inHeadingUnit, type SheetSite, type Written } from "./site-cells";

const RULES = [
  "Put one site on each row of the first sheet. You can remove the columns that you do not need.",
  "An empty cell changes nothing. A cell can give its own unit, such as 120 ft.",
];

const cellsOf = (site: SheetSite): (Written | undefined)[] =>
  COLUMNS.map((column) => inHeadingUnit(column, cellOf(column, site)));

export function sitesCsv(sites: SheetSite[]): string {
  const rows = [COLUMNS.map(headingOf), ...sites.map(cellsOf)];
  return BYTE_ORDER_MARK + rows.map((row) => `${row.map(csvField).join(",")}\r\n`).join("");
}

function toCell(value: Written | undefined): CellObject | null {
  if (value === undefined) return null;
  return typeof value === "number" ? { type: Number, value } : text(value);
}

const noteOn = (column: Column): string =>
  column.kind === "choice" ? `${column.note} One of ${column.options.join(", ")}.`.trim() : column.note;

export function sitesXlsx(sites: SheetSite[]): Promise<Buffer> {
  const headings = COLUMNS.map(headingOf);
  const notes = [
    ...RULES.map((rule) => [text(rule)]),
    [],
    [heading("Column"), heading("What it holds")],
    ...COLUMNS.map((column) => [text(headingOf(column)), text(noteOn(column))]),
  ];
  return writeExcelFile([
    {
      sheet: "Sites",
      data: [headings.map(heading), ...sites.map((site) => cellsOf(site).map(toCell))],
      columns: headings.map((name) => ({ width: Math.max(16, name.length + 2) })),
      stickyRowsCount: 1,
    },
    { sheet: "Notes", data: notes, columns: [{ width: 28 }, { width: 120 }] },
  ]).toBuffer();
}
