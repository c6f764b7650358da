import { DIESEL_DEFAULTS } from "@headrace/design-model";
import type { Outage, Payback, RepairResult, Report, Site, Trend } from "@headrace/protocol";
import { asBuiltWh } from "../energy/rollup";
import type { FaultLoss } from "../energy/waterfall";
import type { SiteBalance } from "./balance";
import { type LocalDay, localDay, localDays, type Period, periodBefore } from "./calendar";
import { attributeShortfall, type Piece } from "./faults";
import { hasEnergy, isSparse, type PeriodSums, share, sumPeriod } from "./headline";
import { addLoss, hoursOf, type Losses, type LossKey, soldShares } from "./losses";
import { type MoneySums, siteMoney } from "./money";
import { addStop, countForced, plannedShare, type Stop, toOutage } from "./outages";
import { loggedCosts, paybackToDate } from "./payback";
import { isPumpUnmetered, pumpingCost } from "./pumping";
import { judgeRepairs } from "./repairs";
import { priceOn, SECONDS_PER_YEAR, type SiteHistory, type Span, type StoredDay, secondsSoFar } from "./site-history";
import { efficiencyTrend } from "./trend";
import { addKnown, type DayProfile, profileDays } from "./typical-day";

/** One site's period, in the form in which sites are added together. */
export interface SiteTally {
  site: Site;
  calendar: LocalDay[];
  days: StoredDay[];
  current: PeriodSums;
  previous: PeriodSums;
  profile: DayProfile;
  plannedStopSeconds: number;
  forcedOutages: number;
  outages: Outage[];
  faults: FaultLoss[];
  losses: Losses;
  households: number | null;
  money: MoneySums | null;
  tariffs: Report["tariffs"];
  diesel: { kWh: number; litresPerKWh: number; kgCo2PerLitre: number };
  forecastKWh: number | null;
  isForecastGuess: boolean;
  /** The site pumps and made energy, but nothing measured the pump, so its net energy is not known. */
  isPumpUnmetered: boolean;
  repairs: RepairResult[];
  trend: Trend | null;
  payback: Payback | null;
}

const spanOf = ({ from, to }: Period, zone: string): Span => ({
  start: localDay(from, zone).start,
  end: localDay(to, zone).end,
});

export function sumWithin(history: SiteHistory, period: Period, now: number): { days: StoredDay[]; sums: PeriodSums } {
  const days = history.days.filter(({ date }) => date >= period.from && date <= period.to);
  const sums = sumPeriod(history, days, secondsSoFar(spanOf(period, history.site.timezone), now));
  for (const standstill of days.flatMap(({ detail }) => detail?.standstills ?? [])) {
    if (!standstill.isStandby) continue;
    sums.plannedStandbySeconds += standstill.seconds * plannedShare(standstill, history.maintenance);
  }
  return { days, sums };
}

/** Walks the days for all that depends on the day's price or on what else was going on. */
function walkDays(history: SiteHistory, days: StoredDay[]) {
  const currency = history.site.economics?.currency;
  const losses: Losses = new Map();
  const hours: Piece[] = [];
  const stops: Stop[] = [];
  const tariffs: Report["tariffs"] = [];
  let value: number | null = null;
  for (const day of days) {
    const { totals } = day;
    const price = priceOn(history, day);
    if (price !== null && hasEnergy(totals)) value = addKnown(value, (totals.deliveredWh / 1000) * price);
    if (price !== null && price !== tariffs.at(-1)?.price) tariffs.push({ from: day.date, price });

    const sold = soldShares(totals);
    const lose = (key: LossKey, kWh: number, soldShare: number): void =>
      addLoss(losses, key, { kWh, salesKWh: kWh * soldShare }, currency, price);
    for (const hour of hoursOf(day, history.faults)) hours.push({ ...hour, price });
    for (const standstill of day.detail?.standstills ?? []) {
      if (standstill.isStandby) continue;
      const planned = plannedShare(standstill, history.maintenance);
      addStop(stops, standstill, planned * standstill.seconds);
      lose("planned-outage", (planned * standstill.lostWh) / 1000, sold.stop);
      lose("forced-outage", ((1 - planned) * standstill.lostWh) / 1000, sold.stop);
    }
    lose("unit-outage", totals.unitDowntimeWh / 1000, sold.stop);
    lose("as-built", -asBuiltWh(totals) / 1000, sold.asBuilt);
    lose("ballast", totals.ballastWh / 1000, 0);
  }
  const faults = attributeShortfall(hours, history.faults);
  for (const fault of faults) addLoss(losses, fault.cause ?? "unknown-fault", fault, currency, fault.price);
  return { losses, faults, stops, tariffs, value };
}

