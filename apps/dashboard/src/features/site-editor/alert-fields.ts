import {
  CHANNELS,
  channelKeysOf,
  channelLabel,
  type FieldPath,
  type Monitoring,
  ownChannel,
  parseChannelKey,
  type SiteDocument,
  UNITS,
  valueAt,
} from "@headrace/protocol";
import { choice, type FieldSpec, itemsAt, measured, named, where } from "./field-spec";

const share = measured("ratio", "%");
const time = (...units: string[]) => measured("duration", ...units);

type At = Parameters<NonNullable<FieldSpec["applies"]>>[0];
const anyGenerator = ({ site }: At, test: (generator: Record<string, unknown>) => boolean): boolean =>
  itemsAt(site("units"), []).some((unit) => test({ ...(valueAt(unit, ["generator"]) as object) }));
const hasTank = ({ site }: At): boolean => site("tanks.upper") !== undefined;
const hasBattery = (at: At): boolean =>
  Boolean(at.site("battery") ?? at.site("charger")) || anyGenerator(at, ({ type }) => type === "dc");
const hasRatedVoltage = (at: At): boolean => anyGenerator(at, ({ ratedVoltage }) => ratedVoltage !== undefined);
const isAc = (at: At): boolean => anyGenerator(at, ({ type }) => type === "ac");

export const LIMIT_FIELDS: FieldSpec[] = [
  time("min", "h", "d")("monitoring.noDataAfter", "Alert when silent for", "Allow days for readings taken by hand"),
  share("monitoring.smallestDrop", "Smallest loss to alert", "3% if empty"),
  time("h", "min", "d")("monitoring.routineStop", "Longest routine stop", "Learned from the plant if empty"),
  share("monitoring.overspeed", "Overspeed above", "Of the usual speed; 130% if empty"),
  ...where(hasTank, share("monitoring.lowWater", "Low water below", "Of the upper tank; 15% if empty")),
  ...where(hasBattery, share("monitoring.lowBattery", "Low battery below", "20% if empty")),
  ...where(
    hasRatedVoltage,
    share("monitoring.voltageBand.below", "Voltage may fall by", "15% if empty"),
    share("monitoring.voltageBand.above", "Voltage may rise by", "10% if empty; 30% for DC"),
  ),
  ...where(
    isAc,
    share("monitoring.frequencyBand.below", "Frequency may fall by", "2% if empty"),
    share("monitoring.frequencyBand.above", "Frequency may rise by", "2% if empty"),
  ),
  time("d", "h")("monitoring.baseline.learnFor", "Learn what is normal for", "7 days if empty"),
];

type MutableKind = NonNullable<Monitoring["mute"]>[number];

/** The alerts that can be turned off, and the plants that can have each. */
export const MUTABLE: Record<MutableKind, FieldSpec["applies"]> = {
  stopped: undefined,
  "low-water": undefined,
  "tank-overflow": ({ site }) => site("tanks") !== undefined,
  "voltage-out-of-band": hasRatedVoltage,
  "frequency-out-of-band": isAc,
  "pump-not-filling": ({ site }) => site("pump") !== undefined,
  "low-battery": hasBattery,
  "above-baseline": undefined,
};

export const THRESHOLDS: FieldPath = ["monitoring", "thresholds"];

/** Where the unit on the wire is not the one in which people think. */
const FIRST_UNITS: Record<string, string> = { flow: "L/s", pressure: "bar", power: "kW", energy: "kWh", ratio: "%" };

/** A threshold's fields. Its limits are in the units of its channel. */
export function thresholdFields(document: SiteDocument, threshold: object): FieldSpec[] {
  const site = { units: itemsAt(document, ["units"]) as SiteDocument["units"], channels: document.channels };
  const key = String(valueAt(threshold, ["channel"]) ?? "");
  const channel = parseChannelKey(key)?.channel;
  function limit(path: string, label: string, hint?: string): FieldSpec {
    if (!channel) return { kind: "number", path, label, hint: hint ?? ownChannel(site, key)?.unit };
    const { dimension } = CHANNELS[channel];
    const units = Object.keys(UNITS[dimension]);
    return measured(dimension, FIRST_UNITS[dimension] ?? units[0] ?? "", ...units)(path, label, hint);
  }
  const channels = channelKeysOf(site).map((value) => ({ value, label: channelLabel(value, site) }));
  return [
    choice("channel", "Channel", channels),
    limit("above", "Alert above"),
    limit("below", "Alert below"),
    time("min", "s", "h")("delay", "For at least", "1 minute if empty"),
    limit("deadband", "Clears when back by", "2% of the limit if empty"),
    choice("severity", "Severity", named({ "": "Warning", critical: "Critical", info: "For information" })),
    { kind: "text", path: "name", label: "Alert's name", hint: "If you want one" },
    { kind: "flag", path: "whileRunning", label: "Only while the plant runs" },
  ];
}
