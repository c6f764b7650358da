import { coverageText, type FigureList, type Table } from "@headrace/analysis";
import { t } from "@headrace/protocol";
import { COLOURS, PAGE, type Sheet, type TextStyle } from "./sheet";

export const HEADING = { size: 12, isBold: true };
const BODY = { size: 9 };
const NOTE = { size: 8, colour: COLOURS.faint };
const HEADING_HEIGHT = 20;
const ROW_HEIGHT = 16;
const SECTION_GAP = 16;
const COLUMN_GAP = 10;
const LIST_WIDTH = (PAGE.width - 24) / 2;
const COVERAGE_WIDTH = 34;

/** A heading and its note, kept on one page with the first `height` of what follows. */
export function section(sheet: Sheet, title: string, note: string | undefined, height: number): void {
  sheet.y += SECTION_GAP;
  sheet.need(HEADING_HEIGHT + (note ? sheet.heightOf(note, { ...NOTE, width: PAGE.width }) + 6 : 0) + height);
  sheet.write(title, HEADING, 3);
  if (note) sheet.write(note, NOTE, 6);
}

const LIST_NOTE = { ...NOTE, width: LIST_WIDTH, mostLines: 8 };

function listHeight(sheet: Sheet, { figures, note }: FigureList): number {
  return HEADING_HEIGHT + figures.length * ROW_HEIGHT + (note ? 4 + sheet.heightOf(note, LIST_NOTE) : 0);
}

function drawList(sheet: Sheet, { title, note, figures }: FigureList, left: number): void {
  const right = left + LIST_WIDTH;
  sheet.text(title, left, sheet.y, sheet.fitted(title, HEADING, LIST_WIDTH - COVERAGE_WIDTH));
  sheet.text(t("data"), right, sheet.y + 4, { ...NOTE, align: "right" });
  let y = sheet.y + HEADING_HEIGHT;
  for (const { label, cell, coverage } of figures) {
    sheet.rule(left, y, LIST_WIDTH);
    const room = LIST_WIDTH - COVERAGE_WIDTH - COLUMN_GAP - sheet.widthOf(cell.text, { ...BODY, isBold: true });
    sheet.text(label, left, y + 3, sheet.fitted(label, BODY, room));
    sheet.text(cell.text, right - COVERAGE_WIDTH, y + 3, { ...BODY, isBold: true, align: "right" });
    if (coverage !== null) sheet.text(coverageText(coverage), right, y + 4, { ...NOTE, align: "right" });
    y += ROW_HEIGHT;
  }
  if (note) sheet.text(note, left, y + 4, LIST_NOTE);
}

/** Two lists abreast. */
export function drawLists(sheet: Sheet, lists: FigureList[]): void {
  for (let index = 0; index < lists.length; index += 2) {
    const pair = lists.slice(index, index + 2);
    const height = Math.max(...pair.map((list) => listHeight(sheet, list)));
    if (index > 0) sheet.y += SECTION_GAP;
    sheet.need(height);
    for (const [place, list] of pair.entries()) drawList(sheet, list, PAGE.left + place * (PAGE.width - LIST_WIDTH));
    sheet.y += height;
  }
}

/** Each column gets what its text needs. The widest column of words takes what is left over, or gives way. */
function columnStyles(sheet: Sheet, { columns, rows }: Table): (TextStyle & { width: number })[] {
  const styles = columns.map((header, column) => {
    const needed = (text = ""): number => sheet.widthOf(text.slice(0, 100), BODY) + 1;
    const width = rows.reduce((most, row) => Math.max(most, needed(row[column]?.text)), needed(header));
    const isWords = typeof rows[0]?.[column]?.value === "string";
    return { ...BODY, width, mostLines: 4, align: isWords ? ("left" as const) : ("right" as const) };
  });
  const spare = (): number => PAGE.width + COLUMN_GAP - styles.reduce((sum, { width }) => sum + width + COLUMN_GAP, 0);
  const widest = () => styles.reduce((most, style) => (style.width > most.width ? style : most));
  while (spare() < 0) widest().width -= 2;
  const share = spare() / styles.length;
  for (const style of styles) if (style.align === "left" || style !== styles[0]) style.width += share;
  widest().width += spare();
  return styles;
}

export function drawTable(sheet: Sheet, table: Table): void {
  const styles = columnStyles(sheet, table);
  const heightOf = (texts: string[]): number =>
    4 + Math.max(...styles.map((style, column) => sheet.heightOf(texts[column] ?? "", style)));
  const drawRow = (texts: string[], colour?: string): void => {
    let x = PAGE.left;
    styles.forEach((style, column) => {
      sheet.text(texts[column] ?? "", x, sheet.y + 3, { ...style, colour });
      x += style.width + COLUMN_GAP;
    });
    sheet.y += heightOf(texts);
    sheet.rule(PAGE.left, sheet.y, PAGE.width);
  };
  section(sheet, table.title, table.note, (Math.min(table.rows.length, 8) + 1) * (ROW_HEIGHT + 1));
  drawRow(table.columns, COLOURS.faint);
  for (const row of table.rows) {
    const texts = row.map(({ text }) => text);
    if (sheet.need(heightOf(texts))) drawRow(table.columns, COLOURS.faint);
    drawRow(texts);
  }
}
