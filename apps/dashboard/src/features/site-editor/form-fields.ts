import {
  CANAL_LININGS,
  LANGUAGE_TABLE,
  LANGUAGES,
  PIPE_MATERIALS,
  type Scheme,
  type TurbineType,
  valueAt,
  WHEEL_TYPES,
} from "@headrace/protocol";
import { SCHEME_NAMES, TURBINE_NAMES } from "../fleet/wording";
import { choice, type FieldSpec, itemsAt, measured, named, where } from "./field-spec";

export const LENGTH_UNITS = ["m", "ft", "km"];
export const FLOW_UNITS = ["L/s", "m3/s", "L/min", "m3/h", "cfs", "gpm"];

const length = measured("length", ...LENGTH_UNITS);
const bore = measured("length", "mm", "m", "in");
const flow = measured("flow", ...FLOW_UNITS);
const power = measured("power", "kW", "W", "MW");
const area = measured("area", "m2", "ha", "km2", "ft2");

const onlyFor = (types: TurbineType[], ...fields: FieldSpec[]): FieldSpec[] =>
  where(({ item }) => types.includes(item("turbine.type") as TurbineType), ...fields);
const inSchemes = (schemes: Scheme[], ...fields: FieldSpec[]): FieldSpec[] =>
  where(({ site }) => schemes.includes(site("scheme") as Scheme), ...fields);
const given = (path: string, ...fields: FieldSpec[]): FieldSpec[] =>
  where(({ site }) => site(path) !== undefined, ...fields);

const PUMPED: Scheme[] = ["closed-loop", "pumped-storage"];
const ON_A_RIVER: Scheme[] = ["run-of-river", "storage", "overflow"];

const tank = (place: "upper" | "lower", name: string): FieldSpec[] => [
  length(`tanks.${place}.height`, `${name} depth when full`),
  ...where(({ site }) => !site(`tanks.${place}.diameter`), area(`tanks.${place}.area`, `${name} area`)),
  ...where(
    ({ site }) => !site(`tanks.${place}.area`),
    length(`tanks.${place}.diameter`, `${name} diameter`, "In place of the area"),
  ),
];

const NOT_KNOWN = { value: "", label: "Not known" };

export const SITE_FIELDS: FieldSpec[] = [
  { kind: "text", path: "name", label: "Name" },
  { kind: "text", path: "id", label: "Id", hint: "Used in addresses; it cannot be changed later" },
  choice("scheme", "Scheme", named(SCHEME_NAMES)),
  length("grossHead", "Gross head", "The fall, with the upper water full"),
  { kind: "timezone", path: "timezone", label: "Time zone" },
  { kind: "number", path: "location.latitude", label: "Latitude", hint: "For the map; south is negative" },
  { kind: "number", path: "location.longitude", label: "Longitude", hint: "West is negative" },
  { kind: "number", path: "households", label: "Households", hint: "How many the plant serves" },
  choice("language", "Language of the notice board", [
    { value: "", label: "Each reader's own" },
    ...LANGUAGES.map((value) => ({ value, label: LANGUAGE_TABLE[value].name })),
  ]),
];

export const PIPE_FIELDS: FieldSpec[] = [
  length("length", "Length"),
  bore("diameter", "Inner diameter"),
  choice("material", "Material", [NOT_KNOWN, ...PIPE_MATERIALS]),
  bore("wallThickness", "Wall thickness"),
  bore("roughness", "Roughness", "Leave it empty for a new pipe"),
];

const UNIT_FIELDS: FieldSpec[] = [
  choice("turbine.type", "Turbine", named(TURBINE_NAMES)),
  flow("designFlow", "Design flow"),
  bore("turbine.runnerDiameter", "Runner diameter"),
  ...onlyFor(
    ["pelton", "turgo"],
    bore("turbine.nozzleDiameter", "Nozzle diameter", "Gives the flow with no meter"),
    { kind: "number", path: "turbine.jets", label: "Jets" },
    ...where(
      ({ item }) => Number(item("turbine.jets")) > 1,
      choice(
        "turbine.jetControl",
        "Jets open",
        named({ "": "Not known", together: "Together", "one-at-a-time": "One at a time" }),
      ),
    ),
  ),
  ...onlyFor(["waterwheel"], choice("turbine.wheel", "Kind of wheel", [NOT_KNOWN, ...WHEEL_TYPES])),
  ...onlyFor(["screw"], measured("angle", "deg")("turbine.angle", "Slope")),
  ...onlyFor(
    ["pump"],
    flow("turbine.pump.flow", "Flow as a pump", "At the best point on its data sheet"),
    length("turbine.pump.head", "Head as a pump"),
    measured("speed", "rpm")("turbine.pump.speed", "Speed as a pump"),
    measured("ratio", "%")("turbine.pump.efficiency", "Efficiency as a pump"),
  ),
  choice("drive.type", "Drive", named({ "": "Not known", direct: "Direct", belt: "Belt", gear: "Gearbox" })),
  ...where(({ item }) => item("drive.type") === "belt" || item("drive.type") === "gear", {
    kind: "number",
    path: "drive.ratio",
    label: "Drive ratio",
    hint: "Generator speed over turbine speed",
  }),
  choice("generator.type", "Generator", named({ ac: "AC", dc: "DC" })),
  power("generator.ratedPower", "Rated power"),
  measured("voltage", "V", "kV")("generator.ratedVoltage", "Rated voltage"),
  measured("speed", "rpm")("generator.ratedSpeed", "Rated speed"),
  ...where(
    ({ item }) => item("generator.type") === "ac",
    measured("frequency", "Hz")("generator.frequency", "Frequency"),
    {
      kind: "choice",
      path: "generator.phases",
      label: "Phases",
      options: named({ "": "Not known", 1: "One", 3: "Three" }),
      isNumeric: true,
    },
  ),
];

