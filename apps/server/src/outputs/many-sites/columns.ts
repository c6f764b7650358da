import { folded, splitLabel } from "@headrace/logfiles/table";
import { type Dimension, LANGUAGES, PIPE_MATERIALS, SCHEMES, TURBINE_TYPES, unitFactor } from "@headrace/protocol";

type Kind =
  | { kind: "text" | "number" | "date" }
  /** `sides` holds the letter of the positive side, then that of the negative one. */
  | { kind: "degrees"; sides: "NS" | "EW" }
  | { kind: "choice"; options: readonly string[]; synonyms?: Record<string, string> | undefined }
  | { kind: "quantity"; dimension: Dimension; unit: string };

/** A column of the sheet of sites. In `path`, `*` stands for every item of a list. */
export type Column = { heading: string; path: string; note: string; aliases: string[] } & Kind;

const [text, number, date] = [{ kind: "text" }, { kind: "number" }, { kind: "date" }] as const;
const measured = (dimension: Dimension, unit: string) => ({ kind: "quantity", dimension, unit }) as const;
const degrees = (sides: "NS" | "EW") => ({ kind: "degrees", sides }) as const;
const oneOf = (options: readonly string[], synonyms?: Record<string, string>) =>
  ({ kind: "choice", options, synonyms }) as const;

const column = (heading: string, path: string, kind: Kind, note: string, ...aliases: string[]): Column => ({
  heading,
  path,
  note,
  aliases,
  ...kind,
});

/** These two are no part of the site file. */
export const GROUP = "(group)";
export const UNIT_COUNT = "(units)";

// biome-ignore format: one column a line reads as a table
export const COLUMNS: Column[] = [
  column("Id", "id", text, "Finds the site to change. If it is empty, the name finds the site, or gives a new one its id.", "site id"),
  column("Name", "name", text, "Needed for a new site.", "site", "site name", "plant", "plant name", "name of site", "name of plant"),
  column("Group", GROUP, text, "Such as a district or an owner. A group is made when it is first named."),
  column("Time zone", "timezone", text, "Needed for a new site. Such as Africa/Lagos or Asia/Kathmandu."),
  column("Latitude", "location.latitude", degrees("NS"), "In degrees. South is negative, or has an S.", "lat"),
  column("Longitude", "location.longitude", degrees("EW"), "West is negative, or has a W.", "lon", "lng", "long"),
  column("Households", "households", number, "How many the plant serves.", "homes", "number of households", "no. of households"),
  column("Language", "language", oneOf(LANGUAGES, { english: "en", french: "fr", spanish: "es", nepali: "ne", hausa: "ha" }), "Of its public page and its PDF's first page."),
  column("Scheme", "scheme", oneOf(SCHEMES, { inpipe: "inline", ror: "run-of-river" }), "Needed for a new site.", "scheme type"),
  column("Gross head", "grossHead", measured("length", "m"), "Needed for a new site.", "head"),
  column("Units", UNIT_COUNT, number, "How many like units the plant has. The columns about a unit apply to each.", "number of units"),
  column("Design flow", "units.*.designFlow", measured("flow", "L/s"), "Needed for a new site. Of one unit.", "flow", "design discharge", "discharge"),
  column("Turbine", "units.*.turbine.type", oneOf(TURBINE_TYPES, { archimedesscrew: "screw", pumpasturbine: "pump", pat: "pump", banki: "crossflow", michellbanki: "crossflow" }), "Needed for a new site.", "turbine type", "type of turbine"),
  column("Nozzle diameter", "units.*.turbine.nozzleDiameter", measured("length", "mm"), "Of a Pelton or Turgo. It gives the flow with no meter."),
  column("Jets", "units.*.turbine.jets", number, "Of a Pelton or Turgo."),
  column("Runner diameter", "units.*.turbine.runnerDiameter", measured("length", "mm"), ""),
  column("Drive", "units.*.drive.type", oneOf(["direct", "belt", "gear"], { gearbox: "gear" }), "", "drive type"),
  column("Drive ratio", "units.*.drive.ratio", number, "Generator speed over turbine speed."),
  column("Generator", "units.*.generator.type", oneOf(["ac", "dc"], { synchronous: "ac", induction: "ac" }), "Needed for a new site.", "generator type"),
  column("Rated power", "units.*.generator.ratedPower", measured("power", "kW"), "Needed for a new site. Of one unit.", "rating"),
  column("Rated voltage", "units.*.generator.ratedVoltage", measured("voltage", "V"), "", "voltage"),
  column("Rated speed", "units.*.generator.ratedSpeed", measured("speed", "rpm"), "Of the generator."),
  column("Frequency", "units.*.generator.frequency", measured("frequency", "Hz"), "50 Hz if it is not given."),
  column("Phases", "units.*.generator.phases", number, "1 or 3."),
  column("Penstock length", "penstock.*.length", measured("length", "m"), "A penstock of several segments is changed on the site's own form."),
  column("Penstock diameter", "penstock.*.diameter", measured("length", "mm"), "The inner diameter."),
  column("Penstock material", "penstock.*.material", oneOf(PIPE_MATERIALS), ""),
  column("Upper tank depth", "tanks.upper.height", measured("length", "m"), "Of the water in the full forebay or tank.", "forebay depth"),
  column("Upper tank area", "tanks.upper.area", measured("area", "m2"), "", "forebay area"),
  column("Currency", "economics.currency", text, "Three letters, such as NGN. Needed with a tariff or a date of commissioning."),
  column("Tariff", "economics.tariff", number, "The price of a kWh.", "price of a kWh"),
  column("Commissioned", "economics.commissioned", date, "A date, such as 2026-03-01."),
  column("Alert when silent for", "monitoring.noDataAfter", measured("duration", "h"), "Allow days where readings are taken by hand."),
];

/** The form in which headings and choices are compared. */
export const squeezed = (words: string): string => folded(words).replace(/[^\p{L}\p{N}]/gu, "");

const BY_NAME = new Map(
  COLUMNS.flatMap((each) => [each.heading, each.path, ...each.aliases].map((name) => [squeezed(name), each])),
);

export const headingOf = (each: Column): string =>
  each.kind === "quantity" ? `${each.heading} [${each.unit}]` : each.heading;

/** Knows `Gross head [m]`, `gross_head`, `Head (ft)` and `head_m`. */
export function columnFor(heading: string): { column: Column; unit: string | null } | undefined {
  const { label, unit } = splitLabel(heading);
  const named = BY_NAME.get(squeezed(label));
  if (named) return { column: named, unit };
  const [, start = "", end = ""] = /^(.+)[ _,]([^ _,]+)$/.exec(label) ?? [];
  const found = BY_NAME.get(squeezed(start));
  return found?.kind === "quantity" && unitFactor(end, found.dimension) ? { column: found, unit: end } : undefined;
}
