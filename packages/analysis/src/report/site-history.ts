import type { Cause, ClosedAlert, Site, TaskName } from "@headrace/protocol";
import type { Totals } from "../energy/rollup";
import { tariffOn } from "../energy/tariff";
import type { LocalDay } from "./calendar";
import type { DayDetail } from "./day-sum";

export interface Span {
  start: number;
  end: number;
}

/** By these a fault's lost output, its lost sales and their value are shared out over time. */
export interface Weights {
  all: number;
  sold: number;
  /** `sold` at each day's price. */
  worth?: number;
}

/** An efficiency drop. One that still lasts ends at Infinity. */
export interface Fault extends Span {
  cause: Cause | null;
  /** As its alert gives them, for its whole life. */
  lostKWh?: number | null;
  lostSalesKWh?: number | null;
  lostMoney?: number | null;
  /** The weight of its whole life. It must be given if that reaches outside the time that is reported. */
  life?: Weights;
}

/** The forced stop of one unit while others ran. One that still lasts ends at Infinity. */
export interface UnitOutage extends Span {
  lostKWh: number;
}

export interface LogEntry {
  time: number;
  isRepair: boolean;
  /** Work that was not called for by a stop, and so takes no credit for ending one. */
  isRoutine?: boolean;
  text: string;
  closed?: ClosedAlert;
  cost: number | null;
}

/** A task that was ticked off. Its cost is in the logbook too. */
export interface Tick extends TaskName {
  time: number;
  by: string;
  cost: number | null;
  /** Since when it had been due, if it was. */
  dueAt: number | null;
  answersAlert: boolean;
  /** Whether that alert was about a stop or a runaway of the plant, or a stop of one of its units. */
  answersStop?: boolean;
}

/** The time from a task falling due to its being done, which is Infinity if it has not been. */
export interface Wait extends TaskName, Span {
  person: string | null;
}

export interface StoredDay extends LocalDay {
  totals: Totals;
  /** Needed from `REPAIR_WINDOW_DAYS` before the period to its end. */
  detail?: DayDetail;
}

/** What the design foresees. */
export interface Forecast {
  annualKWh: number | null;
  /** The site file says nothing of its river, so the yield rests on a customary capacity factor. */
  isGuess: boolean;
  capitalCost: number | null;
  paybackYears: number | null;
}

/** All that a report reads of one site. Lists are oldest first. */
export interface SiteHistory {
  site: Site;
  /** The revision of the site file that was in force at a time. */
  siteAt(time: number): Site;
  forecast: Forecast;
  /** The days that have data, from the period before to the period's end; or all up to then, if `isWhole`. */
  days: StoredDay[];
  isWhole: boolean;
  faults: Fault[];
  /** The alerts of the whole plant's stops and runaways, which know to the reading when each began. */
  stopAlerts?: Span[];
  unitOutages?: UnitOutage[];
  maintenance: Span[];
  logbook: LogEntry[];
  ticks?: Tick[];
  waits?: Wait[];
}

export const SECONDS_PER_YEAR = 365 * 86_400;

export const ratedPowerOf = (site: Site): number =>
  site.units.reduce((sum, unit) => sum + unit.generator.ratedPower, 0);

export type Revisions = Pick<SiteHistory, "site" | "siteAt">;

/** A dated tariff speaks for all time. A plain one leaves past days at the price that their revision gave. */
export function priceOn({ site, siteAt }: Revisions, day: LocalDay): number | null {
  if (Array.isArray(site.economics?.tariff)) return tariffOn(site, day.date);
  const then = siteAt(day.start);
  const priceThen = then.economics?.currency === site.economics?.currency ? tariffOn(then, day.date) : null;
  return priceThen ?? tariffOn(site, day.date);
}

/** The part of a day that has passed. */
export const secondsSoFar = ({ start, end }: Span, now: number): number =>
  Math.max(0, Math.min(end, now) - start) / 1000;
