import { formatDateTime, MISSING, type Report, type ReportHeadline } from "@headrace/protocol";
import { typicalDayBars } from "./bars";
import { type Cell, cells, paybackCell, type Table } from "./cells";
import { coverTable } from "./upkeep-cover";
import { upkeepTables } from "./upkeep-tables";
import { coverageText, periodName, tellingTrend, trendText } from "./words";

const withSite = <T>(report: Report, site: T): T[] => (report.scope.kind === "site" ? [] : [site]);

function losses(report: Report): Table {
  const currencies = report.money.filter(({ value }) => value !== null).map(({ currency }) => currency);
  const isSeveral = report.money.length > 1;
  const offset = report.sites.length > 1 ? " A site that beats its design does not offset another here." : "";
  const hasSpare = report.losses.some(({ kWh, salesKWh }) => salesKWh < kWh);
  const valuing = hasSpare
    ? "Lost sales are valued at the day's tariff. Power that would have gone to ballast costs no money."
    : "Valued at the day's tariff.";
  return {
    key: "losses",
    title: "Losses by cause",
    note: `${valuing}${offset} Data for ${coverageText(report.coverage)} of the time.`,
    columns: [
      "Cause",
      "Energy",
      ...(hasSpare ? ["Sales lost"] : []),
      ...currencies.map((currency) => (isSeveral ? currency : "Value")),
    ],
    rows: report.losses.map(({ label, kWh, salesKWh, money }) => [
      cells.text(label),
      cells.energy(kWh),
      ...(hasSpare ? [cells.energy(salesKWh)] : []),
      ...currencies.map((code) =>
        cells.money(money.find(({ currency }) => currency === code)?.amount ?? null, code, isSeveral),
      ),
    ]),
  };
}

function waterfall(report: Report): Table {
  const steps = report.energyKWh === null ? [] : report.waterfall;
  return {
    key: "waterfall",
    title: "Where the power went",
    note: `Data for ${coverageText(report.coverage)} of the time.`,
    columns: ["Step", "Energy"],
    rows: steps.map(({ label, kWh }) => [cells.text(label), cells.energy(kWh)]),
  };
}

function comparison(report: Report): Table {
  const row = (
    label: string,
    key: Exclude<keyof ReportHeadline, "from" | "to">,
    cell: (value: number | null) => Cell,
  ) => [cells.text(label), cell(report[key]), cell(report.previous[key])];
  return {
    key: "comparison",
    title: "Against the period before",
    note: `The period before is ${periodName(report.previous)}.`,
    columns: ["Figure", "This period", "Period before"],
    rows: [
      row("Energy delivered", "energyKWh", cells.energy),
      row(report.ballastKWh ? "Energy generated, with ballast" : "Energy generated", "generatedKWh", cells.energy),
      row("Mean power delivered", "meanPowerW", cells.power),
      row("Against normal", "againstNormal", cells.ratio),
      row("Capacity factor", "capacityFactor", cells.ratio),
      row("Performance ratio", "performanceRatio", cells.ratio),
      row("Water-to-wire efficiency", "efficiency", cells.ratio),
      row("Availability", "availability", cells.ratio),
      row("Data coverage", "coverage", cells.coverage),
    ],
  };
}

function repairs(report: Report): Table {
  const isSeveral = report.money.length > 1;
  return {
    key: "repairs",
    title: "What repairs won back",
    note:
      "Before and after are shares of normal output or, with no alert, of expected output. " +
      "A repair that ends a forced stop wins back all that is made. " +
      "The gain is counted to the period's end, or to the next fault or repair.",
    columns: ["Date", ...withSite(report, "Site"), "Repair", "Cost", "Before", "After", "Won back", "A day", "Value"],
    rows: report.repairs.map((repair) => [
      cells.date(repair.date),
      ...withSite(report, cells.text(repair.site)),
      cells.text(repair.text),
      cells.money(repair.cost, repair.currency, isSeveral),
      cells.ratio(repair.before),
      cells.ratio(repair.after),
      cells.energy(repair.wonBackKWh),
      cells.energy(repair.wonBackKWhPerDay),
      cells.money(repair.wonBackMoney, repair.currency, isSeveral),
    ]),
  };
}