/** Its id matters only where there are several units, and is never taken away. */
const UNIT_ID: FieldSpec = {
  kind: "text",
  path: "id",
  label: "Unit id",
  hint: "Prefixes its channels, as in g2.power",
};

export const unitFields = (document: unknown): FieldSpec[] =>
  itemsAt(document, ["units"]).length > 1 ? [...UNIT_FIELDS, UNIT_ID] : UNIT_FIELDS;

/** Parts that many plants lack. Each is folded away until it has a value. */
export const OPTIONAL_SECTIONS: { title: string; fields: FieldSpec[] }[] = [
  {
    title: "Tanks",
    fields: [
      ...inSchemes([...ON_A_RIVER, ...PUMPED], ...tank("upper", "Upper")),
      ...inSchemes(PUMPED, ...tank("lower", "Lower")),
    ],
  },
  {
    title: "Canal or flume",
    fields: inSchemes(
      ON_A_RIVER,
      length("canal.length", "Canal length", "Measure the gross head from the canal's intake"),
      length("canal.width", "Bed width"),
      length("canal.depth", "Depth of water"),
      choice("canal.lining", "Lining", [NOT_KNOWN, ...CANAL_LININGS]),
      length("canal.fall", "Fall"),
      measured("ratio", "%")("canal.seepage", "Seepage"),
    ),
  },
  {
    title: "Trash rack",
    fields: inSchemes(
      ON_A_RIVER,
      bore("trashRack.barWidth", "Bar width"),
      bore("trashRack.barSpacing", "Gap between bars"),
    ),
  },
  {
    title: "Cable, charger and limit",
    fields: [
      length("cable.length", "Cable length", "One way"),
      measured("area", "mm2")("cable.area", "Conductor size"),
      choice("cable.material", "Conductor", [NOT_KNOWN, "copper", "aluminium"]),
      measured("voltage", "V", "kV")("cable.voltage", "Cable voltage"),
      ...where(
        ({ site }) => itemsAt(site("units"), []).some((unit) => valueAt(unit, ["generator", "type"]) === "ac"),
        power("transformer.ratedPower", "Transformer rating"),
      ),
      choice(
        "charger.type",
        "Battery charger",
        named({ "": "None", mppt: "Tracking (MPPT)", diversion: "With a ballast" }),
      ),
      ...given("charger.type", power("charger.ratedPower", "Charger rating")),
      power("powerLimit", "Power or export limit"),
      ...where(
        ({ site }) => Boolean(site("cable") ?? site("transformer") ?? site("charger")),
        choice(
          "meter",
          "Power is metered",
          named({ "": "Not known", generator: "At the generator", delivery: "Where delivered" }),
        ),
      ),
    ],
  },
  {
    title: "Pump",
    fields: inSchemes(PUMPED, flow("pump.flow", "Pump flow"), power("pump.ratedPower", "Pump power")),
  },
  {
    title: "Solar, battery and load",
    fields: [
      power("solar.ratedPower", "Solar array"),
      measured("energy", "kWh", "Wh")("battery.capacity", "Battery capacity"),
      power("load.power", "Peak load"),
    ],
  },
  {
    title: "Money",
    fields: [
      { kind: "text", path: "economics.currency", label: "Currency", hint: "Three letters, such as NGN" },
      { kind: "number", path: "economics.tariff", label: "Price of a kWh" },
      { kind: "number", path: "economics.upkeepPerYear", label: "Upkeep a year" },
      { kind: "date", path: "economics.commissioned", label: "Commissioned" },
    ],
  },
];
