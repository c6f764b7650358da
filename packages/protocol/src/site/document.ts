import type { FieldPath } from "./site-fault";

type Branch = Record<PropertyKey, unknown>;

const isBranch = (value: unknown): value is Branch => typeof value === "object" && value !== null;

export const valueAt = (document: unknown, path: FieldPath): unknown =>
  path.reduce<unknown>((branch, key) => (isBranch(branch) ? branch[key] : undefined), document);

function replaced(branch: unknown, [key, ...rest]: FieldPath, value: unknown): unknown {
  if (key === undefined) return value;
  const child = replaced(valueAt(branch, [key]), rest, value);
  if (Array.isArray(branch)) return Object.assign([...branch], { [key]: child ?? {} });
  const entries = Object.entries({ ...(isBranch(branch) && branch), [key]: child }).filter(
    ([, kept]) => kept !== undefined,
  );
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/**
 * A copy with one value changed, and all that the form does not show left as it was. Undefined removes the value, and
 * any group that is then empty: a site whose pump fields are all blank has no pump.
 */
export function withValue<Document>(document: Document, path: FieldPath, value: unknown): Document {
  return (replaced(document, path, value) ?? {}) as Document;
}

function leavesOf(value: unknown, field: string): [string, string][] {
  if (!isBranch(value)) return value === undefined ? [] : [[field, String(value)]];
  return Object.entries(value).flatMap(([key, child]) =>
    leavesOf(child, Array.isArray(value) ? `${field}[${key}]` : [field, key].filter(Boolean).join(".")),
  );
}

/** What differs between two site files, one line a field. */
export function changesBetween(before: unknown, after: unknown): string[] {
  const [was, is] = [new Map(leavesOf(before, "")), new Map(leavesOf(after, ""))];
  return [...new Set([...is.keys(), ...was.keys()])]
    .filter((field) => was.get(field) !== is.get(field))
    .map((field) => `${field}: ${was.get(field) ?? "not given"} → ${is.get(field) ?? "not given"}`);
}

/** An id made from a name: `Òkè Hill 2` gives `oke-hill-2`. */
export function idFor(name: string): string {
  const letters = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return (letters.match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 64);
}
