import type { ReportMoney, UpkeepCover } from "@headrace/protocol";
import { addKnown } from "./typical-day";

/** A period's money in one currency, in the form in which sites are added together. */
export interface MoneySums extends Omit<ReportMoney, "runningCosts" | "net" | "cover"> {
  /** Value less costs, had the time with no data been like the rest. A site with no known value counts as paying its way. */
  likelyNet: number;
}

type Stated = Omit<MoneySums, "likelyNet">;

/** `coverage` is the share of the period whose energy is known. Upkeep runs on through the rest. */
export function siteMoney(money: Stated, coverage: number): MoneySums {
  const { value, upkeep, loggedCosts, pumpingCost } = money;
  if (value === null || coverage === 0) return { ...money, likelyNet: 0 };
  const earned = value - (pumpingCost ?? 0);
  return { ...money, likelyNet: Math.max(earned, earned / coverage) - upkeep - loggedCosts };
}

export const addMoney = (sum: MoneySums, site: MoneySums): MoneySums => ({
  currency: sum.currency,
  value: addKnown(sum.value, site.value),
  upkeep: sum.upkeep + site.upkeep,
  loggedCosts: sum.loggedCosts + site.loggedCosts,
  pumpingCost: sum.pumpingCost === null || site.pumpingCost === null ? null : sum.pumpingCost + site.pumpingCost,
  dieselCostAvoided: addKnown(sum.dieselCostAvoided, site.dieselCostAvoided),
  likelyNet: sum.likelyNet + site.likelyNet,
});

/** A shortfall that the gaps in the readings could explain is not called one. */
function coverOf({ upkeep, loggedCosts, likelyNet }: MoneySums, net: number | null): UpkeepCover {
  if (net !== null && net < 0 && likelyNet < 0) return "short";
  if (upkeep + loggedCosts === 0) return null;
  return net !== null && net >= 0 ? "covered" : "unknown";
}

export function moneyFigures(sums: MoneySums): ReportMoney {
  const { currency, value, upkeep, loggedCosts, pumpingCost, dieselCostAvoided } = sums;
  const runningCosts = pumpingCost === null ? null : upkeep + loggedCosts + pumpingCost;
  const net = value === null || runningCosts === null ? null : value - runningCosts;
  const cover = coverOf(sums, net);
  return { currency, value, upkeep, loggedCosts, pumpingCost, runningCosts, net, cover, dieselCostAvoided };
}
