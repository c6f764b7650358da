import type { Trials } from "@headrace/design-model/trials";
import { formatNumber, MISSING } from "@headrace/protocol";
import { block, bullets, columns, findingLines, wrap } from "./layout";

/** A line that explains less than this is left to the JSON, unless it was asked for. */
const TELLING_FIT = 0.8;
const MOST_LINES_NAMED = 8;
const SMALLEST_P = 0.001;

const figure = (value: number | string | null | undefined): string =>
  typeof value === "string" ? value : formatNumber(value, 4);

function lineList(lines: number[]): string {
  const more = lines.length > MOST_LINES_NAMED ? ` and ${lines.length - MOST_LINES_NAMED} more` : "";
  return `line${lines.length > 1 ? "s" : ""} ${lines.slice(0, MOST_LINES_NAMED).join(", ")}${more}`;
}

function headline({ runs, best, units, anova }: Trials): string {
  const withUnit = (name: string, value: string): string => `${name} ${value} ${units[name] ?? ""}`.trim();
  if (!best) return `${runs.length} runs, none of which can be ranked.`;
  const settings = Object.entries(best.settings).map(([name, level]) => withUnit(name, String(level)));
  const which = settings.length > 0 ? `${settings.join(" with ")} (${lineList(best.lines)})` : lineList(best.lines);
  const effects = anova.find(({ response }) => response === best.by)?.effects ?? [];
  const verdicts = effects.map(
    ({ factor, significant }) => ` ${factor} ${significant ? "matters" : "is not shown to matter"}.`,
  );
  return (
    `Of ${runs.length} runs the best is ${which}, giving ` +
    `${withUnit(best.by, figure(best.value))}.${verdicts.join("")}`
  );
}

/** Two header rows, names and then units, and a row for each entry. */
function table({ units }: Trials, names: string[], rows: string[][]): string[] {
  return columns([names, names.map((name) => units[name] ?? ""), ...rows], 0);
}

function runTable(trials: Trials): string[] {
  const names = [...trials.factors.map(({ name }) => name), ...trials.results];
  const cell = (value: number | string | undefined, column: number): string =>
    column < trials.factors.length ? String(value ?? MISSING) : figure(value);
  const rows = trials.runs.map(({ line, shown }) => [
    String(line),
    ...names.map((name, column) => cell(shown[name], column)),
  ]);
  return table(trials, ["line", ...names], rows);
}

function meanTables(trials: Trials): string[] {
  return trials.factors
    .filter(({ levels }) => levels.some(({ runs }) => runs > 1))
    .flatMap(({ name, levels }) => {
      const rows = levels.map(({ level, means }) => [
        String(level),
        ...trials.results.map((result) => figure(means[result])),
      ]);
      return block(`Means by ${name}`, table(trials, [name, ...trials.results], rows));
    });
}

function varianceTable({ anova }: Trials): string[] {
  const rows = anova.flatMap(({ response, effects, error }) =>
    effects.map(({ factor, degrees, f, p, criticalF, significant }) => [
      response,
      factor,
      `${degrees}, ${error.degrees}`,
      formatNumber(f, 5),
      figure(criticalF),
      p !== null && p < SMALLEST_P ? `<${SMALLEST_P}` : formatNumber(p),
      significant ? "yes" : "no",
    ]),
  );
  return rows.length > 0 ? columns([["Result", "Factor", "Degrees", "F", "F at 5%", "p", "Matters"], ...rows], 2) : [];
}

function fitTable({ fits, units }: Trials, all: boolean): string[] {
  const named = (name: string): string => (units[name] ? `${name} [${units[name]}]` : name);
  const rows = fits
    .filter(({ rSquared }) => all || rSquared >= TELLING_FIT)
    .map(({ y, x, slope, intercept, rSquared }) => [
      `${named(y)} = ${figure(slope)} × ${named(x)} ${intercept < 0 ? "−" : "+"} ${figure(Math.abs(intercept))}`,
      `R² ${rSquared.toFixed(3)}`,
    ]);
  return columns(rows);
}

export function trialsText(trials: Trials, { allFits }: { allFits: boolean }): string[] {
  return [
    ...wrap(headline(trials)),
    ...block(
      "Findings",
      trials.findings.flatMap((finding) => findingLines(finding, lineList(finding.lines))),
    ),
    ...block("Notes", bullets(trials.warnings)),
    ...block("Runs", runTable(trials)),
    ...meanTables(trials),
    ...block("Two-factor analysis of variance", varianceTable(trials)),
    ...block("Fitted lines", fitTable(trials, allFits)),
  ];
}
