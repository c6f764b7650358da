/** What the site's clocks show at this time, as a `datetime-local` field holds it. */
export function toSiteTime(time: number, timeZone: string): string {
  // Swedish writes dates and times as ISO 8601 does.
  return new Date(time).toLocaleString("sv-SE", { timeZone }).replace(" ", "T").slice(0, 16);
}

/** The instant, in ISO 8601, at which the site's clocks show a `datetime-local` field's value. */
export function fromSiteTime(local: string, timeZone: string): string {
  const wanted = Date.parse(`${local}Z`);
  const correct = (guess: number): number => guess + wanted - Date.parse(`${toSiteTime(guess, timeZone)}Z`);
  // Twice, in case the first guess falls on the other side of a clock change.
  return new Date(correct(correct(wanted))).toISOString();
}