export function tallySite(history: SiteHistory, period: Period, now: number): SiteTally {
  const { site, forecast, isWhole } = history;
  const { economics } = site;
  const span = spanOf(period, site.timezone);
  const { days, sums: current } = sumWithin(history, period, now);
  const { totals } = current;
  const { losses, faults, stops, tariffs, value } = walkDays(history, days);

  const { litresPerKWh = DIESEL_DEFAULTS.litresPerKWh, kgCo2PerLitre = DIESEL_DEFAULTS.kgCo2PerLitre } =
    economics?.diesel ?? {};
  const isUnmetered = isPumpUnmetered(history, days);
  const netKWh = isUnmetered ? 0 : Math.max(0, totals.deliveredWh - totals.pumpWh) / 1000;
  const fuelPrice = hasEnergy(totals) && !isUnmetered ? economics?.diesel?.pricePerLitre : undefined;
  // Nothing is spent on a plant before it is commissioned.
  const commissioned = economics?.commissioned ? localDay(economics.commissioned, site.timezone).start : span.start;
  const secondsInService = Math.max(0, current.seconds - Math.max(0, commissioned - span.start) / 1000);
  const money = economics && {
    currency: economics.currency,
    value,
    upkeep: ((economics.upkeepPerYear ?? 0) * secondsInService) / SECONDS_PER_YEAR,
    loggedCosts: loggedCosts(history, span.start, span.end),
    pumpingCost: pumpingCost(history, days),
    dieselCostAvoided: fuelPrice === undefined ? null : netKWh * litresPerKWh * fuelPrice,
  };
  const yearsWithData = totals.energySeconds / SECONDS_PER_YEAR;
  return {
    site,
    calendar: localDays(period, site.timezone),
    days,
    current,
    previous: sumWithin(history, periodBefore(period), now).sums,
    profile: profileDays(isSparse(totals) ? [] : days, site.timezone),
    plannedStopSeconds: stops.reduce((sum, stop) => sum + stop.plannedSeconds, 0),
    forcedOutages: countForced(stops),
    outages: stops.map((stop) => toOutage(history, stop, now)),
    faults,
    losses,
    // As at the period's end, so that new connections do not rewrite old reports.
    households: history.siteAt(Math.min(span.end - 1, now)).households ?? site.households ?? null,
    money: money ? siteMoney(money, share(totals.energySeconds, secondsInService)) : null,
    tariffs,
    diesel: { kWh: netKWh, litresPerKWh, kgCo2PerLitre },
    forecastKWh: forecast.annualKWh && yearsWithData > 0 ? forecast.annualKWh * yearsWithData : null,
    isForecastGuess: forecast.isGuess,
    isPumpUnmetered: isUnmetered,
    repairs: judgeRepairs(history, span),
    trend: isWhole ? efficiencyTrend(history.days, period) : null,
    payback: isWhole ? paybackToDate(history, Math.min(span.end, now)) : null,
  };
}

export const balanceOf = ({ money, households, current: { totals, meanPower } }: SiteTally): SiteBalance => ({
  money,
  households,
  meanPower: totals.energySeconds > 0 ? meanPower : null,
  hasEnergy: hasEnergy(totals),
});

/** Of the history it needs only the period's days, with no detail, and the logbook. */
export const siteBalance = (history: SiteHistory, period: Period, now: number): SiteBalance =>
  balanceOf(tallySite(history, period, now));
