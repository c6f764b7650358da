import { type Dimension, formatChannel, parseChannelKey, unitFactor } from "@headrace/protocol";
import { z } from "zod";
import type { Place } from "../config/settings-file";
import { anyQuantity, dimensionOf, readQuantity } from "../config/values";
import type { Field } from "./driver";

/** More than any field instrument resolves. The digits beyond are a float's noise, and cost bytes on the link. */
const SIGNIFICANT_DIGITS = 6;
/** Decimals kept near zero, in wire units: finer than the smallest plant's instruments can tell. */
const DECIMALS: Partial<Record<Dimension, number>> = {
  speed: 2,
  pressure: 0,
  flow: 9,
  length: 5,
  current: 4,
  ratio: 4,
};
const USUAL_DECIMALS = 3;

/** What physics allows, with a margin for a sensor's own error. */
const POSSIBLE: Record<string, [number, number]> = {
  powerFactor: [-1.05, 1.05],
  opening: [-0.1, 1.1],
  batterySoc: [-0.05, 1.05],
  frequency: [0, 2000],
  upperLevel: [-0.5, 500],
  lowerLevel: [-0.5, 500],
};
/** Past a terawatt-hour or so, a number is a register misread. */
const ANY_VALUE: [number, number] = [-1e13, 1e13];

const point = z.strictObject({ reads: z.number(), is: anyQuantity });

export const conversionSettings = z.strictObject({
  field: z.string().optional(),
  scale: z.number().optional(),
  offset: z.number().optional(),
  /** Of the number after scale and offset. */
  unit: z.string().optional(),
  calibration: z.tuple([point, point], "must be two points, each { reads, is }").optional(),
  /** For a sensor above the water: its distance to the tank's floor. */
  distanceToFloor: anyQuantity.optional(),
  min: anyQuantity.optional(),
  max: anyQuantity.optional(),
});
export type ConversionSettings = z.output<typeof conversionSettings>;

export type Conversion = (number: number) => { value: number } | { problem: string };

function round(value: number, dimension: Dimension): number {
  // A meter's register is all in its last digits.
  const significant = dimension === "energy" ? value : Number(value.toPrecision(SIGNIFICANT_DIGITS));
  return Number(significant.toFixed(DECIMALS[dimension] ?? USUAL_DECIMALS)) + 0;
}

/** The straight line from the field's number to the channel's wire unit. */
function lineFor(
  settings: ConversionSettings,
  field: Field,
  dimension: Dimension,
  place: Place,
): (number: number) => number {
  const { calibration, scale = 1, offset = 0, unit = field.unit } = settings;
  if (calibration) {
    const here = place.at("calibration");
    if (settings.scale !== undefined || settings.offset !== undefined || settings.unit !== undefined) {
      throw here.fault("replaces scale, offset and unit; remove those, and give `is` its unit");
    }
    const [low, high] = calibration;
    if (low.reads === high.reads) throw here.fault("needs two different readings");
    const start = readQuantity(low.is, dimension, here.at(0, "is"));
    const slope = (readQuantity(high.is, dimension, here.at(1, "is")) - start) / (high.reads - low.reads);
    return (number) => start + slope * (number - low.reads);
  }
  const factor = unit === undefined ? 1 : unitFactor(unit, dimension);
  if (factor === undefined) {
    throw place.fault(
      `is read in "${unit}", which is not a unit of ${dimension}; give a \`unit\` or a \`calibration\``,
    );
  }
  return (number) => (number * scale + offset) * factor;
}

/** How a field's number becomes a channel's value. A number out of band gives a reason, and never a value. */
export function planConversion(key: string, settings: ConversionSettings, field: Field, place: Place): Conversion {
  const dimension = dimensionOf(key, place);
  const read = (name: "min" | "max" | "distanceToFloor"): number | undefined =>
    settings[name] === undefined ? undefined : readQuantity(settings[name], dimension, place.at(name));
  const line = lineFor(settings, field, dimension, place);
  if (settings.distanceToFloor !== undefined && dimension !== "length") {
    throw place.at("distanceToFloor").fault("is only for upperLevel and lowerLevel");
  }
  const floor = read("distanceToFloor");
  const [lowest, highest] = POSSIBLE[parseChannelKey(key)?.channel ?? ""] ?? ANY_VALUE;
  const [min, max] = [read("min") ?? lowest, read("max") ?? highest];
  if (min >= max) throw place.fault("has a `min` that is not below its `max`");
  const inFieldUnit = (number: number): string => `${Number(number.toPrecision(6))} ${field.unit ?? ""}`.trim();

  return (number) => {
    if (!Number.isFinite(number)) return { problem: "the instrument gives no number" };
    if (field.min !== undefined && number < field.min) {
      return { problem: `it reads ${inFieldUnit(number)}, below the sensor's least of ${inFieldUnit(field.min)}` };
    }
    if (field.max !== undefined && number > field.max) {
      return { problem: `it reads ${inFieldUnit(number)}, above the sensor's most of ${inFieldUnit(field.max)}` };
    }
    const value = round(floor === undefined ? line(number) : floor - line(number), dimension);
    if (value >= min && value <= max) return { value };
    const bound = value < min ? `below ${formatChannel(key, min)}` : `above ${formatChannel(key, max)}`;
    return { problem: `${formatChannel(key, value)} is ${bound}` };
  };
}
