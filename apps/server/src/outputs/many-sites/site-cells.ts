import {
  type FieldPath,
  InputError,
  parseQuantity,
  type SiteDocument,
  unitFactor,
  valueAt,
  withValue,
} from "@headrace/protocol";
import { type Column, GROUP, UNIT_COUNT } from "./columns";

/** All that a row can say of a site. */
export interface SheetSite {
  document: SiteDocument;
  group: string | null;
}

/** As the site file writes it. */
export type Written = string | number;

const MOST_UNITS = 16;
/** A figure that has been through a spreadsheet and another unit is the same if it agrees to this share. */
const SAME_WITHIN = 1e-9;

function pathsOf({ path }: Column, document: SiteDocument): FieldPath[] {
  const [list = "", star, ...rest] = path.split(".");
  if (star !== "*") return [path.split(".")];
  const items = valueAt(document, [list]) as unknown[] | undefined;
  return Array.from({ length: items?.length || 1 }, (_, index) => [list, index, ...rest]);
}

function sizeOf(column: Column, value: unknown): unknown {
  if (column.kind !== "quantity" || value === undefined) return value;
  const parsed = parseQuantity(value as Written, column.dimension);
  return "value" in parsed ? parsed.value : value;
}

export function isSame(column: Column, a: unknown, b: unknown): boolean {
  const [x, y] = [sizeOf(column, a), sizeOf(column, b)];
  return x === y || (typeof x === "number" && typeof y === "number" && Math.abs(x - y) <= SAME_WITHIN * Math.abs(x));
}

/** Why one cell cannot stand for what the site has. */
function obstacle(column: Column, document: SiteDocument): string | undefined {
  const values = pathsOf(column, document).map((path) => valueAt(document, path));
  if (column.path.startsWith("penstock") && values.length > 1) return "the penstock has several segments";
  if (values.some((value) => !isSame(column, value, values[0]))) return "the site's units differ in it";
  return typeof values[0] === "object" ? "the site has a list there" : undefined;
}

/** Undefined where the site has no value, or more than one. */
export function cellOf(column: Column, { document, group }: SheetSite): Written | undefined {
  if (column.path === GROUP) return group ?? undefined;
  if (column.path === UNIT_COUNT) return document.units.length;
  if (obstacle(column, document)) return undefined;
  return valueAt(document, pathsOf(column, document)[0] ?? []) as Written | undefined;
}

/** A quantity as a bare number in its heading's unit. */
export function inHeadingUnit(column: Column, value: Written | undefined): Written | undefined {
  if (column.kind !== "quantity" || value === undefined) return value;
  return Number(((sizeOf(column, value) as number) / (unitFactor(column.unit, column.dimension) ?? 1)).toPrecision(12));
}

function withUnits(document: SiteDocument, count: Written): SiteDocument {
  const units = [...document.units];
  if (!Number.isInteger(count) || Number(count) < 1 || Number(count) > MOST_UNITS)
    throw new InputError(`is ${count}; it must be a whole number from 1 to ${MOST_UNITS}`);
  if (Number(count) < units.length) throw new InputError("is fewer than the site has; remove a unit on its own form");
  for (let number = 1; units.length < Number(count); number++) {
    const id = `g${number}`;
    if (!units.some((unit) => unit.id === id)) units.push({ ...(units.at(-1) as SiteDocument["units"][number]), id });
  }
  return { ...document, units };
}

/** Throws an `InputError` whose message follows the column's name. */
export function withCell(column: Column, site: SheetSite, value: Written): SheetSite {
  if (column.path === GROUP) {
    if (String(value).length > 100) throw new InputError("must be at most 100 characters long");
    return { ...site, group: String(value) };
  }
  if (column.path === UNIT_COUNT) return { ...site, document: withUnits(site.document, value) };
  const why = obstacle(column, site.document);
  if (why) throw new InputError(`cannot be set from one cell, since ${why}; leave it empty, and use the site's form`);
  let { document } = site;
  if (column.path.startsWith("penstock") && !document.penstock) document = { ...document, penstock: [] };
  for (const path of pathsOf(column, document)) document = withValue(document, path, value);
  return { ...site, document };
}
