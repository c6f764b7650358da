import { MISSING, msg, type Report, type ReportMoney, t, type UpkeepCover } from "@headrace/protocol";
import type { Balance } from "./balance";
import { cells, type Table } from "./cells";
import { MOST_CURRENCIES_SPOKEN, moneyText } from "./words";

function verdict(money: ReportMoney, isOneOfSeveral: boolean): string | undefined {
  const { currency, cover, runningCosts, net, pumpingCost } = money;
  if (cover === null) return undefined;
  if (runningCosts === null) {
    return t("The cost of pumping is not known, so it is not known whether the value of the energy covers the upkeep.");
  }
  const [costs = "", gap = ""] = [runningCosts, Math.abs(net ?? 0)].map((amount) =>
    moneyText(amount, currency, isOneOfSeveral),
  );
  if (cover === "unknown" && pumpingCost) {
    return t(
      "Readings or a tariff are missing, so it is not known whether the value of the energy covers the upkeep and pumping of {costs}.",
      { costs },
    );
  }
  if (cover === "unknown") {
    return t(
      "Readings or a tariff are missing, so it is not known whether the value of the energy covers the upkeep of {costs}.",
      { costs },
    );
  }
  if (cover === "covered") {
    return pumpingCost
      ? t("The value of the energy covers the upkeep and pumping of {costs}, with {gap} left over.", { costs, gap })
      : t("The value of the energy covers the upkeep of {costs}, with {gap} left over.", { costs, gap });
  }
  return pumpingCost
    ? t("The value of the energy does not cover the upkeep and pumping of {costs}: it is {gap} short.", { costs, gap })
    : t("The value of the energy does not cover the upkeep of {costs}: it is {gap} short.", { costs, gap });
}

/** A total can hide the sites that live on the others' earnings, and is flattered by those that enter no costs. */
function ofSites({ sites }: Balance, isOnlyWord: boolean): string[] {
  const count = (cover: UpkeepCover): number => sites.filter((site) => site.cover === cover).length;
  const [short, covered] = [count("short"), count("covered")];
  const unstated = sites.filter(({ cover, value }) => cover === null && value !== null).length;
  const sentences: string[] = [];
  if (isOnlyWord && covered > 0)
    sentences.push(
      t("The value of the energy covers the upkeep at {count, plural, one {# site} other {# sites}}.", {
        count: covered,
      }),
    );
  if (short > 0)
    sentences.push(
      t("At {count, plural, one {# site} other {# sites}} the value does not cover the site's own upkeep.", {
        count: short,
      }),
    );
  if (unstated > 0)
    sentences.push(
      t("No cost of upkeep is entered for {count, plural, one {# site} other {# sites}}.", { count: unstated }),
    );
  return sentences;
}

/** Whether the value of the energy covers the upkeep: once for each currency, since they are never added. */
export function coverSentences(report: Balance): string[] {
  const { money, sites } = report;
  const judged = money.filter(({ cover }) => cover !== null);
  if (judged.length === 0) {
    const hasValue = money.some(({ value }) => value !== null);
    return hasValue
      ? [t("No cost of upkeep is entered, so it is not known whether the value of the energy covers it.")]
      : [];
  }
  const spoken = judged.length > MOST_CURRENCIES_SPOKEN ? [] : judged;
  const verdicts = new Set(spoken.flatMap((each) => verdict(each, money.length > 1) ?? []));
  return [...verdicts, ...(sites.length > 1 ? ofSites(report, spoken.length === 0) : [])];
}

/** Worst first. */
const COVER_WORDS = { short: msg("No"), unknown: msg("Not known"), covered: msg("Yes") };

export function coverTable(report: Report): Table {
  const order = Object.keys(COVER_WORDS);
  const shareLeft = ({ net, runningCosts }: Report["sites"][number]): number => (net ?? 0) / (runningCosts || 1);
  const sites = (report.scope.kind === "site" ? [] : report.sites)
    .filter(({ cover }) => cover !== null)
    .sort((a, b) => order.indexOf(a.cover ?? "") - order.indexOf(b.cover ?? "") || shareLeft(a) - shareLeft(b));
  return {
    key: "upkeep-cover",
    title: t("Value against upkeep"),
    note: t(
      "Running costs are the upkeep as budgeted, the costs in the logbook, and pumping. Sites that enter none are left out.",
    ),
    columns: [t("Site"), t("Covered"), t("Value"), t("Running costs"), t("Value less costs")],
    siteIds: sites.map(({ id }) => id),
    rows: sites.map(({ name, currency, value, runningCosts, net, cover }) => [
      cells.text(name),
      cells.text(cover ? t(COVER_WORDS[cover]) : MISSING),
      ...[value, runningCosts, net].map((amount) => cells.money(amount, currency, report.money.length > 1)),
    ]),
  };
}
