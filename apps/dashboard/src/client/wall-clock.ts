import { utcOffset } from "@headrace/protocol";

/** A time as a `datetime-local` field holds it, `2026-02-01T10:00`, on the clocks of a zone. */
export function toWallClock(time: number, timeZone: string): string {
  // Sweden writes dates and times in ISO order.
  return new Date(time).toLocaleString("sv-SE", { timeZone }).replace(" ", "T").slice(0, 16);
}

/** Epoch milliseconds for a `datetime-local` field's text, read on the clocks of a zone. NaN if it is no time. */
export function fromWallClock(text: string, timeZone: string): number {
  const asUtc = Date.parse(`${text}Z`);
  if (Number.isNaN(asUtc)) return asUtc;
  // The second round corrects a first guess that fell on the other side of a clock change.
  return asUtc - utcOffset(asUtc - utcOffset(asUtc, timeZone), timeZone);
}
