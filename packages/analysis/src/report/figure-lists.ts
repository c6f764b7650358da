import { formatMoney, formatNumber, formatTyped, MISSING, type Report, t } from "@headrace/protocol";
import { type Cell, cells, type Figure, type FigureList, paybackCell } from "./cells";
import { LEAST_TREND_DAYS } from "./trend";
import { dateName, paragraph, tellingTrend, trendText } from "./words";

const figure = (label: string, cell: Cell, coverage: number | null): Figure => ({ label, cell, coverage });

/** The four figures that head a page. */
export function keyFigures(report: Report): Figure[] {
  const { coverages, money } = report;
  const [only] = money;
  const worth =
    only && money.length === 1 && only.value !== null
      ? figure(t("Value of the energy"), cells.money(only.value, only.currency), coverages.energy)
      : figure(t("Capacity factor"), cells.ratio(report.capacityFactor), coverages.energy);
  return [
    figure(t("Energy delivered"), cells.energy(report.energyKWh), coverages.energy),
    worth,
    figure(t("Supply a day"), cells.hours(report.supply.hoursPerDay), coverages.state),
    figure(t("Availability"), cells.ratio(report.availability), coverages.state),
  ];
}

function energy(report: Report): FigureList {
  const { coverages } = report;
  const pumping = [
    figure(t("Used for pumping"), cells.energy(report.pumpingKWh), coverages.energy),
    figure(t("Net energy"), cells.energy(report.netKWh), coverages.energy),
  ];
  return {
    key: "energy",
    title: t("Energy"),
    note: report.ballastKWh ? t("Generated energy includes what was sent to ballast.") : undefined,
    figures: [
      figure(t("Generated"), cells.energy(report.generatedKWh), coverages.energy),
      figure(t("Sent to ballast"), cells.energy(report.ballastKWh), coverages.energy),
      figure(t("Delivered"), cells.energy(report.energyKWh), coverages.energy),
      ...pumping,
      figure(report.sites.length > 1 ? t("Sum of peaks") : t("Peak"), cells.power(report.peakPowerW), report.coverage),
      figure(t("Load factor"), cells.ratio(report.loadFactor), report.coverage),
      figure(t("Capacity factor"), cells.ratio(report.capacityFactor), coverages.energy),
      figure(t("Water used"), cells.water(report.waterM3), coverages.water),
    ],
  };
}

function performance(report: Report): FigureList {
  const { coverages, design } = report;
  const trend = tellingTrend(report.trend);
  // These rest on running time, so their coverage is scaled by how much of the period's state is known.
  const judged = coverages.performance * coverages.state;
  const figures = [
    figure(t("Normal output"), cells.energy(report.normalKWh), coverages.energy),
    figure(t("Against normal"), cells.ratio(report.againstNormal), coverages.energy),
    figure(t("Expected from the water"), cells.energy(report.expectedKWh), judged),
    figure(t("Performance ratio"), cells.ratio(report.performanceRatio), judged),
    figure(t("Water-to-wire efficiency"), cells.ratio(report.efficiency), coverages.efficiency * coverages.state),
    figure(t("Design forecast"), cells.energy(design.forecastKWh), coverages.energy),
    figure(t("Generated ÷ forecast"), cells.ratio(design.ratio), coverages.energy),
    figure(t("Voltage within band"), cells.ratio(report.voltageInBand), coverages.voltage * coverages.state),
    figure(t("Frequency within band"), cells.ratio(report.frequencyInBand), coverages.frequency * coverages.state),
  ];
  const basis = paragraph(
    design.isGuess
      ? t("The forecast is a guess, since no river flows are given.")
      : t("The forecast is the design's yearly yield, pro rata."),
    Boolean(report.ballastKWh) && t("Power sent to ballast counts as output here."),
  );
  const list = { key: "performance", title: t("Performance"), note: basis, figures };
  if (report.scope.kind !== "site") return list;
  const text = trend ? trendText(trend) : MISSING;
  figures.push(figure(t("Trend a year"), { value: trend?.perYear ?? null, unit: "%", text }, null));
  const note = trend
    ? t("Efficiency's trend is {trend} a year (95% interval), from {days} days since {date}.", {
        trend: trendText(trend),
        days: trend.days,
        date: dateName(trend.from),
      })
    : report.trend
      ? t("The days differ too much to show a trend in efficiency yet.")
      : t("A trend needs {days} days of running with head and flow known.", { days: LEAST_TREND_DAYS });
  return { ...list, note: paragraph(basis, note) };
}

