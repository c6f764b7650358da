import { InputError } from "@headrace/protocol";
import { addDays, dayStart } from "../report/calendar";

/** Epoch milliseconds; `to` is not included. */
export interface TimeRange {
  from: number;
  to: number;
}

const isDate = (text: string): boolean => new Date(text).toJSON()?.slice(0, 10) === text;

/** Reads `2026-02-01..2026-02-07`, or one date: days in the site's zone, both included. `flag` is for messages. */
export function parseDateRange(text: string, timezone: string, flag: string): TimeRange {
  const [first = "", last = first, ...extra] = text.split("..").map((part) => part.trim());
  if (!isDate(first) || !isDate(last) || extra.length > 0) {
    throw new InputError(`${flag} is "${text}"; give the first and last day, as in 2026-02-01..2026-02-07`);
  }
  if (last < first) throw new InputError(`${flag} ends before it starts; write ${last}..${first}`);
  return { from: dayStart(first, timezone), to: dayStart(addDays(last, 1), timezone) };
}
