/** Finite numbers in wire units by channel key (`power`, `g2.power`). A missing value is absent, never zero. */
export type Values = Record<string, number>;

export interface Reading {
  /** Sample time in epoch milliseconds. */
  time: number;
  values: Values;
}

const ISO_WITH_ZONE = /^(\d{4})-(\d\d)-(\d\d)[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)$/i;
const EPOCH_DIGITS = /^\d{1,15}$/;
const END_OF_YEAR_9999 = 253_402_300_799_999;

/** Epoch milliseconds from themselves or from ISO 8601 with a zone; undefined from anything else. */
export function parseInstant(input: unknown): number | undefined {
  if (typeof input === "number") return input >= 0 && input <= END_OF_YEAR_9999 ? Math.round(input) : undefined;
  if (typeof input !== "string") return undefined;
  const match = ISO_WITH_ZONE.exec(input);
  if (!match) return EPOCH_DIGITS.test(input) ? parseInstant(Number(input)) : undefined;
  // Date.parse would take 30 February for a day in March.
  const day = Number(match[3]);
  if (day > 28 && new Date(Date.UTC(Number(match[1]), Number(match[2]) - 1, day)).getUTCDate() !== day)
    return undefined;
  return parseInstant(Date.parse(input));
}
