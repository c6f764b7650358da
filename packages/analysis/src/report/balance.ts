import type { RankedSite, Report } from "@headrace/protocol";
import { ratio } from "../energy/figures";
import { addMoney, type MoneySums, moneyFigures } from "./money";

/** What one site adds to the answer on upkeep and households. It is small, so that a whole fleet's can be kept. */
export interface SiteBalance {
  money: MoneySums | null;
  households: number | null;
  /** Null with no time for which energy is known. */
  meanPower: number | null;
  hasEnergy: boolean;
}

/** The part of a report that says whether the value of the energy covers the upkeep, and whom it serves. */
export interface Balance extends Pick<Report, "money" | "households"> {
  sites: Pick<RankedSite, "cover" | "value">[];
}

function sumHouseholds(sites: SiteBalance[]): Report["households"] {
  const sum = { count: 0, sites: 0, withData: 0, meanPower: 0 };
  for (const { households, meanPower } of sites) {
    if (households === null) continue;
    sum.count += households;
    sum.sites++;
    if (meanPower === null) continue;
    sum.withData += households;
    sum.meanPower += meanPower;
  }
  return {
    count: sum.sites > 0 ? sum.count : null,
    sites: sum.sites,
    kWhPerDayEach: ratio((24 * sum.meanPower) / 1000, sum.withData),
  };
}

export function sumBalances(sites: SiteBalance[]): Balance {
  const byCurrency = new Map<string, MoneySums>();
  for (const { money } of sites) {
    const earlier = money && byCurrency.get(money.currency);
    if (money) byCurrency.set(money.currency, earlier ? addMoney(earlier, money) : money);
  }
  return {
    money: [...byCurrency.values()].map(moneyFigures).sort((a, b) => a.currency.localeCompare(b.currency)),
    households: sumHouseholds(sites),
    sites: sites.map(({ money }) => (money ? moneyFigures(money) : { cover: null, value: null })),
  };
}
