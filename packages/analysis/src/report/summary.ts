import {
  type Amounts,
  formatDecimal,
  formatKWh,
  formatNumber,
  formatPercent,
  midSentence,
  type Report,
  t,
} from "@headrace/protocol";
import type { Balance } from "./balance";
import { isPartlySpare, type LossKey, lossLabel } from "./losses";
import { coverSentences } from "./upkeep-cover";
import { upkeepSentence } from "./upkeep-tables";
import { amountsText, coverageText, energyValue, hoursText, periodName, tellingTrend, trendText } from "./words";

/** A smaller change between periods, or share of output lost, is not worth a committee's time. */
const NOTABLE_SHARE = 0.01;
/** With less of either period known, a comparison would mislead. */
const LEAST_COVERAGE_TO_COMPARE = 0.5;
/** Below this the summary warns that totals are incomplete. */
const FULL_COVERAGE = 0.99;
/** A longer name would crowd the answer out of the first sentence. */
const LONGEST_NAME = 60;
/** Over less than this, a season or a drifting sensor can pass for wear. */
const LEAST_DAYS_TO_CALL_WEAR = 180;

function output(report: Report): string {
  const [energy, worth] = [formatKWh(report.energyKWh), amountsText(energyValue(report), report)];
  const amount = worth ? t("{energy}, worth {money}", { energy, money: worth }) : energy;
  if (report.scope.kind !== "site")
    return t("The {count, plural, one {# site} other {# sites}} delivered {amount}.", {
      count: report.sites.length,
      amount,
    });
  return t(report.name.length > LONGEST_NAME ? "The plant delivered {amount}." : "{name} delivered {amount}.", {
    name: report.name,
    amount,
  });
}

function comparison({ meanPowerW, previous, coverages }: Report): string | undefined {
  if (meanPowerW === null || !previous.meanPowerW) return undefined;
  if (Math.min(coverages.energy, previous.coverage) < LEAST_COVERAGE_TO_COMPARE) return undefined;
  const change = meanPowerW / previous.meanPowerW - 1;
  const values = { period: periodName(previous), share: formatPercent(Math.abs(change)) };
  if (Math.abs(change) < NOTABLE_SHARE)
    return t("Day for day, that is the same as the period before ({period}).", values);
  return t("Day for day, that is {share} {side, select, more {more} other {less}} than the period before ({period}).", {
    ...values,
    side: change > 0 ? "more" : "less",
  });
}

function service({ supply, outages, hours, losses }: Report): string | undefined {
  if (hours.noData === hours.period) return undefined;
  if (supply.hoursPerDay === null) return t("Readings are too far apart to tell the hours of supply.");
  const values = {
    hours: formatDecimal(supply.hoursPerDay, 1),
    count: outages.count ?? 0,
    lasted: hoursText(hours.forced),
  };
  if (!outages.count && losses.some(({ key }) => key === "unit-outage"))
    return t("There was power for {hours} hours a day, but at times a unit was stopped.", values);
  if (!outages.count) return t("There was power for {hours} hours a day, with no unplanned stop.", values);
  return t(
    "There was power for {hours} hours a day; {count, plural, one {# unplanned stop} other {# unplanned stops}} took {lasted}.",
    values,
  );
}

export function servedSentence({ households: { count, sites: stating }, sites }: Balance): string | undefined {
  if (count === null) return undefined;
  if (sites.length === 1)
    return t("The plant serves {count, plural, one {# household} other {# households}}.", { count });
  if (stating === sites.length)
    return t("The sites serve {count, plural, one {# household} other {# households}}.", { count });
  return t(
    "The sites serve at least {count, plural, one {# household} other {# households}}; the number is not entered for {others, plural, one {# site} other {# sites}}.",
    { count, others: sites.length - stating },
  );
}

