import { type FieldPath, type SiteDocument, type SiteFault, valueAt, withValue } from "@headrace/protocol";
import { LIMIT_FIELDS, THRESHOLDS, thresholdFields } from "./alert-fields";
import { appliesTo, type FieldSpec, itemsAt, pathOf } from "./field-spec";
import { OPTIONAL_SECTIONS, PIPE_FIELDS, SITE_FIELDS, unitFields } from "./form-fields";

interface PlacedField {
  spec: FieldSpec;
  under: FieldPath;
  /** Such as `Unit 2`, where the label alone would not say which is meant. */
  item?: string | undefined;
}

function fieldsOf(document: SiteDocument): PlacedField[] {
  const listed = (list: FieldPath, noun: string, specs: (item: object) => FieldSpec[]): PlacedField[] =>
    itemsAt(document, list).flatMap((item, index, all) => {
      const name = all.length > 1 || list[0] !== "units" ? `${noun} ${index + 1}` : undefined;
      return specs(item).map((spec) => ({ spec, under: [...list, index], item: name }));
    });
  const top = [...SITE_FIELDS, ...OPTIONAL_SECTIONS.flatMap(({ fields }) => fields), ...LIMIT_FIELDS];
  return [
    ...listed(["penstock"], "Segment", () => PIPE_FIELDS),
    ...listed(["units"], "Unit", () => unitFields(document)),
    ...top.map((spec) => ({ spec, under: [] })),
    ...listed(THRESHOLDS, "Threshold", (item) => thresholdFields(document, item)),
  ];
}

/**
 * Follows a change of one field. Values that cease to apply, such as a nozzle once the turbine is a Francis, leave the
 * file for the `shelf`, and come back from it if the change is undone.
 */
export function withOnlyWhatApplies(
  before: SiteDocument,
  after: SiteDocument,
  shelf: Map<string, unknown>,
): SiteDocument {
  let document = after;
  for (const { spec, under } of fieldsOf(after)) {
    const [did, does] = [appliesTo(spec, before, under), appliesTo(spec, document, under)];
    const path = pathOf(spec, under);
    const [key, value] = [path.join("."), valueAt(document, path)];
    if (did && !does) shelf.set(key, value);
    if (did && !does && value !== undefined) document = withValue(document, path, undefined);
    if (!did && does && value === undefined && shelf.get(key) !== undefined)
      document = withValue(document, path, shelf.get(key));
  }
  return document;
}

/** Whether the fault is only that something has not been typed yet. */
export function isUnfinished({ path }: SiteFault, document: SiteDocument): boolean {
  const isBlank = (at: FieldPath): boolean => (valueAt(document, at) ?? "") === "";
  const isThreshold = path[1] === THRESHOLDS[1] && path.at(-1) === "channel";
  return isThreshold ? ["above", "below"].every((side) => isBlank([...path.slice(0, -1), side])) : isBlank(path);
}

/** A fault in the form's own words, where the form has its field. */
export function describeFault(fault: SiteFault, document: SiteDocument): string {
  const found = fieldsOf(document).find(({ spec, under }) => pathOf(spec, under).join() === fault.path.join());
  if (!found) return `${fault.field} ${fault.message}`;
  return `${found.item ? `${found.item}: ` : ""}${found.spec.label} ${fault.message}`;
}

/** An example's machines and waterway. Its place, river, users, money and test results would be untrue of another plant. */
export function designOf(example: SiteDocument, timezone: string): SiteDocument {
  const { description, location, altitude, waterTemperature, river, tailwater, ...rest } = example;
  const { households, load, economics, monitoring, datum, ...design } = rest;
  return { ...design, name: "", id: "", timezone, units: design.units.map(({ tests, ...unit }) => unit) };
}