function hours({ hours, availability, coverages, sites }: Report): FigureList {
  const row = (label: string, value: number): Figure =>
    figure(label, cells.hours(coverages.state > 0 ? value : null), coverages.state);
  return {
    key: "hours",
    title: t("Availability"),
    note: paragraph(
      sites.length > 1 && t("Hours are summed over the sites."),
      t("Hours with no data count neither for nor against."),
    ),
    figures: [
      figure(t("Availability"), cells.ratio(availability), coverages.state),
      row(t("Running"), hours.running),
      row(t("Ready, not needed"), hours.standby),
      row(t("Planned stops"), hours.planned),
      row(t("Forced outages"), hours.forced),
      row(t("No water"), hours.noWater),
      figure(t("No data"), cells.hours(hours.noData), null),
    ],
  };
}

function supply({ supply, outages, coverages, households }: Report): FigureList {
  const served = [
    figure(t("Households served"), cells.count(households.count), null),
    figure(t("Delivered a day, for each"), cells.energy(households.kWhPerDayEach), coverages.energy),
  ];
  return {
    key: "supply",
    title: t("Supply"),
    note: t("The tier (0 to 5) is for hours of supply at the plant; a household's may be lower."),
    figures: [
      ...(households.count === null ? [] : served),
      figure(t("Supply a day"), cells.hours(supply.hoursPerDay), coverages.state),
      figure(t("In the evening, 18:00–22:00"), cells.hours(supply.eveningHours), coverages.state),
      figure(t("Supply tier"), cells.count(supply.tier), coverages.state),
      figure(t("Number of forced outages"), cells.count(outages.count), coverages.state),
      figure(t("Mean time to repair"), cells.hours(outages.meanHoursToRepair), coverages.state),
      figure(t("Forced outage rate"), cells.ratio(outages.forcedOutageRate), coverages.state),
    ],
  };
}

function money({ money, tariffs, coverages }: Report): FigureList[] {
  const isSeveral = money.length > 1;
  return money.map(({ currency, value, upkeep, loggedCosts, pumpingCost, runningCosts, net, dieselCostAvoided }) => {
    const amount = (sum: number | null): Cell => cells.money(sum, currency, isSeveral);
    const prices = tariffs.map(({ from, price }) =>
      t("{price} {currency} a kWh from {date}", { price: formatTyped(price), currency, date: dateName(from) }),
    );
    const fuel = figure(t("Diesel not bought"), amount(dieselCostAvoided), coverages.energy);
    return {
      key: `money-${currency}`,
      title: isSeveral ? t("Money in {currency}", { currency }) : t("Money"),
      note: prices.length > 0 ? t("Tariff: {prices}.", { prices: prices.join("; ") }) : undefined,
      figures: [
        figure(t("Value of the energy"), amount(value), coverages.energy),
        figure(t("Upkeep, as budgeted"), amount(upkeep), null),
        figure(t("Costs in the logbook"), amount(loggedCosts), null),
        ...(pumpingCost === 0 ? [] : [figure(t("Cost of pumping"), amount(pumpingCost), coverages.energy)]),
        figure(t("Running costs, in all"), amount(runningCosts), pumpingCost ? coverages.energy : null),
        figure(t("Value less costs"), amount(net), coverages.energy),
        ...(dieselCostAvoided === null ? [] : [fuel]),
      ],
    };
  });
}

function payback({ payback }: Report): FigureList[] {
  if (!payback) return [];
  const { currency, coverage, capitalCost, earned } = payback;
  const figures = [
    figure(t("Earned, less costs"), cells.money(earned, currency), coverage),
    figure(t("Forecast for the same days"), cells.money(payback.forecastEarned, currency), coverage),
    figure(t("Share paid back"), cells.ratio(Math.max(0, earned) / capitalCost), coverage),
    figure(t("Payback at this pace"), paybackCell(payback), coverage),
    figure(t("Payback by design"), cells.years(payback.forecastYears), null),
  ];
  const note = t("Since {date}, against a capital cost of {cost}.", {
    date: dateName(payback.since),
    cost: formatMoney(capitalCost, currency),
  });
  return [{ key: "payback", title: t("Payback to date"), note, figures }];
}

function avoided({ avoided, coverages }: Report): FigureList {
  const { litresPerKWh, kgCo2PerLitre } = avoided;
  return {
    key: "avoided",
    title: t("Diesel and CO₂ avoided"),
    note: t("At {litres} L a kWh of net energy, and {kg} kg of CO₂ a litre.", {
      litres: formatNumber(litresPerKWh),
      kg: formatNumber(kgCo2PerLitre),
    }),
    figures: [
      figure(t("Diesel"), cells.litres(avoided.dieselLitres), coverages.energy),
      figure("CO₂", cells.mass(avoided.co2Kg), coverages.energy),
    ],
  };
}

/** The report's single figures, in the order and words that every format shows. */
export function figureLists(report: Report): FigureList[] {
  return [energy, performance, hours, supply, money, payback, avoided].flatMap((list) => list(report));
}
