// No zod here: the dashboard's fleet page loads this file.
import type { FleetList } from "./fleet-list";
import type { FleetSite } from "./sites";

/** Only the fields that changed. */
export type FleetPatch = Pick<FleetSite, "id"> & Partial<FleetSite>;

/** What differs from the page last sent. The two lists are given by id, and a row that is new to the page is whole. */
export interface FleetListChange extends Partial<Omit<FleetList, "sites" | "attention">> {
  sites?: string[];
  attention?: string[];
  rows?: FleetPatch[];
}

/** The fields of `after` that differ. Both are plain data, made by the same code. */
function changedFields<Data extends object>(before: Data | undefined, after: Data): Partial<Data> {
  const differs = (key: keyof Data): boolean =>
    before?.[key] !== after[key] && JSON.stringify(before?.[key]) !== JSON.stringify(after[key]);
  const keys = (Object.keys(after) as (keyof Data)[]).filter(differs);
  return Object.fromEntries(keys.map((key) => [key, after[key]])) as Partial<Data>;
}

export function rowChange(before: FleetSite | undefined, row: FleetSite): FleetPatch | undefined {
  const fields = before === row ? {} : changedFields(before, row);
  return Object.keys(fields).length > 0 ? { id: row.id, ...fields } : undefined;
}

const rowsOf = (list: FleetList | undefined): Map<string, FleetSite> =>
  new Map(list ? [...list.attention, ...list.sites].map((row) => [row.id, row]) : []);

const outline = (list: FleetList) => ({
  ...list,
  sites: list.sites.map(({ id }) => id),
  attention: list.attention.map(({ id }) => id),
});

export function listChange(before: FleetList | undefined, after: FleetList): FleetListChange {
  const known = rowsOf(before);
  const rows = [...rowsOf(after).values()].flatMap((row) => rowChange(known.get(row.id), row) ?? []);
  return { ...changedFields(before && outline(before), outline(after)), ...(rows.length > 0 && { rows }) };
}

/** A row that did not change keeps its identity, and so is not rendered again. */
export function withListChange(before: FleetList | undefined, { rows = [], ...change }: FleetListChange): FleetList {
  const known = rowsOf(before);
  for (const patch of rows) known.set(patch.id, { ...known.get(patch.id), ...patch } as FleetSite);
  const after = { ...(before && outline(before)), ...change } as ReturnType<typeof outline>;
  const named = (ids: string[]): FleetSite[] => ids.flatMap((id) => known.get(id) ?? []);
  return { ...after, sites: named(after.sites), attention: named(after.attention) };
}
