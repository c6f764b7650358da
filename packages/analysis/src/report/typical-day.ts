import { HOUR, type Report } from "@headrace/protocol";
import { ratio } from "../energy/figures";
import { localHour } from "./calendar";
import { HOURLY, hourly, hoursIn } from "./day-sum";
import type { StoredDay } from "./site-history";
import { EVENING } from "./supply";

export interface DayProfile {
  /** Mean power in each hour of the local clock. */
  hours: Report["typicalDay"];
  eveningKnownSeconds: number;
  eveningRunningSeconds: number;
}

export const emptyProfile = (): DayProfile => ({
  hours: Array.from({ length: 24 }, (_, hour) => ({ hour, deliveredW: null, spareW: null })),
  eveningKnownSeconds: 0,
  eveningRunningSeconds: 0,
});

export function profileDays(days: StoredDay[], zone: string): DayProfile {
  const profile = emptyProfile();
  const sums = profile.hours.map(() => ({ seconds: 0, deliveredWh: 0, ballastWh: 0 }));
  for (const { start, end, detail } of days) {
    if (!detail) continue;
    const clocksChange = end - start !== 24 * HOUR;
    for (let hour = 0; hour < hoursIn(detail); hour++) {
      const clockHour = clocksChange ? localHour(start + hour * HOUR, zone) : hour;
      const sum = sums[clockHour] as (typeof sums)[number];
      sum.seconds += hourly(detail, hour, HOURLY.energySeconds);
      sum.deliveredWh += hourly(detail, hour, HOURLY.deliveredWh);
      sum.ballastWh += hourly(detail, hour, HOURLY.ballastWh);
      if (clockHour < EVENING.from || clockHour >= EVENING.to) continue;
      profile.eveningKnownSeconds += hourly(detail, hour, HOURLY.knownSeconds);
      profile.eveningRunningSeconds += hourly(detail, hour, HOURLY.runningSeconds);
    }
  }
  profile.hours = sums.map(({ seconds, deliveredWh, ballastWh }, hour) => ({
    hour,
    deliveredW: ratio(deliveredWh, seconds / 3600),
    spareW: ratio(ballastWh, seconds / 3600),
  }));
  return profile;
}

/** The sum of what is known; null only if neither is. */
export const addKnown = (a: number | null, b: number | null): number | null => (a === null ? b : a + (b ?? 0));

export function addProfile(sum: DayProfile, site: DayProfile): void {
  sum.eveningKnownSeconds += site.eveningKnownSeconds;
  sum.eveningRunningSeconds += site.eveningRunningSeconds;
  for (const total of sum.hours) {
    total.deliveredW = addKnown(total.deliveredW, site.hours[total.hour]?.deliveredW ?? null);
    total.spareW = addKnown(total.spareW, site.hours[total.hour]?.spareW ?? null);
  }
}
