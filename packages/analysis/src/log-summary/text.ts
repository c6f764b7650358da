import { printable } from "@headrace/protocol";
import type { LogSummary } from "./summary";
import { alertAccounts, keyFigures, spanText, type WaterfallBar, waterfallBars } from "./wording";

const WIDTH = 100;
const BAR_WIDTH = 32;
/** More would push the verdict off the screen; the JSON and the HTML report have the rest. */
const ALERTS_IN_FULL = 3;

function wrapped(text: string, first = "", indent = " ".repeat(first.length)): string {
  const lines = [first];
  for (const word of printable(text).split(" ")) {
    const line = lines.pop() as string;
    const isBare = line === first || line === indent;
    if (isBare || line.length + word.length < WIDTH) lines.push(line + (isBare ? "" : " ") + word);
    else lines.push(line, indent + word);
  }
  return lines.join("\n");
}

function waterfallLines(bars: WaterfallBar[]): string[] {
  const labelWidth = Math.max(...bars.map(({ label }) => label.length));
  return bars.map(({ label, group, amount, share, from, to }) => {
    const [start, end] = [Math.round(from * BAR_WIDTH), Math.round(to * BAR_WIDTH)];
    const bar = " ".repeat(start) + ((group === "total" ? "█" : "▒").repeat(end - start) || "▏");
    return `  ${label.padEnd(labelWidth)} ${amount.padStart(11)} ${share.padStart(7)}  ${bar}`;
  });
}

/** The verdict for a terminal: the answer, the figures, what to check, and where the power went. */
export function summaryText(summary: LogSummary, warnings: string[] = []): string {
  const { accounts, others } = alertAccounts(summary, ALERTS_IN_FULL);
  const bars = waterfallBars(summary);
  const bullets = (sentences: string[]): string[] => sentences.map((sentence) => wrapped(sentence, "  - "));
  const sections = [
    [`${printable(summary.site.name)}: ${spanText(summary)}`],
    [wrapped(summary.verdict.headline)],
    keyFigures(summary).map(({ label, value, note }) =>
      wrapped(note, `  ${label.padEnd(19)}${value.padEnd(15)}`).trimEnd(),
    ),
    ...accounts.map(({ title, when, details }) => [`${title}, ${when}`, ...bullets(details)]),
    others.length > 0 ? ["Other events", ...bullets(others)] : [],
    bars.length > 0 ? ["Where the power went", ...waterfallLines(bars)] : [],
    warnings.length > 0 ? ["Notes on the file", ...bullets(warnings)] : [],
  ];
  const printed = sections.filter((lines) => lines.length > 0).map((lines) => lines.join("\n"));
  return `${printed.join("\n\n")}\n`;
}
