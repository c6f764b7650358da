import { localDigits, msg, type Report, type ReportDay, t } from "@headrace/protocol";
import { WHOLE_DAY_COVERAGE } from "./heat-map";
import { addKnown } from "./typical-day";
import { dayAndMonth, monthAndYear } from "./words";

/** Wh or W; null with no data. */
export interface EnergyBar {
  label: string;
  delivered: number | null;
  spare: number | null;
  isPartial: boolean;
}

/** The finest step that leaves bars wide enough to read. `key` is how much of a date its days share. */
const STEPS = [
  { per: "day", mostDays: 93, key: 10, label: dayAndMonth },
  { per: "month", mostDays: 1830, key: 7, label: (date: string) => monthAndYear(date, "short") },
] as const;
const YEARS = { per: "year", key: 4, label: (date: string) => localDigits(date.slice(0, 4)) } as const;

const TITLES = { day: msg("Energy each day"), month: msg("Energy each month"), year: msg("Energy each year") };

export const stepFor = (days: number): (typeof STEPS)[number] | typeof YEARS =>
  STEPS.find(({ mostDays }) => days <= mostDays) ?? YEARS;

/** Energy by day, month or year, as suits the period's length. */
export function energyBars(days: ReportDay[]): { per: string; title: string; bars: EnergyBar[] } {
  const { per, key, label } = stepFor(days.length);
  const groups = new Map<string, ReportDay[]>();
  for (const day of days) groups.set(day.date.slice(0, key), [...(groups.get(day.date.slice(0, key)) ?? []), day]);
  const bars = [...groups.values()].map((group) => {
    const sum = (pick: (day: ReportDay) => number | null): number | null => group.map(pick).reduce(addKnown, null);
    const delivered = sum(({ energyKWh }) => energyKWh);
    const generated = sum(({ generatedKWh }) => generatedKWh) ?? 0;
    return {
      label: label((group[0] as ReportDay).date),
      delivered: delivered === null ? null : delivered * 1000,
      spare: delivered === null ? null : (generated - delivered) * 1000,
      isPartial: (sum(({ coverage }) => coverage) ?? 0) < WHOLE_DAY_COVERAGE * group.length,
    };
  });
  return { per, title: t(TITLES[per]), bars };
}

export function typicalDayBars({ typicalDay }: Report): EnergyBar[] {
  return typicalDay.map(({ hour, deliveredW, spareW }) => ({
    label: localDigits(`${String(hour).padStart(2, "0")}:00`),
    delivered: deliveredW,
    spare: spareW,
    isPartial: false,
  }));
}
