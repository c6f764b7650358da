import type { ReportHeadline } from "@headrace/protocol";
import { energyFigures, ratio } from "../energy/figures";
import { addTotals, emptyTotals, type Totals } from "../energy/rollup";
import { knownSeconds } from "./day-sum";
import { ratedPowerOf, type SiteHistory, type StoredDay } from "./site-history";

/** The sums behind a period's chief figures, for one site or many. */
export interface PeriodSums {
  totals: Totals;
  /** The period's length so far. */
  seconds: number;
  /** Rated power × the time for which energy is known. */
  capacityWh: number;
  /** The sum of each site's mean delivered power. */
  meanPower: number;
  /** Standby inside a maintenance window, when the plant was not in fact ready. */
  plannedStandbySeconds: number;
  /** What the sites that have a normal would have made if healthy, and what they made. */
  normalWh: number;
  madeOfNormalWh: number;
}

export const emptySums = (): PeriodSums => ({
  totals: emptyTotals(),
  seconds: 0,
  capacityWh: 0,
  meanPower: 0,
  plannedStandbySeconds: 0,
  normalWh: 0,
  madeOfNormalWh: 0,
});

export function sumPeriod(history: SiteHistory, days: StoredDay[], seconds: number): PeriodSums {
  const sums = { ...emptySums(), seconds };
  for (const day of days) {
    addTotals(sums.totals, day.totals);
    sums.capacityWh += (ratedPowerOf(history.siteAt(day.start)) * day.totals.energySeconds) / 3600;
  }
  // A device's clock may run a little ahead of ours.
  sums.seconds = Math.max(seconds, sums.totals.energySeconds, knownSeconds(sums.totals));
  sums.meanPower = ratio(sums.totals.deliveredWh, sums.totals.energySeconds / 3600) ?? 0;
  const { deliveredWh, ballastWh, shortfallWh, downtimeWh, judgedSeconds, runningSeconds } = sums.totals;
  // A plant that ran with nothing to judge it by has no normal. One that only stood has lost what it made before.
  if (judgedSeconds > 0 || (runningSeconds === 0 && downtimeWh > 0)) {
    sums.madeOfNormalWh = deliveredWh + ballastWh;
    sums.normalWh = sums.madeOfNormalWh + shortfallWh + downtimeWh;
  }
  return sums;
}

export function addSums(sum: PeriodSums, site: PeriodSums): void {
  addTotals(sum.totals, site.totals);
  sum.seconds += site.seconds;
  sum.capacityWh += site.capacityWh;
  sum.meanPower += site.meanPower;
  sum.plannedStandbySeconds += site.plannedStandbySeconds;
  sum.normalWh += site.normalWh;
  sum.madeOfNormalWh += site.madeOfNormalWh;
}

/** A share from 0 to 1, free of the dust that long sums leave. */
export const share = (part: number, whole: number): number =>
  Math.min(1, Math.round((ratio(part, whole) ?? 0) * 1e9) / 1e9);

export const coverageOf = (totals: Totals, seconds: number): number =>
  share(totals.energySeconds - totals.bridgedSeconds, seconds);

/** A log read once or twice a day gives energy, but not the hours of supply or the shape of the day. */
export const isSparse = (totals: Totals): boolean => totals.sparseSeconds > knownSeconds(totals) / 2;

export const hasEnergy = (totals: Totals): boolean => totals.energySeconds > 0 || totals.deliveredWh > 0;

export function headline(sums: PeriodSums): Omit<ReportHeadline, "from" | "to"> {
  const { totals } = sums;
  const { energyKWh, generatedKWh, performanceRatio, efficiency } = energyFigures(totals);
  const isKnown = hasEnergy(totals);
  const readySeconds = totals.runningSeconds + totals.standbySeconds - sums.plannedStandbySeconds;
  return {
    coverage: coverageOf(totals, sums.seconds),
    energyKWh: isKnown ? energyKWh : null,
    generatedKWh: isKnown ? generatedKWh : null,
    meanPowerW: totals.energySeconds > 0 ? sums.meanPower : null,
    capacityFactor: ratio(totals.deliveredWh, sums.capacityWh),
    normalKWh: sums.normalWh > 0 ? sums.normalWh / 1000 : null,
    againstNormal: ratio(sums.madeOfNormalWh, sums.normalWh),
    performanceRatio,
    efficiency,
    availability: ratio(readySeconds, knownSeconds(totals)),
  };
}
