import { formatMoney, formatNumber, MISSING, type Report } from "@headrace/protocol";
import { type Cell, cells, type Figure, type FigureList, paybackCell } from "./cells";
import { LEAST_TREND_DAYS } from "./trend";
import { dateName, tellingTrend, trendText } from "./words";

const figure = (label: string, cell: Cell, coverage: number | null): Figure => ({ label, cell, coverage });

/** The four figures that head a page. */
export function keyFigures(report: Report): Figure[] {
  const { coverages, money } = report;
  const [only] = money;
  const worth =
    only && money.length === 1 && only.value !== null
      ? figure("Value of the energy", cells.money(only.value, only.currency), coverages.energy)
      : figure("Capacity factor", cells.ratio(report.capacityFactor), coverages.energy);
  return [
    figure("Energy delivered", cells.energy(report.energyKWh), coverages.energy),
    worth,
    figure("Supply a day", cells.hours(report.supply.hoursPerDay), coverages.state),
    figure("Availability", cells.ratio(report.availability), coverages.state),
  ];
}

function energy(report: Report): FigureList {
  const { coverages } = report;
  const pumping = [
    figure("Used for pumping", cells.energy(report.pumpingKWh), coverages.energy),
    figure("Net energy", cells.energy(report.netKWh), coverages.energy),
  ];
  return {
    key: "energy",
    title: "Energy",
    figures: [
      figure(
        report.ballastKWh ? "Generated, with ballast" : "Generated",
        cells.energy(report.generatedKWh),
        coverages.energy,
      ),
      figure("Sent to ballast", cells.energy(report.ballastKWh), coverages.energy),
      figure("Delivered", cells.energy(report.energyKWh), coverages.energy),
      ...pumping,
      figure(report.sites.length > 1 ? "Sum of peaks" : "Peak", cells.power(report.peakPowerW), report.coverage),
      figure("Load factor", cells.ratio(report.loadFactor), report.coverage),
      figure("Capacity factor", cells.ratio(report.capacityFactor), coverages.energy),
      figure("Water used", cells.water(report.waterM3), coverages.water),
    ],
  };
}

function performance(report: Report): FigureList {
  const { coverages, design } = report;
  const trend = tellingTrend(report.trend);
  // These rest on running time, so their coverage is scaled by how much of the period's state is known.
  const judged = coverages.performance * coverages.state;
  const figures = [
    figure("Normal output", cells.energy(report.normalKWh), coverages.energy),
    figure("Against normal", cells.ratio(report.againstNormal), coverages.energy),
    figure("Expected from the water", cells.energy(report.expectedKWh), judged),
    figure("Performance ratio", cells.ratio(report.performanceRatio), judged),
    figure("Water-to-wire efficiency", cells.ratio(report.efficiency), coverages.efficiency * coverages.state),
    figure("Design forecast", cells.energy(design.forecastKWh), coverages.energy),
    figure("Generated ÷ forecast", cells.ratio(design.ratio), coverages.energy),
    figure("Voltage within band", cells.ratio(report.voltageInBand), coverages.voltage * coverages.state),
    figure("Frequency within band", cells.ratio(report.frequencyInBand), coverages.frequency * coverages.state),
  ];
  const basis = design.isGuess
    ? "is a guess, since no river flows are given"
    : "is the design's yearly yield, pro rata";
  const ballast = report.ballastKWh ? " Power sent to ballast counts as output here." : "";
  const list = { key: "performance", title: "Performance", note: `The forecast ${basis}.${ballast}`, figures };
  if (report.scope.kind !== "site") return list;
  const text = trend ? trendText(trend) : MISSING;
  figures.push(figure("Trend a year", { value: trend?.perYear ?? null, unit: "%", text }, null));
  const note = trend
    ? `Efficiency's trend is ${trendText(trend)} a year (95% interval), from ${trend.days} days since ${dateName(trend.from)}.`
    : report.trend
      ? "The days differ too much to show a trend in efficiency yet."
      : `A trend needs ${LEAST_TREND_DAYS} days of running with head and flow known.`;
  return { ...list, note: `${list.note} ${note}` };
}

