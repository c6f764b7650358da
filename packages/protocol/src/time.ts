/** Spans in milliseconds. `DAY` is 24 hours, which a local day is not when the clocks change. */
export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const offsetFormats = new Map<string, Intl.DateTimeFormat>();

/** A zone's lead on UTC at a time, in ms. Throws a `RangeError` if there is no such zone. */
export function utcOffset(time: number, timeZone: string): number {
  // Intl takes a name in any letter case, and each spelling would otherwise be kept.
  const key = timeZone.toLowerCase();
  let format = offsetFormats.get(key);
  if (!format) {
    format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    offsetFormats.set(key, format);
  }
  const [, sign, hours = 0, minutes = 0] = /GMT([+-])(\d+):(\d+)/.exec(format.format(time)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR + Number(minutes) * MINUTE);
}