function largestLoss(report: Report): string | undefined {
  const [loss, ...smaller] = report.losses.filter(
    ({ key }) => !["ballast", "as-built", "planned-outage"].includes(key),
  );
  if (!loss || loss.kWh < (NOTABLE_SHARE / 10) * (report.generatedKWh ?? 0)) return undefined;
  const values = {
    trouble: midSentence(lossLabel(loss.key as LossKey)),
    energy: formatKWh(loss.kWh),
    money: amountsText(loss.money, report),
  };
  if (loss.salesKWh === 0)
    return t("The largest trouble: {trouble}, {energy}. It was spare power, so no sales were lost.", values);
  if (!values.money) return t("The costliest trouble: {trouble}, {energy}.", values);
  const costsMore = ({ currency, amount }: Amounts[number]): boolean =>
    amount > (loss.money.find((own) => own.currency === currency)?.amount ?? 0);
  if (isPartlySpare(loss) || smaller.some(({ money }) => money.some(costsMore)))
    return t("The largest trouble: {trouble}, {energy}, with {money} in lost sales.", values);
  return t("The costliest trouble: {trouble}, {energy} or {money}.", values);
}

function spare({ ballastKWh, generatedKWh }: Report): string | undefined {
  if (!ballastKWh || !generatedKWh || ballastKWh < NOTABLE_SHARE * generatedKWh) return undefined;
  return t("{share} of the energy made went unused, and could serve more load.", {
    share: formatPercent(ballastKWh / generatedKWh),
  });
}

function pumping({ netKWh, pumpingKWh }: Report): string | undefined {
  if (!pumpingKWh || netKWh === null) return undefined;
  return t(
    netKWh < 0 ? "Pumping used {energy}, {net} more than was delivered." : "Pumping used {energy}, leaving {net}.",
    { energy: formatKWh(pumpingKWh), net: formatKWh(Math.abs(netKWh)) },
  );
}

function wear(report: Report): string | undefined {
  const trend = tellingTrend(report.trend);
  if (!trend || trend.days < LEAST_DAYS_TO_CALL_WEAR || trend.perYear + trend.uncertainty > -NOTABLE_SHARE)
    return undefined;
  return t("Efficiency is falling: {trend} a year.", { trend: trendText(trend) });
}

function payback({ payback }: Report): string | undefined {
  if (!payback) return undefined;
  if (payback.earned >= payback.capitalCost) return t("The plant has earned back what it cost.");
  if (payback.earned <= 0)
    return t("So far the plant has cost more to run than it has earned, so it is not paying for itself.");
  if (!payback.years)
    return t("At this pace the plant does not pay for itself within its life of {years} years.", {
      years: payback.lifeYears,
    });
  const values = { years: formatNumber(payback.years, 2), forecast: formatNumber(payback.forecastYears, 2) };
  return t(
    payback.forecastYears
      ? "At this pace the plant pays for itself in {years} years; the design forecast {forecast} years."
      : "At this pace the plant pays for itself in {years} years.",
    values,
  );
}

function gaps({ coverage, coverages }: Report): string | undefined {
  if (coverage >= FULL_COVERAGE) return undefined;
  return t(
    coverages.energy >= FULL_COVERAGE
      ? "There are readings for {share} of the time; the energy meter accounts for the rest."
      : "There are readings for {share} of the time; what was made in the rest is unknown and not counted.",
    { share: coverageText(coverage) },
  );
}

/** The report in a few plain sentences, the answer first. */
export function summarise(report: Report): string[] {
  if (report.energyKWh === null) {
    const unknown = t("There are no readings of output for this period, so nothing can be said of what was made.");
    return [unknown, servedSentence(report) ?? [], upkeepSentence(report) ?? []].flat();
  }
  const sentences = [
    output,
    comparison,
    coverSentences,
    service,
    servedSentence,
    largestLoss,
    upkeepSentence,
    spare,
    pumping,
    wear,
    payback,
    gaps,
  ];
  return sentences.flatMap((sentence) => sentence(report) ?? []);
}
