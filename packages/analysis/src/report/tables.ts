import { formatDateTime, MISSING, type Report, type ReportHeadline, t } from "@headrace/protocol";
import { typicalDayBars } from "./bars";
import { type Cell, cells, paybackCell, type Table } from "./cells";
import { isPartlySpare } from "./losses";
import { coverTable } from "./upkeep-cover";
import { upkeepTables } from "./upkeep-tables";
import { coverageText, paragraph, periodName, tellingTrend, trendText } from "./words";

const coverageNote = ({ coverage }: Report): string =>
  t("Data for {share} of the time.", { share: coverageText(coverage) });

const withSite = <T>(report: Report, site: T): T[] => (report.scope.kind === "site" ? [] : [site]);

function losses(report: Report): Table {
  const currencies = report.money.filter(({ value }) => value !== null).map(({ currency }) => currency);
  const isSeveral = report.money.length > 1;
  const offset = report.sites.length > 1 && t("A site that beats its design does not offset another here.");
  const hasSpare = report.losses.some(isPartlySpare);
  const valuing = hasSpare
    ? t("Lost sales are valued at the day's tariff. Power that would have gone to ballast costs no money.")
    : t("Valued at the day's tariff.");
  return {
    key: "losses",
    title: t("Losses by cause"),
    note: paragraph(valuing, offset, coverageNote(report)),
    columns: [
      t("Cause"),
      t("Energy"),
      ...(hasSpare ? [t("Sales lost")] : []),
      ...currencies.map((currency) => (isSeveral ? currency : t("Value"))),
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
    title: t("Where the power went"),
    note: coverageNote(report),
    columns: [t("Step"), t("Energy")],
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
    title: t("Against the period before"),
    note: t("The period before is {period}.", { period: periodName(report.previous) }),
    columns: [t("Figure"), t("This period"), t("Period before")],
    rows: [
      row(t("Energy delivered"), "energyKWh", cells.energy),
      row(t("Energy generated"), "generatedKWh", cells.energy),
      row(t("Mean power delivered"), "meanPowerW", cells.power),
      row(t("Against normal"), "againstNormal", cells.ratio),
      row(t("Capacity factor"), "capacityFactor", cells.ratio),
      row(t("Performance ratio"), "performanceRatio", cells.ratio),
      row(t("Water-to-wire efficiency"), "efficiency", cells.ratio),
      row(t("Availability"), "availability", cells.ratio),
      row(t("Data coverage"), "coverage", cells.coverage),
    ],
  };
}

function repairs(report: Report): Table {
  const isSeveral = report.money.length > 1;
  return {
    key: "repairs",
    title: t("What repairs won back"),
    note: t(
      "Before and after are shares of normal output or, with no alert, of expected output. A repair that ends a forced stop wins back all that is made. The gain is counted to the period's end, or to the next fault or repair.",
    ),
    columns: [
      t("Date"),
      ...withSite(report, t("Site")),
      t("Repair"),
      t("Cost"),
      t("Before"),
      t("After"),
      t("Won back"),
      t("A day"),
      t("Value"),
    ],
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
    title: t("Longest stops"),
    columns: [...withSite(report, t("Site")), t("Began"), t("Kind"), t("Length"), t("Energy lost")],
    rows: report.outages.longest.map((outage) => [
      ...withSite(report, cells.text(outage.site)),
      cells.text(formatDateTime(outage.start, outage.timezone)),
      cells.text(outage.planned ? t("stop|Planned") : t("stop|Forced")),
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
    title: t("Sites, best first"),
    note: t(
      "Sites are ranked by what they made against their own normal output, with stops included, so neither size nor river counts. A site with under half its data, or no known flow, has no rank. The score is against the design: the performance ratio × the share of time that a site ran when it had water and was needed.",
    ),
    columns: [
      t("Rank"),
      t("Site"),
      t("Against normal"),
      ...withHouseholds(t("Households")),
      t("Rated"),
      t("Delivered"),
      t("Value"),
      t("Availability"),
      t("Score"),
      t("Data"),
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
    title: t("Trend and payback"),
    columns: [t("Site"), t("Efficiency trend a year"), t("Paid back"), t("At this pace"), t("By design")],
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
    {
      key: "days",
      title: t("Day by day"),
      columns: [t("Date"), t("Delivered"), t("Generated"), t("Supply"), t("Data")],
      rows: dayRows,
    },
    { key: "typical-day", title: t("A typical day"), columns: [t("Hour"), t("Delivered"), t("Spare")], rows: hourRows },
  ];
}
