import { InputError, UNITS, unitFactor } from "@headrace/protocol";
import { sum } from "../curves";
import { type DataTable, isSummaryRow, plainLabel } from "../table";
import { type DurationPoint, flowDurationCurve } from "./flow-duration";

/** USGS names a column by its parameter code; 00060 is discharge in ft³/s. Its `_cd` twin holds quality flags. */
const USGS_DISCHARGE = /_00060(_\d+)?$/;
const FLOW_LABEL = /flow|discharge|debit|débit|caudal|abfluss|^q$/;
/** Fewer values than a year has months cannot describe one. */
const FEWEST_VALUES = 12;
/** m³/s: five Amazons. Gauges write such numbers, or negative ones, for "no reading". */
const GREATEST_FLOW = 1e6;

export interface RiverRecord {
  curve: DurationPoint[];
  column: string;
  /** Rows with a flow, and rows without. */
  values: number;
  missing: number;
  meanFlow: number;
  warnings: string[];
}

export interface RiverOptions {
  name: string;
  /** The flow column's name and unit, where the file leaves them in doubt. */
  column?: string;
  unit?: string;
}

function findColumn({ columns }: DataTable, { name, column }: RiverOptions): number {
  const where = (matches: (column: DataTable["columns"][number]) => boolean): number[] =>
    columns.flatMap((candidate, index) => (matches(candidate) ? [index] : []));
  const guesses =
    column === undefined
      ? [
          where(({ name }) => USGS_DISCHARGE.test(name)),
          where(({ unit }) => unit !== null && unitFactor(unit, "flow") !== undefined),
          where(({ label, kind }) => kind === "number" && FLOW_LABEL.test(plainLabel(label))),
          where(({ kind, unit }) => kind === "number" && unit === null),
        ]
      : [where(({ name, label }) => name === column || plainLabel(label) === plainLabel(column))];
  const found = guesses.find((indexes) => indexes.length > 0);
  if (found?.length === 1) return found[0] as number;
  const problem = column === undefined ? "has no one column that is plainly the flow" : `has no one column "${column}"`;
  throw new InputError(
    `${name} ${problem}; name one of ${columns.map(({ name }) => name).join(", ")} with --river-column`,
  );
}

/** The flow-duration curve of a gauge's record. Every row counts alike, so the rows should be evenly spaced in time. */
export function readRiverRecord(table: DataTable, options: RiverOptions): RiverRecord {
  const index = findColumn(table, options);
  const column = table.columns[index] as DataTable["columns"][number];
  const unit = options.unit ?? (USGS_DISCHARGE.test(column.name) ? "ft3/s" : column.unit);
  const factor = unit === null ? 1 : unitFactor(unit, "flow");
  if (factor === undefined) {
    const known = Object.keys(UNITS.flow).join(", ");
    throw new InputError(`${options.name}: "${unit}" is not a unit of flow; give one of ${known} with --river-unit`);
  }
  const flows = table
    .numbers(index)
    .map((value) => (value ?? Number.NaN) * factor)
    .filter((flow, row) => flow >= 0 && flow < GREATEST_FLOW && !isSummaryRow(table.rows[row]?.cells ?? []));
  if (flows.length < FEWEST_VALUES) {
    const need = `a flow-duration curve needs at least ${FEWEST_VALUES}, spread over a year`;
    throw new InputError(`${options.name} has ${flows.length} flows in column ${column.name}; ${need}`);
  }
  const missing = table.rows.length - flows.length;
  const warnings = [...table.warnings];
  if (unit === null)
    warnings.push(`Column ${column.name} names no unit, so it is read as m³/s; --river-unit sets another.`);
  if (missing > 0) warnings.push(`${missing} of ${table.rows.length} rows have no usable flow and are left out.`);
  return {
    curve: flowDurationCurve(flows),
    column: column.name,
    values: flows.length,
    missing,
    meanFlow: sum(flows) / flows.length,
    warnings,
  };
}
