import { InputError, parseQuantity, UNITS, unitFactor } from "@headrace/protocol";
import { type DataTable, isSummaryRow, plainLabel } from "../table";
import { deriveRun } from "./derive";
import { QUANTITIES, QUANTITY_NAMES, type Quantity, quantityCalled, type Values } from "./quantities";

/** Bench trials are counted in dozens. A longer file is a log, which `analyze` reads. */
const MOST_RUNS = 5000;
/** No bench quantity comes near these in SI, and between them no later sum overflows. */
const [LEAST_VALUE, GREATEST_VALUE] = [1e-12, 1e12];
const MOST_WARNINGS = 10;

export interface Run {
  line: number;
  values: Values;
  /** Columns that name no known quantity, such as a runner's size or a nozzle's name, as written. */
  others: Record<string, number | string>;
}

/** Something that varies from run to run, read in the unit in which the file gives it. */
export interface Variable {
  name: string;
  unit: string;
  quantity: Quantity | undefined;
  isColumn: boolean;
  read(run: Run): number | string | undefined;
}

export interface Runs {
  runs: Run[];
  variables: Variable[];
  warnings: string[];
}

const isUsable = (value: number): boolean => value === 0 || (value >= LEAST_VALUE && value <= GREATEST_VALUE);
const insideUnit = (quantity: Quantity): string => Object.keys(UNITS[QUANTITIES[quantity].dimension])[0] ?? "";

function quantityVariable(quantity: Quantity, unit: string, factor: number, isColumn: boolean): Variable {
  // Twelve digits undo the rounding of the trip into SI and back, so that equal settings stay equal.
  const read = ({ values }: Run) => values[quantity] && Number((values[quantity] / factor).toPrecision(12));
  return { name: quantity, unit, quantity, isColumn, read };
}

/** Gives a function that turns `Cone` and `cone.` into whichever was written first, so that they are one level. */
function firstSpelling(): (text: string) => string {
  const spellings = new Map<string, string>();
  return (text) => {
    const key = text.normalize("NFKC").toLowerCase().replace(/\s+/g, " ").replace(/\.$/, "");
    if (!spellings.has(key)) spellings.set(key, text);
    return spellings.get(key) as string;
  };
}

function readConstants(settings: string[]): Values {
  const constants: Values = {};
  for (const setting of settings) {
    const [name = "", text = ""] = setting.split("=");
    const quantity = quantityCalled(plainLabel(name));
    if (!quantity)
      throw new InputError(`--set ${setting}: name one of ${QUANTITY_NAMES.join(", ")}, as in tankArea='1.3 m2'`);
    const parsed = parseQuantity(text, QUANTITIES[quantity].dimension);
    if ("problem" in parsed) throw new InputError(`--set ${quantity} ${parsed.problem}`);
    if (!isUsable(parsed.value))
      throw new InputError(`--set ${quantity} is ${text}; give a positive value of bench size`);
    constants[quantity] = parsed.value;
  }
  return constants;
}

/** Reads a table of bench runs, and works out all that follows from each. `settings` are `name=value` for every run. */
export function readRuns(table: DataTable, fileName: string, settings: string[] = []): Runs {
  const { rows } = table;
  if (rows.length === 0) throw new InputError(`${fileName} has no runs; put one on each line below the column names`);
  if (rows.length > MOST_RUNS) {
    throw new InputError(
      `${fileName} has ${rows.length} rows and the limit is ${MOST_RUNS}; for a log, use headrace analyze`,
    );
  }
  const constants = readConstants(settings);
  const allRuns: Run[] = rows.map(({ line }) => ({ line, values: { ...constants }, others: {} }));
  const isSummary = (cells: readonly string[]): boolean =>
    isSummaryRow(cells) || !cells.some((cell) => /\d/.test(cell));
  const summaries = new Set(allRuns.filter((_, row) => isSummary(rows[row]?.cells ?? [])));
  const runs = allRuns.filter((run) => !summaries.has(run));
  const variables: Variable[] = [];
  const unusable = [...summaries].map(
    ({ line }) => `${fileName}:${line} is a summary or a note, not a run; it is left out.`,
  );

  for (const [index, { name, label, unit, kind }] of table.columns.entries()) {
    if (kind === "empty" || kind === "time") continue;
    const quantity = quantityCalled(plainLabel(label));
    if (variables.some((variable) => variable.name === (quantity ?? label))) {
      throw new InputError(
        `${fileName}: column "${name}" gives ${quantity ?? label} a second time; rename or remove one`,
      );
    }
    const factor = quantity && unit !== null ? unitFactor(unit, QUANTITIES[quantity].dimension) : 1;
    if (quantity && factor === undefined) {
      const known = Object.keys(UNITS[QUANTITIES[quantity].dimension]).filter(Boolean).join(", ");
      throw new InputError(
        `${fileName}: column "${name}" is in "${unit}", which is no unit of ${quantity}; use one of ${known}`,
      );
    }
    const numbers = quantity || kind === "number" ? table.numbers(index) : [];
    const spelling = firstSpelling();
    for (const [row, run] of allRuns.entries()) {
      const cell = rows[row]?.cells[index]?.trim() ?? "";
      if (summaries.has(run)) continue;
      const value = (numbers[row] ?? Number.NaN) * (factor ?? 1);
      if (cell === "") continue;
      if (!quantity) run.others = { ...run.others, [label]: isUsable(Math.abs(value)) ? value : spelling(cell) };
      else if (isUsable(value)) run.values[quantity] = value;
      else
        unusable.push(
          `${fileName}:${run.line} ${quantity} is "${cell.slice(0, 40)}", which is not a usable value; it is left out.`,
        );
    }
    const read = ({ others }: Run) => (Object.hasOwn(others, label) ? others[label] : undefined);
    variables.push(
      quantity
        ? quantityVariable(quantity, unit ?? insideUnit(quantity), factor ?? 1, true)
        : { name: label, unit: unit ?? "", quantity, isColumn: true, read },
    );
  }

  for (const run of runs) run.values = deriveRun(run.values);
  for (const quantity of QUANTITY_NAMES) {
    const isNew = constants[quantity] === undefined && !variables.some((variable) => variable.quantity === quantity);
    if (isNew && runs.some(({ values }) => values[quantity] !== undefined)) {
      const isSmallFlow = quantity === "flow" && runs.every(({ values }) => (values.flow ?? 0) < 1);
      const [unit, factor] = isSmallFlow ? ["L/s", 1e-3] : [insideUnit(quantity), 1];
      variables.push(quantityVariable(quantity, unit, factor, false));
    }
  }
  const more = unusable.length > MOST_WARNINGS ? [`${unusable.length - MOST_WARNINGS} more values are left out.`] : [];
  return { runs, variables, warnings: [...table.warnings, ...unusable.slice(0, MOST_WARNINGS), ...more] };
}
