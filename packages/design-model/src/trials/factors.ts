import { QUANTITIES } from "./quantities";
import type { Run, Variable } from "./runs";
import { type Effect, mean, type TwoFactorAnova, twoFactorAnova } from "./statistics";

export type Level = number | string;

export interface Anova {
  response: string;
  effects: (Effect & { factor: string })[];
  error: TwoFactorAnova["error"];
}

export function groupBy<Key>(runs: Run[], keyOf: (run: Run) => Key | undefined): Map<Key, Run[]> {
  const groups = new Map<Key, Run[]>();
  for (const run of runs) {
    const key = keyOf(run);
    if (key === undefined) continue;
    const group = groups.get(key) ?? [];
    group.push(run);
    groups.set(key, group);
  }
  return groups;
}

export function meanOf(variable: Variable, runs: Run[]): number | null {
  const values = runs.map(variable.read).filter((value) => typeof value === "number");
  return values.length > 0 ? mean(values) : null;
}

const LABELS_NOT_SETTINGS = /^(run|trial|test|no|nr|id|sn|repeat|replicate|rep|notes?|comments?|remarks?|#)$/i;

/** Whether a column only numbers or annotates the runs. */
export const isLabel = (name: string): boolean => LABELS_NOT_SETTINGS.test(name.replace(/[./\s]/g, ""));

/** The columns that look set rather than measured: those whose few values repeat, or else the first that varies. */
export function guessFactors(variables: Variable[], runs: Run[]): Variable[] {
  const levels = (variable: Variable): number => groupBy(runs, variable.read).size;
  const settings = variables
    .filter(({ isColumn, quantity, name }) => (quantity ? isColumn && QUANTITIES[quantity].isSetting : !isLabel(name)))
    .filter((variable) => levels(variable) > 1);
  const repeating = settings.filter((variable) => levels(variable) <= runs.length / 2);
  return repeating.length > 0 ? repeating : settings.slice(0, 1);
}

/** Null unless every pairing of the two factors' levels has a result. Repeats of a pairing are averaged. */
export function analyseVariance(response: Variable, [first, second]: [Variable, Variable], runs: Run[]): Anova | null {
  const rows = [...groupBy(runs, first.read).values()];
  const columns = [...groupBy(runs, second.read).keys()];
  if (rows.length < 2 || columns.length < 2 || rows.length * columns.length > runs.length) return null;
  const table = rows.map((row) => {
    const cells = groupBy(row, second.read);
    return columns.map((level) => meanOf(response, cells.get(level) ?? []));
  });
  if (table.flat().includes(null)) return null;
  const anova = twoFactorAnova(table as number[][]);
  return {
    response: response.name,
    effects: [
      { factor: first.name, ...anova.rows },
      { factor: second.name, ...anova.columns },
    ],
    error: anova.error,
  };
}
