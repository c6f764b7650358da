import { countOf, formatKWh, formatNumber, formatPercent, type Report } from "@headrace/protocol";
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
  const name = report.name.length > LONGEST_NAME ? "The plant" : report.name;
  const subject = report.scope.kind === "site" ? name : `The ${countOf(report.sites.length, "site")}`;
  const worth = amountsText(energyValue(report), report);
  return `${subject} delivered ${formatKWh(report.energyKWh)}${worth && `, worth ${worth}`}.`;
}

function comparison({ meanPowerW, previous, coverages }: Report): string | undefined {
  if (meanPowerW === null || !previous.meanPowerW) return undefined;
  if (Math.min(coverages.energy, previous.coverage) < LEAST_COVERAGE_TO_COMPARE) return undefined;
  const change = meanPowerW / previous.meanPowerW - 1;
  const before = `the period before (${periodName(previous)})`;
  if (Math.abs(change) < NOTABLE_SHARE) return `Day for day, that is the same as ${before}.`;
  return `Day for day, that is ${formatPercent(Math.abs(change))} ${change > 0 ? "more" : "less"} than ${before}.`;
}

function service({ supply, outages, hours }: Report): string | undefined {
  if (hours.noData === hours.period) return undefined;
  if (supply.hoursPerDay === null) return "Readings are too far apart to tell the hours of supply.";
  const power = `There was power for ${supply.hoursPerDay.toFixed(1)} hours a day`;
  if (!outages.count) return `${power}, with no unplanned stop.`;
  return `${power}; ${countOf(outages.count, "unplanned stop")} took ${hoursText(hours.forced)}.`;
}

export function servedSentence({ households: { count, sites: stating }, sites }: Report): string | undefined {
  if (count === null) return undefined;
  const households = countOf(count, "household");
  if (sites.length === 1) return `The plant serves ${households}.`;
  if (stating === sites.length) return `The sites serve ${households}.`;
  return `The sites serve at least ${households}; the number is not entered for ${countOf(sites.length - stating, "site")}.`;
}

function largestLoss(report: Report): string | undefined {
  const loss = report.losses.find(({ key }) => key !== "ballast" && key !== "as-built" && key !== "planned-outage");
  if (!loss || loss.kWh < (NOTABLE_SHARE / 10) * (report.generatedKWh ?? 0)) return undefined;
  const [trouble, lost, worth] = [loss.label.toLowerCase(), formatKWh(loss.kWh), amountsText(loss.money, report)];
  if (loss.salesKWh === 0)
    return `The largest trouble: ${trouble}, ${lost}. It was spare power, so no sales were lost.`;
  if (worth && loss.salesKWh < loss.kWh)
    return `The largest trouble: ${trouble}, ${lost}, with ${worth} in lost sales.`;
  return `The costliest trouble: ${trouble}, ${lost}${worth && ` or ${worth}`}.`;
}

function spare({ ballastKWh, generatedKWh }: Report): string | undefined {
  if (!ballastKWh || !generatedKWh || ballastKWh < NOTABLE_SHARE * generatedKWh) return undefined;
  return `${formatPercent(ballastKWh / generatedKWh)} of the energy made went unused, and could serve more load.`;
}

function pumping({ netKWh, pumpingKWh }: Report): string | undefined {
  if (!pumpingKWh || netKWh === null) return undefined;
  const balance = netKWh < 0 ? `${formatKWh(-netKWh)} more than was delivered` : `leaving ${formatKWh(netKWh)}`;
  return `Pumping used ${formatKWh(pumpingKWh)}, ${balance}.`;
}

function wear(report: Report): string | undefined {
  const trend = tellingTrend(report.trend);
  if (!trend || trend.days < LEAST_DAYS_TO_CALL_WEAR || trend.perYear + trend.uncertainty > -NOTABLE_SHARE)
    return undefined;
  return `Efficiency is falling: ${trendText(trend)} a year.`;
}

function payback({ payback }: Report): string | undefined {
  if (!payback) return undefined;
  if (payback.earned >= payback.capitalCost) return "The plant has earned back what it cost.";
  if (payback.earned <= 0)
    return "So far the plant has cost more to run than it has earned, so it is not paying for itself.";
  if (!payback.years)
    return `At this pace the plant does not pay for itself within its life of ${payback.lifeYears} years.`;
  const forecast = payback.forecastYears ? `; the design forecast ${formatNumber(payback.forecastYears, 2)} years` : "";
  return `At this pace the plant pays for itself in ${formatNumber(payback.years, 2)} years${forecast}.`;
}

function gaps({ coverage, coverages }: Report): string | undefined {
  if (coverage >= FULL_COVERAGE) return undefined;
  const readings = `There are readings for ${coverageText(coverage)} of the time`;
  if (coverages.energy >= FULL_COVERAGE) return `${readings}; the energy meter accounts for the rest.`;
  return `${readings}; what was made in the rest is unknown and not counted.`;
}

/** The report in a few plain sentences, the answer first. */
export function summarise(report: Report): string[] {
  if (report.energyKWh === null) {
    const unknown = "There are no readings of output for this period, so nothing can be said of what was made.";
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
