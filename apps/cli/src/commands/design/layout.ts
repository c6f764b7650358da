import { printable } from "@headrace/protocol";

const WIDTH = 100;

/** Breaks a paragraph at spaces. Lines after the first take the `hanging` indent. */
export function wrap(text: string, indent = "", hanging = indent): string[] {
  const [first = "", ...words] = printable(text).split(" ");
  const lines = [indent + first];
  for (const word of words) {
    const line = lines.pop() as string;
    lines.push(...(line.length + 1 + word.length > WIDTH ? [line, hanging + word] : [`${line} ${word}`]));
  }
  return lines;
}

/** Rows in indented columns. Those from `numbersFrom` on are set flush right. */
export function columns(rows: string[][], numbersFrom = Infinity): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column >= numbersFrom ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return cells.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

export function block(title: string, lines: string[]): string[] {
  return lines.length > 0 ? ["", printable(title), ...lines] : [];
}

export function bullets(sentences: string[]): string[] {
  return sentences.flatMap((sentence) => wrap(sentence, "  - ", "    "));
}

interface Verdict {
  severity: string;
  code: string;
  message: string;
  remedy: string;
}

export function findingLines({ severity, code, message, remedy }: Verdict, place: string): string[] {
  return [
    `  ${severity.toUpperCase()} ${code} (${place})`,
    ...wrap(message, "    "),
    ...wrap(`Remedy: ${remedy}`, "    "),
  ];
}
