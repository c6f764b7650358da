import { loadSite, siteFaults, waterPower } from "@headrace/design-model";
import {
  formatPower,
  InputError,
  idFor,
  type SiteDocument,
  type SiteFault,
  type SiteSheetRow,
  spokenAs,
} from "@headrace/protocol";
import { currentRevision, type SiteRecord } from "../../registry/sites/site-record";
import { COLUMNS, type Column, GROUP, UNIT_COUNT } from "./columns";
import type { SheetRow } from "./read-sheet";
import { cellOf, isSame, type SheetSite, withCell } from "./site-cells";

/** A generator's rating over the power in its water. Outside this, one of the three figures has the wrong unit. */
const RATING_SHARE = { least: 0.1, most: 3 };
const [ID, NAME] = COLUMNS as [Column, Column];
/** The count last, so that new units are copies of the finished one. */
const IN_ORDER = COLUMNS.toSorted((a, b) => Number(a.path === UNIT_COUNT) - Number(b.path === UNIT_COUNT));

export interface PlannedRow {
  shown: SiteSheetRow;
  /** What to save; each is absent where it stays as it is. */
  document?: SiteDocument | undefined;
  group?: string | undefined;
}

export const sheetSiteOf = (record: SiteRecord): SheetSite => ({
  document: currentRevision(record).document,
  group: record.group,
});

const blankSite = (id: string): SheetSite => ({
  document: { version: 1, id, units: [{ id: "g1", turbine: {}, generator: {} }] } as SiteDocument,
  group: null,
});

const columnAt = ({ path }: SiteFault): Column | undefined =>
  COLUMNS.find((column) => column.path === path.map((step) => (typeof step === "number" ? "*" : step)).join("."));

function ratingWarnings(document: SiteDocument): string[] {
  const { grossHead, units } = loadSite(document);
  return units.slice(0, 1).flatMap(({ designFlow, generator: { ratedPower } }) => {
    const water = waterPower(grossHead, designFlow);
    if (ratedPower >= RATING_SHARE.least * water && ratedPower <= RATING_SHARE.most * water) return [];
    return `The rated power is ${formatPower(ratedPower)}, but the head and flow hold ${formatPower(water)}. Check their units.`;
  });
}

/** Works out what each row of one sheet would do to the fleet. */
export class RowPlanner {
  private readonly byId = new Map<string, SiteRecord>();
  private readonly byLowerId = new Map<string, SiteRecord>();
  private readonly byName = new Map<string, SiteRecord[]>();
  /** Access goes by a group's exact name, so "north" must not stand beside "North". */
  private readonly groups = new Map<string, string>();
  private readonly exactGroups = new Set<string>();
  private readonly lines = new Map<string, number>();

  constructor(records: SiteRecord[]) {
    for (const record of records) {
      const name = spokenAs(record.site.name);
      this.byId.set(record.id, record);
      this.byLowerId.set(record.id.toLowerCase(), record);
      this.byName.set(name, [...(this.byName.get(name) ?? []), record]);
      if (record.group === null) continue;
      this.groups.set(spokenAs(record.group), record.group);
      this.exactGroups.add(record.group);
    }
  }

  plan(row: SheetRow): PlannedRow {
    const { line, values } = row;
    const { id, problem } = this.identify(row);
    const record = this.byId.get(id);
    const name = String(values.get(NAME) ?? record?.site.name ?? "");
    const shown: SiteSheetRow = { line, id, name, outcome: "problem", changes: [], problems: [], warnings: [] };
    if (problem) return { shown: { ...shown, problems: [problem] } };

    const before = record ? sheetSiteOf(record) : blankSite(id);
    const faults = new Map(row.faults);
    let site = before;
    for (const column of IN_ORDER) {
      const given = values.get(column);
      if (given === undefined || column === ID) continue;
      const [from, to] = [cellOf(column, before), column.path === GROUP ? this.groupFor(String(given)) : given];
      if (isSame(column, from, to)) continue;
      try {
        site = withCell(column, site, to);
        shown.changes.push({ column: column.heading, from: record ? (from?.toString() ?? null) : null, to: `${to}` });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.set(column, error.message);
      }
    }
    const isRevised = !record || site.document !== before.document;
    for (const fault of isRevised ? siteFaults(site.document) : []) {
      const column = columnAt(fault);
      if (!column) shown.problems.push(`${fault.field} ${fault.message}`);
      else if (!faults.has(column)) faults.set(column, fault.message);
    }
    shown.problems.unshift(...[...faults].map(([{ heading }, message]) => `${heading} ${message}`));
    if (shown.problems.length > 0) return { shown };

    shown.outcome = record ? (shown.changes.length > 0 ? "update" : "same") : "create";
    if (isRevised) shown.warnings.push(...ratingWarnings(site.document));
    if (record && record.archivedAt !== null) shown.warnings.push("This site is archived, and stays so.");
    const group = site.group === before.group ? undefined : (site.group ?? undefined);
    return { shown, document: isRevised ? site.document : undefined, group };
  }

  private groupFor(given: string): string {
    const group = this.exactGroups.has(given) ? given : (this.groups.get(spokenAs(given)) ?? given);
    this.groups.set(spokenAs(given), group);
    return group;
  }

  private identify({ line, values, isTooWide }: SheetRow): { id: string; problem?: string } {
    const [given, name = ""] = [values.get(ID)?.toString(), values.get(NAME)?.toString()];
    const namesakes = given === undefined ? (this.byName.get(spokenAs(name)) ?? []) : [];
    const id = given ?? namesakes[0]?.id ?? idFor(name);
    const refuse = (problem: string) => ({ id, problem });
    if (isTooWide) return refuse("The row has more cells than there are headings. Put quotes round text with a comma.");
    if (id === "") return refuse(name ? "No id can be made from this name; give an Id." : "Give a Name or an Id.");
    if (namesakes.length > 1) return refuse("Several sites have this name; give the Id of the one that you mean.");
    const other = this.byLowerId.get(id.toLowerCase());
    const isThatSite = given === undefined ? namesakes.length > 0 : this.byId.has(id);
    if (other && !isThatSite) {
      return refuse(`The site "${other.site.name}" has the id ${other.id}. Give that Id to change it, or another one.`);
    }
    const key = isThatSite ? `site ${id}` : id.toLowerCase();
    const earlier = this.lines.get(key);
    if (earlier !== undefined) return refuse(`Row ${earlier} has the same id, ${id}. Give each site its own Id.`);
    this.lines.set(key, line);
    return { id };
  }
}
