import { type Dimension, type FieldPath, valueAt } from "@headrace/protocol";
import type { Option } from "@/kit";

/** Reads a dotted path: `item` in the list's item that holds the field, and `site` from the top of the file. */
type Applies = (at: { item: (path: string) => unknown; site: (path: string) => unknown }) => boolean;

/** A field of the form. `path` is dotted, from the site file's top or from a list's item. */
export type FieldSpec = { path: string; label: string; hint?: string; applies?: Applies | undefined } & (
  | { kind: "text" | "number" | "date" | "timezone" | "flag" }
  | { kind: "choice"; options: Option[]; isNumeric?: boolean }
  | { kind: "quantity"; dimension: Dimension; units: string[] }
);

export const measured =
  (dimension: Dimension, ...units: string[]) =>
  (path: string, label: string, hint?: string): FieldSpec => ({
    kind: "quantity",
    dimension,
    units,
    path,
    label,
    hint,
  });

export const named = (names: Record<string, string>): Option[] =>
  Object.entries(names).map(([value, label]) => ({ value, label }));

export const choice = (path: string, label: string, options: Option[]): FieldSpec => ({
  kind: "choice",
  path,
  label,
  options,
});

/** Fields that only some plants have. */
export const where = (applies: Applies, ...fields: FieldSpec[]): FieldSpec[] =>
  fields.map((field) => ({ ...field, applies: (at) => applies(at) && (field.applies?.(at) ?? true) }));

export const pathOf = (spec: FieldSpec, under: FieldPath): FieldPath => [...under, ...spec.path.split(".")];

export const appliesTo = ({ applies }: Pick<FieldSpec, "applies">, document: unknown, under: FieldPath = []): boolean =>
  applies?.({
    item: (path) => valueAt(document, [...under, ...path.split(".")]),
    site: (path) => valueAt(document, path.split(".")),
  }) ?? true;

/** A field that does not apply stays in sight while it has a value, as a site file can give it, so that it can be cleared. */
export const isShown = (spec: FieldSpec, document: unknown, under: FieldPath = []): boolean =>
  appliesTo(spec, document, under) || valueAt(document, pathOf(spec, under)) !== undefined;

/** A list of the file, which may be anything while it is being typed. */
export function itemsAt(document: unknown, path: FieldPath): object[] {
  const items = valueAt(document, path);
  return Array.isArray(items) ? items : [];
}