function outages(report: Report): Table {
  return {
    key: "outages",
    title: "Longest stops",
    columns: [...withSite(report, "Site"), "Began", "Kind", "Length", "Energy lost"],
    rows: report.outages.longest.map((outage) => [
      ...withSite(report, cells.text(outage.site)),
      cells.text(formatDateTime(outage.start, outage.timezone)),
      cells.text(outage.planned ? "Planned" : "Forced"),
      cells.hours(outage.hours),
      cells.energy(outage.lostKWh),
    ]),
  };
}

function ranking(report: Report): Table {
  const sites = report.scope.kind === "site" ? [] : report.sites;
  const withHouseholds = <T>(cell: T): T[] => (report.households.count === null ? [] : [cell]);
  return {
    key: "sites",
    title: "Sites, best first",
    note:
      "Sites are ranked by what they made against their own normal output, with stops included, so neither size nor " +
      "river counts. A site with under half its data, or no known flow, has no rank. The score is against the design: " +
      "the performance ratio × the share of time that a site ran when it had water and was needed.",
    columns: [
      "Rank",
      "Site",
      "Against normal",
      ...withHouseholds("Households"),
      "Rated",
      "Delivered",
      "Value",
      "Availability",
      "Score",
      "Data",
    ],
    siteIds: sites.map(({ id }) => id),
    rows: sites.map((site) => [
      cells.count(site.rank),
      cells.text(site.name),
      cells.ratio(site.againstNormal),
      ...withHouseholds(cells.count(site.households)),
      cells.power(site.ratedPowerW),
      cells.energy(site.energyKWh),
      cells.money(site.value, site.currency, report.money.length > 1),
      cells.ratio(site.availability),
      cells.ratio(site.score),
      cells.coverage(site.coverage),
    ]),
  };
}

function longRun(report: Report): Table {
  const told = report.sites.map((site) => ({ ...site, trend: tellingTrend(site.trend) }));
  const sites = report.scope.kind === "site" ? [] : told.filter(({ trend, payback }) => trend ?? payback);
  return {
    key: "long-run",
    title: "Trend and payback",
    columns: ["Site", "Efficiency trend a year", "Paid back", "At this pace", "By design"],
    siteIds: sites.map(({ id }) => id),
    rows: sites.map(({ name, trend, payback }) => [
      cells.text(name),
      { value: trend?.perYear ?? null, unit: "%", text: trend ? trendText(trend) : MISSING },
      cells.ratio(payback && Math.max(0, payback.earned) / payback.capitalCost),
      payback ? paybackCell(payback) : cells.years(null),
      cells.years(payback?.forecastYears ?? null),
    ]),
  };
}

/** The report's tables that have any rows, in the order and words that every format shows. */
export function reportTables(report: Report): Table[] {
  const tables = [ranking, coverTable, losses, waterfall, comparison, repairs, upkeepTables, outages, longRun].flatMap(
    (table) => table(report),
  );
  return tables.filter(({ rows }) => rows.length > 0);
}

/** The numbers behind the charts. */
export function chartTables(report: Report): Table[] {
  const dayRows = report.days.map((day) => [
    cells.date(day.date),
    cells.energy(day.energyKWh),
    cells.energy(day.generatedKWh),
    cells.hours(day.supplyHours),
    cells.coverage(day.coverage),
  ]);
  const hourRows = typicalDayBars(report).map(({ label, delivered, spare }) => [
    cells.text(label),
    cells.power(delivered),
    cells.power(spare),
  ]);
  return [
    { key: "days", title: "Day by day", columns: ["Date", "Delivered", "Generated", "Supply", "Data"], rows: dayRows },
    { key: "typical-day", title: "A typical day", columns: ["Hour", "Delivered", "Spare"], rows: hourRows },
  ];
}
