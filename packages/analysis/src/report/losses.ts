import { HOUR, msg, type Report, t } from "@headrace/protocol";
import type { Totals } from "../energy/rollup";
import { FAULT_LABELS, type FaultLoss } from "../energy/waterfall";
import { HOURLY, hourly, hoursIn } from "./day-sum";
import { attributeShortfall, type Piece } from "./faults";
import type { Fault, StoredDay } from "./site-history";

/** The losses that someone can act on. Those that the design accepts are in the waterfall only. */
const LOSS_LABELS = {
  ...FAULT_LABELS,
  "forced-outage": msg("Forced outages"),
  "planned-outage": msg("Planned stops"),
  "unit-outage": msg("Stops of single units"),
  "as-built": msg("As built, below the design"),
  ballast: msg("Unused, sent to ballast"),
};

export type LossKey = keyof typeof LOSS_LABELS;
export const lossLabel = (key: LossKey): string => t(LOSS_LABELS[key]);

export type Losses = Map<LossKey, { kWh: number; salesKWh: number; money: Map<string, number> }>;

/** Below a watt-hour there is nothing to report. */
const LEAST_KWH = 0.001;

/** With less of its output going to a ballast, a plant has no power to spare. */
const LEAST_SPARE_SHARE = 0.01;

/** Whether some of a loss would not have been sold. Less than this is the dust that sums leave. */
export const isPartlySpare = ({ kWh, salesKWh }: { kWh: number; salesKWh: number }): boolean =>
  kWh - salesKWh >= LEAST_KWH;

const soldPart = (spare: number, all: number): number => (all > 0 ? Math.max(0, Math.min(1, 1 - spare / all)) : 1);

/** The share of each kind of loss on a day that would have been sold. Power that would have gone to a ballast costs nothing. */
export function soldShares(totals: Totals): { fault: number; stop: number; asBuilt: number } {
  return {
    fault: soldPart(totals.spareShortfallWh, totals.shortfallWh),
    stop: soldPart(totals.spareDowntimeWh, totals.downtimeWh),
    asBuilt: totals.ballastWh > LEAST_SPARE_SHARE * totals.deliveredWh ? 0 : 1,
  };
}

/** `salesKWh` is valued at `price`. */
export function addLoss(
  losses: Losses,
  key: LossKey,
  { kWh, salesKWh }: { kWh: number; salesKWh: number },
  currency?: string,
  price?: number | null,
): void {
  if (kWh === 0) return;
  const loss = losses.get(key) ?? { kWh: 0, salesKWh: 0, money: new Map<string, number>() };
  losses.set(key, loss);
  loss.kWh += kWh;
  loss.salesKWh += salesKWh;
  if (currency && typeof price === "number")
    loss.money.set(currency, (loss.money.get(currency) ?? 0) + salesKWh * price);
}

/** Adds one site's losses to many. A site that beats its design does not hide another's shortfall. */
export function mergeLosses(sum: Losses, site: Losses): void {
  for (const [key, { kWh, salesKWh, money }] of site) {
    if (kWh < LEAST_KWH) continue;
    const [currency, amount = 0] = [...money][0] ?? [];
    const sold = Math.max(0, Math.min(kWh, salesKWh));
    addLoss(sum, key, { kWh, salesKWh: sold }, currency, sold > 0 ? Math.max(0, amount) / sold : 0);
  }
}

export function rankLosses(losses: Losses): Report["losses"] {
  const ranked = [...losses].map(([key, { kWh, salesKWh, money }]) => ({
    key,
    label: lossLabel(key),
    kWh,
    salesKWh,
    money: [...money]
      .map(([currency, amount]) => ({ currency, amount }))
      .sort((a, b) => a.currency.localeCompare(b.currency)),
  }));
  return ranked.sort((a, b) => b.kWh - a.kWh);
}

/** A day's hours, if any of the faults lasted during it. */
export function hoursOf({ start, end, totals, detail }: StoredDay, faults: Fault[]): Piece[] {
  if (!detail || !faults.some((fault) => fault.start < end && fault.end > start)) return [];
  const soldShare = soldShares(totals).fault;
  return Array.from({ length: hoursIn(detail) }, (_, hour) => ({
    start: start + hour * HOUR,
    end: start + (hour + 1) * HOUR,
    shortfallWh: hourly(detail, hour, HOURLY.shortfallWh),
    soldShare,
  }));
}

export const faultLossesOn = (day: StoredDay, faults: Fault[]): FaultLoss[] =>
  attributeShortfall(hoursOf(day, faults), faults);
