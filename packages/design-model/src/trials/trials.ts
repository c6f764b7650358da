import { InputError } from "@headrace/protocol";
import { type DataTable, plainLabel } from "../table";
import { doubtRuns, isImpossible, type TrialFinding } from "./doubts";
import { type Anova, analyseVariance, groupBy, guessFactors, isLabel, type Level, meanOf } from "./factors";
import { type Quantity, quantityCalled } from "./quantities";
import { type Run, readRuns, type Variable } from "./runs";
import { fitLine, type Line } from "./statistics";

/** The results that are compared, the most telling first. The first that the file gives ranks the configurations. */
// biome-ignore format: a list of names
const RESULTS: Quantity[] = [
  "power", "shaftPower", "hydraulicPower", "voltage", "rpm", "flow", "current", "waterToWire", "turbineEfficiency",
  "netHead", "headLoss", "penstockEfficiency", "velocityHeads",
];
/** Unless asked otherwise, lines are fitted to these, against the factors, the head and the flow. */
const FITTED: Quantity[] = ["power", "shaftPower", "voltage", "current", "rpm", "flow"];

export interface TrialOptions {
  name: string;
  /** `name=value`, for what is the same in every run. */
  set?: string[];
  factors?: string[];
  /** The result by which configurations are ranked, highest first. */
  best?: string;
  /** Each as `y:x`. */
  fits?: string[];
}

/** Each run's `values` are in SI. All else is in the file's own units, which `units` lists. */
export interface Trials {
  runs: { line: number; values: Run["values"]; shown: Record<string, Level | undefined> }[];
  units: Record<string, string>;
  results: string[];
  factors: { name: string; levels: { level: Level; runs: number; means: Record<string, number | null> }[] }[];
  best: { by: string; value: number; settings: Record<string, Level>; lines: number[] } | null;
  anova: Anova[];
  fits: (Line & { y: string; x: string })[];
  findings: TrialFinding[];
  warnings: string[];
}

function bestConfiguration(runs: Run[], factors: Variable[], by: Variable): Trials["best"] {
  const possible = runs.filter(({ values }) => !isImpossible(values));
  const keyOf = (run: Run): string =>
    JSON.stringify(factors.length > 0 ? factors.map(({ read }) => read(run)) : run.line);
  let best: Trials["best"] = null;
  for (const group of groupBy(possible, keyOf).values()) {
    const value = meanOf(by, group);
    if (value === null || (best && value <= best.value)) continue;
    const settings = Object.fromEntries(factors.map(({ name, read }) => [name, read(group[0] as Run) ?? ""]));
    best = { by: by.name, value, settings, lines: group.map(({ line }) => line) };
  }
  return best;
}

function fit([y, x]: Variable[], runs: Run[]): Trials["fits"] {
  if (!y || !x || y === x) return [];
  const points = runs
    .map((run) => [x.read(run), y.read(run)])
    .filter((point): point is [number, number] => point.every((value) => typeof value === "number"));
  const line = fitLine(points);
  return line ? [{ y: y.name, x: x.name, ...line }] : [];
}

function varianceTables(results: Variable[], factors: Variable[], runs: Run[], warnings: string[]): Anova[] {
  const [first, second] = factors;
  if (!first || !second) return [];
  const tables = results.map((result) => analyseVariance(result, [first, second], runs));
  const skipped = results.filter((_, index) => !tables[index]).map(({ name }) => name);
  const pair = `${first.name} and ${second.name}`;
  if (skipped.length > 0) {
    warnings.push(`No analysis of variance for ${skipped.join(", ")}: it needs a result for every pairing of ${pair}.`);
  }
  const pairings = groupBy(runs, (run) => JSON.stringify([first.read(run), second.read(run)])).size;
  if (pairings < runs.length && skipped.length < results.length) {
    warnings.push(`For the analysis of variance, runs with the same ${pair} are averaged.`);
  }
  return tables.filter((table) => table !== null);
}

/** Compares bench runs: what follows from each, the best configuration, which factors matter, and fitted lines. */
export function analyseTrials(table: DataTable, options: TrialOptions): Trials {
  const { runs, variables, warnings } = readRuns(table, options.name, options.set);
  const known = (names: Quantity[]): Variable[] =>
    names.flatMap((name) => variables.filter(({ quantity }) => quantity === name));

  function called(name: string): Variable {
    const plain = plainLabel(name);
    const found = variables.find((variable) =>
      [plain, quantityCalled(plain)?.toLowerCase()].includes(plainLabel(variable.name)),
    );
    if (found) return found;
    throw new InputError(
      `${options.name} has no "${name}"; use one of ${variables.map(({ name }) => name).join(", ")}`,
    );
  }

  function askedFit(pair: string): Trials["fits"] {
    const names = pair.split(":");
    if (names.length !== 2) throw new InputError(`--fit ${pair} must name two columns as Y:X, such as voltage:flow`);
    const line = fit(names.map(called), runs);
    if (line.length === 0) warnings.push(`No line for ${pair}: it needs three runs, in which both values vary.`);
    return line;
  }

  const factors = options.factors ? [...new Set(options.factors.map(called))] : guessFactors(variables, runs);
  const asked = options.best === undefined ? [] : [called(options.best)];
  const results = [...new Set([...asked, ...known(RESULTS)])].filter((result) => !factors.includes(result));
  const [ranking] = [...asked, ...results];
  if (!ranking) {
    const columns = "flow, volume and duration, rpm and torque, or voltage and current";
    throw new InputError(`${options.name} has no result to compare; it needs columns such as ${columns}`);
  }
  if (runs.every(({ values }) => values.levelDrop !== undefined && values.flow === undefined)) {
    warnings.push(
      "Levels give a flow only with a duration and the tank's size; add --set tankArea='1.3 m2', for example.",
    );
  }
  if (runs.some(({ values }) => values.hydraulicPower !== undefined && values.netHead === undefined)) {
    warnings.push("With no head loss, or no penstock length and diameter, the gross head is taken as the net head.");
  }

  const unused = variables.filter(
    (variable) => !variable.quantity && !isLabel(variable.name) && ![...factors, ...results].includes(variable),
  );
  if (unused.length > 0 && !options.factors) {
    warnings.push(`Not used: ${unused.map(({ name }) => name).join(", ")}. If one was varied, name it with --factors.`);
  }

  const inputs = [...new Set([...factors, ...known(["grossHead", "flow"])])];
  const anova = varianceTables(results, factors, runs, warnings);
  const fits =
    options.fits?.flatMap(askedFit) ?? known(FITTED).flatMap((y) => inputs.flatMap((x) => fit([y, x], runs)));
  return {
    runs: runs.map((run) => ({
      line: run.line,
      values: run.values,
      shown: Object.fromEntries(variables.map(({ name, read }) => [name, read(run)])),
    })),
    units: Object.fromEntries(variables.map(({ name, unit }) => [name, unit])),
    results: results.map(({ name }) => name),
    factors: factors.map(({ name, read }) => ({
      name,
      levels: Array.from(groupBy(runs, read), ([level, group]) => ({
        level,
        runs: group.length,
        means: Object.fromEntries(results.map((result) => [result.name, meanOf(result, group)])),
      })),
    })),
    best: bestConfiguration(runs, factors, ranking),
    anova,
    fits,
    findings: doubtRuns(runs),
    warnings,
  };
}
