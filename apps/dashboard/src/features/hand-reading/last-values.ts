import { formatDateTime, HOUR, type Reading, t } from "@headrace/protocol";
import { asTyped, type ReadingField } from "./fields";

interface Known {
  time: number;
  value: number;
}

/** A generator may run a little above its plate. */
const OVER_RATING = 1.2;
/** A meter's dial is read to the whole kWh at worst. */
const DIAL_WH = 1000;

const valuesOf = (known: Reading[], key: string): Known[] =>
  known
    .flatMap(({ time, values }) => (values[key] === undefined ? [] : { time, value: values[key] }))
    .sort((a, b) => a.time - b.time);

const lastBefore = (known: Reading[], key: string, time: number): Known | undefined =>
  valuesOf(known, key).findLast((other) => other.time < time);

/** With all its digits, as a meter's must be compared. */
const written = (field: ReadingField, value: number): string => `${asTyped(field, value, 9)} ${field.unit}`.trimEnd();

function describe(field: ReadingField, { time, value }: Known, zone: string): string {
  const shown = field.dimension === "energy" ? value : Number(value.toPrecision(5));
  return t("{amount} on {time}", { amount: written(field, shown), time: formatDateTime(time, zone) });
}

/** What a field last showed before a time. */
export function lastValueHint(field: ReadingField, known: Reading[], time: number, zone: string): string | undefined {
  const last = lastBefore(known, field.key, time);
  return last && t("Last: {reading}", { reading: describe(field, last, zone) });
}

/** What is odd about a reading's energy meters, beside the readings before and after it. */
export function meterDoubts(
  fields: ReadingField[],
  { time, values }: Reading,
  known: Reading[],
  { ratedPower, timezone }: { ratedPower: number; timezone: string },
): string[] {
  return fields.flatMap((field) => {
    const value = values[field.key];
    if (field.dimension !== "energy" || value === undefined) return [];
    const last = lastBefore(known, field.key, time);
    const next = valuesOf(known, field.key).find((other) => other.time > time);
    if (last && value < last.value) {
      return t(
        "The meter shows less than last time ({reading}). Check the digits. Save it only if the meter is new, or the last value was wrong.",
        { reading: describe(field, last, timezone) },
      );
    }
    if (next && value > next.value)
      return t("The meter shows more than it did later ({reading}).", { reading: describe(field, next, timezone) });
    if (!last || value - last.value <= (OVER_RATING * ratedPower * (time - last.time)) / HOUR + DIAL_WH) return [];
    return t("That is {amount} more than last time ({reading}), which is more than this plant can make.", {
      amount: written(field, value - last.value),
      reading: describe(field, last, timezone),
    });
  });
}
