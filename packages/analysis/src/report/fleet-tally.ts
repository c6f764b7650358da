import type { Outage, RankedSite, RepairResult, Report } from "@headrace/protocol";
import { ratio } from "../energy/figures";
import type { FaultLoss } from "../energy/waterfall";
import type { SiteBalance } from "./balance";
import { addDays, countDays, type Period } from "./calendar";
import { knownSeconds } from "./day-sum";
import { addSums, emptySums, hasEnergy, headline, isSparse } from "./headline";
import { type Losses, mergeLosses } from "./losses";
import { moneyFigures } from "./money";
import { ratedPowerOf, secondsSoFar } from "./site-history";
import { balanceOf, type SiteTally } from "./site-tally";
import { addKnown, addProfile, emptyProfile } from "./typical-day";

/** With less of the period known, a site's place would say more about its link than about its plant. */
const LEAST_COVERAGE_TO_RANK = 0.5;
const LONGEST_OUTAGES_LISTED = 20;

const collator = new Intl.Collator("en", { numeric: true });

/** The running sum of a report's sites, so that no site's days need be kept while the next is read. */
export function emptyFleetTally(period: Period, now: number) {
  const days = Array.from({ length: countDays(period) }, (_, index) => ({
    date: addDays(period.from, index),
    seconds: 0,
    readSeconds: 0,
    /** Sites whose state is known for some of the day. */
    sites: 0,
    runningSeconds: 0,
    energyKWh: null as number | null,
    generatedKWh: null as number | null,
  }));
  return {
    period,
    now,
    days: new Map(days.map((day) => [day.date, day])),
    zones: new Set<string>(),
    current: emptySums(),
    previous: emptySums(),
    profile: emptyProfile(),
    peakPower: 0,
    /** Mean power of the sites that have a peak, for the load factor. */
    meanPowerWithPeak: 0,
    ratedPower: 0,
    periodCapacityWh: 0,
    hasUnmeteredPump: false,
    plannedStopSeconds: 0,
    forcedOutages: 0,
    outages: [] as Outage[],
    faults: [] as FaultLoss[],
    losses: new Map() as Losses,
    repairs: [] as RepairResult[],
    balances: [] as SiteBalance[],
    tariffs: [] as Report["tariffs"],
    diesel: { kWh: 0, litres: 0, co2Kg: 0 },
    design: { forecastKWh: null as number | null, generatedKWh: 0, isGuess: false },
    sites: [] as RankedSite[],
  };
}

export type FleetTally = ReturnType<typeof emptyFleetTally>;

function addDaysOf(fleet: FleetTally, { calendar, days }: SiteTally): void {
  for (const day of calendar) {
    const sum = fleet.days.get(day.date);
    if (sum) sum.seconds += secondsSoFar(day, fleet.now);
  }
  for (const { date, totals } of days) {
    const sum = fleet.days.get(date);
    if (!sum) continue;
    sum.readSeconds += totals.energySeconds - totals.bridgedSeconds;
    if (knownSeconds(totals) > 0 && !isSparse(totals)) {
      sum.sites++;
      sum.runningSeconds += totals.runningSeconds;
    }
    if (!hasEnergy(totals)) continue;
    sum.energyKWh = addKnown(sum.energyKWh, totals.deliveredWh / 1000);
    sum.generatedKWh = addKnown(sum.generatedKWh, (totals.deliveredWh + totals.ballastWh) / 1000);
  }
}

function toRankedSite({ site, current, households, money: sums, trend, payback }: SiteTally): RankedSite {
  const figures = headline(current);
  const money = sums && moneyFigures(sums);
  const { runningSeconds, stoppedSeconds } = current.totals;
  const uptime = ratio(runningSeconds, runningSeconds + stoppedSeconds + current.plannedStandbySeconds);
  // A plant that stood all period has no performance ratio, and belongs at the foot of the list, not off it.
  const performance = uptime === 0 ? 0 : figures.performanceRatio;
  const isScored = figures.coverage >= LEAST_COVERAGE_TO_RANK && performance !== null && uptime !== null;
  return {
    id: site.id,
    name: site.name,
    ratedPowerW: ratedPowerOf(site),
    households,
    ...figures,
    againstNormal: figures.againstNormal ?? (uptime === 0 ? 0 : null),
    score: isScored ? performance * uptime : null,
    rank: null,
    currency: money?.currency ?? null,
    value: money?.value ?? null,
    runningCosts: money?.runningCosts ?? null,
    net: money?.net ?? null,
    cover: money?.cover ?? null,
    trend,
    payback,
  };
}

/** Best first, by each plant's own normal, so that neither its size, its river nor its drawings count. */
export function rankSites(sites: RankedSite[]): RankedSite[] {
  const merit = ({ coverage, againstNormal }: RankedSite): number | null =>
    coverage >= LEAST_COVERAGE_TO_RANK ? againstNormal : null;
  const sorted = sites.toSorted((a, b) => (merit(b) ?? -1) - (merit(a) ?? -1) || collator.compare(a.name, b.name));
  return sorted.map((site, index) => ({ ...site, rank: merit(site) === null ? null : index + 1 }));
}

export function addSiteTally(fleet: FleetTally, tally: SiteTally): void {
  const { site, current, diesel } = tally;
  const { totals } = current;
  addSums(fleet.current, current);
  addSums(fleet.previous, tally.previous);
  addProfile(fleet.profile, tally.profile);
  addDaysOf(fleet, tally);
  fleet.balances.push(balanceOf(tally));
  mergeLosses(fleet.losses, tally.losses);
  fleet.hasUnmeteredPump ||= tally.isPumpUnmetered;
  fleet.zones.add(site.timezone);
  fleet.peakPower += totals.peakPower;
  if (totals.peakPower > 0) fleet.meanPowerWithPeak += current.meanPower;
  fleet.ratedPower += ratedPowerOf(site);
  fleet.periodCapacityWh += current.capacityWh + (ratedPowerOf(site) * (current.seconds - totals.energySeconds)) / 3600;
  fleet.plannedStopSeconds += tally.plannedStopSeconds;
  fleet.forcedOutages += tally.forcedOutages;
  fleet.outages = [...fleet.outages, ...tally.outages]
    .sort((a, b) => b.hours - a.hours)
    .slice(0, LONGEST_OUTAGES_LISTED);
  fleet.faults.push(...tally.faults);
  fleet.repairs.push(...tally.repairs);
  fleet.tariffs = tally.tariffs;
  fleet.diesel.kWh += diesel.kWh;
  fleet.diesel.litres += diesel.kWh * diesel.litresPerKWh;
  fleet.diesel.co2Kg += diesel.kWh * diesel.litresPerKWh * diesel.kgCo2PerLitre;
  fleet.design.forecastKWh = addKnown(fleet.design.forecastKWh, tally.forecastKWh);
  if (tally.forecastKWh !== null) fleet.design.generatedKWh += (totals.deliveredWh + totals.ballastWh) / 1000;
  fleet.design.isGuess ||= tally.isForecastGuess;
  fleet.sites.push(toRankedSite(tally));
}
