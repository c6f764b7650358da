/** The evening, in local hours: from the first up to the second. */
export const EVENING = { from: 18, to: 22 };

/** Least hours of supply a day and in the evening for tiers 1 to 5, after the World Bank's Multi-Tier Framework. */
const TIERS = [
  { day: 4, evening: 1 },
  { day: 4, evening: 2 },
  { day: 8, evening: 3 },
  { day: 16, evening: 4 },
  { day: 23, evening: 4 },
];

/** Hours are shown to a tenth, and the tier must agree with what is shown. */
const ROUNDING_HOURS = 0.05;
/** Four hours is every evening in full. The top tier may miss one hour in 24, and so may the evenings. */
const EVENING_ALLOWANCE = 23 / 24;

/** The highest tier whose hours are both met, or 0. */
export function supplyTier(hoursPerDay: number | null, eveningHours: number | null): number | null {
  if (hoursPerDay === null || eveningHours === null) return null;
  const isMet = ({ day, evening }: (typeof TIERS)[number]): boolean =>
    hoursPerDay + ROUNDING_HOURS >= day && eveningHours >= evening * EVENING_ALLOWANCE;
  return TIERS.findLastIndex(isMet) + 1;
}
