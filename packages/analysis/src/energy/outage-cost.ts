import { DAY, HOUR, MINUTE, type Site } from "@headrace/protocol";
import type { AlertBook } from "../alerts";
import type { Book } from "./book";
import type { Ledger } from "./ledger";
import { valueOfLoss } from "./tariff";

/** Often enough that the alert is within five minutes, or about 1%, of the report's cost for the same stop. */
const tellingInterval = (age: number): number => (age < DAY ? 5 * MINUTE : age < 4 * DAY ? 15 * MINUTE : HOUR);

interface Costing {
  alerts: AlertBook;
  site: Site;
  /** The time of the reading before, and of this one. */
  before: number;
  time: number;
}

function tellCost({ alerts, site, before, time }: Costing, id: string, outage: Book["outage"], power: number): void {
  const alert = alerts.open[id];
  if (!alert || !outage) return;
  const lostSalesKWh = (outage.lostWh - outage.spareWh) / 1000;
  const every = tellingInterval(time - alert.start);
  const cost = {
    lostKWh: outage.lostWh / 1000,
    lostSalesKWh,
    lostMoney: valueOfLoss(site, lostSalesKWh, { start: alert.start, end: time, toldAt: before }, alert),
    lostKWhPerDay: (24 * power) / 1000,
  };
  alerts.amend(id, cost, alert.lostKWh === null || Math.floor(before / every) !== Math.floor(time / every));
}

/** Gives the alerts of a stop or runaway, of the plant or of one unit, their cost: from the same sums as the reports' downtime. */
export function costOutage(alerts: AlertBook, ledger: Ledger, site: Site, before: number, time: number): void {
  const costing = { alerts, site, before, time };
  const power = ledger.forgonePower();
  if (power > 0) tellCost(costing, alerts.has("stopped") ? "stopped" : "overspeed", ledger.outage(), power);
  for (const { id } of site.units) {
    const since = alerts.open[`stopped:${id}`]?.start;
    if (since !== undefined)
      tellCost(costing, `stopped:${id}`, ledger.unitOutage(id, since), ledger.unitForgonePower(id, since));
  }
}
