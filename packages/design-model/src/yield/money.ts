import type { Economics } from "@headrace/protocol";
import { type Assume, ignoreAssumptions } from "../assumptions";
import { sum } from "../curves";
import { spellPercent } from "../spell";
import { pumpingPrice } from "./pumping-price";

const DEFAULT_DISCOUNT_RATE = 0.1;
const DEFAULT_LIFE_YEARS = 20;

/** All in the site's currency, at today's prices. What the site file gives no means to know is null. */
export interface Appraisal {
  currency: string;
  costs: { item: string; amount: number }[];
  contingency: number;
  capital: number | null;
  upkeepPerYear: number;
  /** Null where the pump's power has no price. Then there is no payback either. */
  pumpingPerYear: number | null;
  tariff: number | null;
  revenuePerYear: number | null;
  /** Undiscounted. Null also where revenue does not cover upkeep and pumping. */
  paybackYears: number | null;
  netPresentValue: number | null;
  /** Capital spread over the life at the discount rate, plus upkeep and pumping, for each kWh. */
  costPerKWh: number | null;
  discountRate: number;
  lifeYears: number;
}

/** What 1 a year, paid at each year's end, is worth today. */
export function annuityFactor(rate: number, years: number): number {
  return rate < 1e-9 ? years : (1 - (1 + rate) ** -years) / rate;
}

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function latestTariff({ tariff }: Economics): number | undefined {
  if (!Array.isArray(tariff)) return tariff;
  return tariff.toSorted((a, b) => a.from.localeCompare(b.from)).at(-1)?.price;
}

export function appraise(
  economics: Economics,
  annualKWh: number | null,
  assume: Assume = ignoreAssumptions,
  annualPumpingKWh = 0,
): Appraisal {
  const { currency, costs = [], upkeepPerYear = 0 } = economics;
  const { discountRate = DEFAULT_DISCOUNT_RATE, lifeYears = DEFAULT_LIFE_YEARS } = economics;
  if (costs.length > 0) {
    const usual = "a customary figure";
    if (economics.discountRate === undefined) assume("economics.discountRate", spellPercent(discountRate), usual);
    if (economics.lifeYears === undefined) assume("economics.lifeYears", String(lifeYears), usual);
    if (economics.upkeepPerYear === undefined) assume("economics.upkeepPerYear", "0", "none is given");
  }
  // What is unknown travels through the sums as NaN, and comes out as null.
  const energy = annualKWh ?? Number.NaN;
  const tariff = latestTariff(economics) ?? Number.NaN;
  const bill = sum(costs.map(({ amount }) => amount));
  const contingency = bill * (economics.contingency ?? 0);
  const capital = costs.length > 0 ? bill + contingency : Number.NaN;
  const pumpPrice = annualPumpingKWh > 0 ? pumpingPrice(economics, finiteOrNull(tariff)) : 0;
  const pumping = annualPumpingKWh * (pumpPrice ?? Number.NaN);
  if (pumping > 0 && economics.pumping === undefined) {
    assume(
      "economics.pumping.source",
      "own",
      "the pump's power is costed at the tariff, as if it could have been sold",
    );
  }
  const profit = energy * tariff - upkeepPerYear - pumping;
  const annuity = annuityFactor(discountRate, lifeYears);
  return {
    currency,
    costs,
    contingency: finiteOrNull(contingency) ?? 0,
    capital: finiteOrNull(capital),
    upkeepPerYear,
    pumpingPerYear: finiteOrNull(pumping),
    tariff: finiteOrNull(tariff),
    revenuePerYear: finiteOrNull(energy * tariff),
    paybackYears: profit > 0 ? finiteOrNull(capital / profit) : null,
    netPresentValue: finiteOrNull(profit * annuity - capital),
    costPerKWh: finiteOrNull((capital / annuity + upkeepPerYear + pumping) / energy),
    discountRate,
    lifeYears,
  };
}