function hours({ hours, availability, coverages, sites }: Report): FigureList {
  const row = (label: string, value: number): Figure =>
    figure(label, cells.hours(coverages.state > 0 ? value : null), coverages.state);
  return {
    key: "hours",
    title: "Availability",
    note: `${sites.length > 1 ? "Hours are summed over the sites. " : ""}Hours with no data count neither for nor against.`,
    figures: [
      figure("Availability", cells.ratio(availability), coverages.state),
      row("Running", hours.running),
      row("Ready, not needed", hours.standby),
      row("Planned stops", hours.planned),
      row("Forced outages", hours.forced),
      row("No water", hours.noWater),
      figure("No data", cells.hours(hours.noData), null),
    ],
  };
}

function supply({ supply, outages, coverages, households }: Report): FigureList {
  const served = [
    figure("Households served", cells.count(households.count), null),
    figure("Delivered a day, for each", cells.energy(households.kWhPerDayEach), coverages.energy),
  ];
  return {
    key: "supply",
    title: "Supply",
    note: "The tier (0 to 5) is for hours of supply at the plant; a household's may be lower.",
    figures: [
      ...(households.count === null ? [] : served),
      figure("Supply a day", cells.hours(supply.hoursPerDay), coverages.state),
      figure("In the evening, 18:00–22:00", cells.hours(supply.eveningHours), coverages.state),
      figure("Supply tier", cells.count(supply.tier), coverages.state),
      figure("Number of forced outages", cells.count(outages.count), coverages.state),
      figure("Mean time to repair", cells.hours(outages.meanHoursToRepair), coverages.state),
      figure("Forced outage rate", cells.ratio(outages.forcedOutageRate), coverages.state),
    ],
  };
}

function money({ money, tariffs, coverages }: Report): FigureList[] {
  const isSeveral = money.length > 1;
  return money.map(({ currency, value, upkeep, loggedCosts, pumpingCost, runningCosts, net, dieselCostAvoided }) => {
    const amount = (sum: number | null): Cell => cells.money(sum, currency, isSeveral);
    const prices = tariffs.map(({ from, price }) => `${price} ${currency} a kWh from ${dateName(from)}`);
    const fuel = figure("Diesel not bought", amount(dieselCostAvoided), coverages.energy);
    return {
      key: `money-${currency}`,
      title: isSeveral ? `Money in ${currency}` : "Money",
      note: prices.length > 0 ? `Tariff: ${prices.join("; ")}.` : undefined,
      figures: [
        figure("Value of the energy", amount(value), coverages.energy),
        figure("Upkeep, as budgeted", amount(upkeep), null),
        figure("Costs in the logbook", amount(loggedCosts), null),
        ...(pumpingCost === 0 ? [] : [figure("Cost of pumping", amount(pumpingCost), coverages.energy)]),
        figure("Running costs, in all", amount(runningCosts), pumpingCost ? coverages.energy : null),
        figure("Value less costs", amount(net), coverages.energy),
        ...(dieselCostAvoided === null ? [] : [fuel]),
      ],
    };
  });
}

function payback({ payback }: Report): FigureList[] {
  if (!payback) return [];
  const { currency, coverage, capitalCost, earned } = payback;
  const figures = [
    figure("Earned, less costs", cells.money(earned, currency), coverage),
    figure("Forecast for the same days", cells.money(payback.forecastEarned, currency), coverage),
    figure("Share paid back", cells.ratio(Math.max(0, earned) / capitalCost), coverage),
    figure("Payback at this pace", paybackCell(payback), coverage),
    figure("Payback by design", cells.years(payback.forecastYears), null),
  ];
  const note = `Since ${dateName(payback.since)}, against a capital cost of ${formatMoney(capitalCost, currency)}.`;
  return [{ key: "payback", title: "Payback to date", note, figures }];
}

function avoided({ avoided, coverages }: Report): FigureList {
  const { litresPerKWh, kgCo2PerLitre } = avoided;
  return {
    key: "avoided",
    title: "Diesel and CO₂ avoided",
    note: `At ${formatNumber(litresPerKWh)} L a kWh of net energy, and ${formatNumber(kgCo2PerLitre)} kg of CO₂ a litre.`,
    figures: [
      figure("Diesel", cells.litres(avoided.dieselLitres), coverages.energy),
      figure("CO₂", cells.mass(avoided.co2Kg), coverages.energy),
    ],
  };
}

/** The report's single figures, in the order and words that every format shows. */
export function figureLists(report: Report): FigureList[] {
  return [energy, performance, hours, supply, money, payback, avoided].flatMap((list) => list(report));
}
