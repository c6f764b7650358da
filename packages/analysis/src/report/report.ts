import { DIESEL_DEFAULTS } from "@headrace/design-model";
import { HOUR, languageInUse, type Report, type ReportScope } from "@headrace/protocol";
import { energyFigures, ratio } from "../energy/figures";
import { waterfall } from "../energy/waterfall";
import { sumBalances } from "./balance";
import { type Period, periodBefore } from "./calendar";
import { knownSeconds } from "./day-sum";
import { addSiteTally, emptyFleetTally, type FleetTally, rankSites } from "./fleet-tally";
import { hasEnergy, headline, isSparse, share } from "./headline";
import { rankLosses } from "./losses";
import type { SiteHistory } from "./site-history";
import { tallySite } from "./site-tally";
import { summarise } from "./summary";
import { EVENING, supplyTier } from "./supply";
import { addUpkeep, emptyUpkeep } from "./upkeep";

export interface ReportRequest {
  scope: ReportScope;
  name: string;
  period: Period;
  /** Time after this is no part of the period. */
  now: number;
}

const times = (value: number | null, factor: number): number | null => (value === null ? null : value * factor);

function energySection(fleet: FleetTally) {
  const { totals, seconds } = fleet.current;
  const figures = energyFigures(totals);
  const isNetKnown = hasEnergy(totals) && !fleet.hasUnmeteredPump;
  return {
    coverages: {
      energy: share(totals.energySeconds, seconds),
      state: share(knownSeconds(totals), seconds),
      water: share(totals.flowSeconds, seconds),
      efficiency: share(totals.efficiencySeconds, totals.runningSeconds),
      performance: share(totals.judgedSeconds, totals.runningSeconds),
      voltage: share(totals.voltageSeconds, totals.runningSeconds),
      frequency: share(totals.frequencySeconds, totals.runningSeconds),
    },
    ratedPowerW: fleet.ratedPower,
    // A ballast that is measured is never idle for a whole period.
    ballastKWh: figures.ballastKWh || null,
    pumpingKWh: isNetKnown ? figures.pumpingKWh : null,
    netKWh: isNetKnown ? figures.netKWh : null,
    expectedKWh: figures.expectedKWh,
    periodCapacityFactor: hasEnergy(totals) ? ratio(totals.deliveredWh, fleet.periodCapacityWh) : null,
    peakPowerW: fleet.peakPower > 0 ? fleet.peakPower : null,
    loadFactor: ratio(fleet.meanPowerWithPeak, fleet.peakPower),
    waterM3: figures.waterM3,
    typicalDay: fleet.profile.hours,
    voltageInBand: ratio(totals.voltageInBandSeconds, totals.voltageSeconds),
    frequencyInBand: ratio(totals.frequencyInBandSeconds, totals.frequencySeconds),
  };
}

function serviceSection(fleet: FleetTally): Pick<Report, "hours" | "outages" | "supply"> {
  const { totals, seconds, plannedStandbySeconds } = fleet.current;
  const known = knownSeconds(totals);
  const inHours = (amount: number): number => Math.max(0, Math.round(amount * 1000) / HOUR);
  const hours = {
    period: inHours(seconds),
    running: inHours(totals.runningSeconds),
    standby: inHours(totals.standbySeconds - plannedStandbySeconds),
    planned: inHours(fleet.plannedStopSeconds + plannedStandbySeconds),
    forced: inHours(totals.stoppedSeconds - fleet.plannedStopSeconds),
    noWater: inHours(totals.noWaterSeconds),
    noData: inHours(seconds - known),
  };
  const hoursPerDay = isSparse(totals) ? null : times(ratio(totals.runningSeconds, known), 24);
  const { eveningRunningSeconds, eveningKnownSeconds } = fleet.profile;
  const eveningHours = times(ratio(eveningRunningSeconds, eveningKnownSeconds), EVENING.to - EVENING.from);
  return {
    hours,
    outages: {
      count: known > 0 ? fleet.forcedOutages : null,
      meanHoursToRepair: ratio(hours.forced, fleet.forcedOutages),
      forcedOutageRate: ratio(hours.forced, hours.forced + hours.running),
      longest: fleet.outages,
    },
    supply: { hoursPerDay, eveningHours, tier: supplyTier(hoursPerDay, eveningHours) },
  };
}

function avoidedSection({ diesel, current, hasUnmeteredPump }: FleetTally): Report["avoided"] {
  const isKnown = hasEnergy(current.totals) && (diesel.kWh > 0 || !hasUnmeteredPump);
  return {
    dieselLitres: isKnown ? diesel.litres : null,
    co2Kg: isKnown ? diesel.co2Kg : null,
    litresPerKWh: ratio(diesel.litres, diesel.kWh) ?? DIESEL_DEFAULTS.litresPerKWh,
    kgCo2PerLitre: ratio(diesel.co2Kg, diesel.litres) ?? DIESEL_DEFAULTS.kgCo2PerLitre,
  };
}

function finish({ scope, name, period, now }: ReportRequest, fleet: FleetTally, upkeep: Report["upkeep"]): Report {
  const onlySite = scope.kind === "site" ? fleet.sites[0] : undefined;
  const { forecastKWh, generatedKWh, isGuess } = fleet.design;
  const { money, households } = sumBalances(fleet.balances);
  const report: Report = {
    scope,
    name,
    ...period,
    timezone: fleet.zones.size === 1 ? ([...fleet.zones][0] ?? null) : null,
    madeAt: new Date(now).toISOString(),
    language: languageInUse(),
    summary: [],
    ...headline(fleet.current),
    ...energySection(fleet),
    ...serviceSection(fleet),
    households,
    waterfall: waterfall(fleet.current.totals, fleet.faults),
    losses: rankLosses(fleet.losses),
    repairs: fleet.repairs.toSorted((a, b) => a.date.localeCompare(b.date)),
    upkeep,
    money,
    tariffs: onlySite ? fleet.tariffs : [],
    avoided: avoidedSection(fleet),
    trend: onlySite?.trend ?? null,
    payback: onlySite?.payback ?? null,
    previous: { ...periodBefore(period), ...headline(fleet.previous) },
    design: { forecastKWh, ratio: ratio(generatedKWh, forecastKWh ?? 0), isGuess },
    days: [...fleet.days.values()].map((day) => ({
      date: day.date,
      energyKWh: day.energyKWh,
      generatedKWh: day.generatedKWh,
      supplyHours: ratio(day.runningSeconds / 3600, day.sites),
      coverage: share(day.readSeconds, day.seconds),
    })),
    sites: rankSites(fleet.sites),
  };
  return { ...report, summary: summarise(report) };
}

export interface ReportBuilder {
  add(history: SiteHistory): void;
  finish(): Report;
}

/** Makes a report from its sites' histories, given one at a time so that a fleet's need not all be in memory. */
export function startReport(request: ReportRequest): ReportBuilder {
  const fleet = emptyFleetTally(request.period, request.now);
  const upkeep = emptyUpkeep();
  return {
    add(history) {
      addSiteTally(fleet, tallySite(history, request.period, request.now));
      addUpkeep(upkeep, history, request.period, request.now);
    },
    finish: () => finish(request, fleet, upkeep),
  };
}
