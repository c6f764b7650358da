import {
  coverageText,
  energyBars,
  figureLists,
  keyFigures,
  reportTables,
  typicalDayBars,
  upkeepTables,
} from "@headrace/analysis";
import { formatKWh, type Report, t } from "@headrace/protocol";
import { CalendarOff } from "lucide-react";
import type { ReactNode } from "react";
import { Card, Empty, Grid, Stack, Stat, Stats } from "@/kit";
import { Waterfall } from "@/kit/charts";
import { Calendar } from "./calendar";
import { EnergyChart } from "./energy-chart";
import { Ranking } from "./ranking";
import { FigureCard, TableCard } from "./report-tables";
import styles from "./reports.module.css";
import { SiteTable } from "./site-table";

function Summary({ report }: { report: Report }): ReactNode {
  const [answer, ...rest] = report.summary;
  return (
    <Card>
      <Stack>
        <div className={styles.summary}>
          <p className="lede">{answer}</p>
          <ul className="soft">
            {rest.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
        </div>
        <Stats>
          {keyFigures(report).map(({ label, cell, coverage }) => (
            <Stat
              key={label}
              label={label}
              value={cell.text}
              note={t("data for {share}", { share: coverageText(coverage ?? 0) })}
            />
          ))}
        </Stats>
      </Stack>
    </Card>
  );
}

function PowerWaterfall({ report }: { report: Report }): ReactNode {
  const steps = report.waterfall.map(({ label, group, kWh }) => ({
    label,
    kind: group === "total" ? ("total" as const) : ("loss" as const),
    value: group === "total" ? kWh : -kWh,
    trouble: group === "fault" || group === "downtime",
  }));
  return (
    <Card
      title={t("Where the power went")}
      subtitle={t("Data for {share} of the time", { share: coverageText(report.coverage) })}
    >
      <Waterfall label={t("Where the power went")} steps={steps} format={formatKWh} />
    </Card>
  );
}

/** Up to this many days, the calendar is small enough to share its row. */
const SHORT_CALENDAR_DAYS = 62;

export function ReportView({ report }: { report: Report }): ReactNode {
  const upkeep = upkeepTables(report).map((table) => <TableCard key={table.key} table={table} />);
  if (report.energyKWh === null) {
    return (
      <Stack>
        <Card>
          <Empty icon={CalendarOff} title={t("No readings in this period")}>
            {t("Choose other dates, or import a log. Readings that arrive late are counted as soon as they come.")}
          </Empty>
        </Card>
        {upkeep}
      </Stack>
    );
  }
  const { days } = report;
  const { title, bars } = energyBars(days);
  const tables = new Map(reportTables(report).map((table) => [table.key, table]));
  const table = (key: string): ReactNode => {
    const found = tables.get(key);
    return found?.siteIds ? <SiteTable table={found} period={report} /> : found && <TableCard table={found} />;
  };
  const ranking = tables.get("sites");
  const calendar = (
    <Card title={t("Energy delivered, by calendar day")}>
      <Calendar days={days} />
    </Card>
  );
  return (
    <Stack>
      <Summary report={report} />
      <Grid min={420}>
        <Card title={title}>
          <EnergyChart label={title} bars={bars} dimension="energy" />
        </Card>
        {report.typicalDay.some(({ deliveredW }) => deliveredW !== null) && (
          <Card title={t("Power through a typical day")}>
            <EnergyChart label={t("Power through a typical day")} bars={typicalDayBars(report)} dimension="power" />
          </Card>
        )}
      </Grid>
      {ranking && <Ranking report={report} table={ranking} />}
      {table("upkeep-cover")}
      <Grid min={420}>
        <PowerWaterfall report={report} />
        {table("losses")}
      </Grid>
      {table("repairs")}
      {upkeep}
      <div className={styles.figureLists}>
        {figureLists(report).map((list) => (
          <FigureCard key={list.key} list={list} />
        ))}
      </div>
      <Grid min={420}>
        {table("comparison")}
        {days.length <= SHORT_CALENDAR_DAYS && calendar}
      </Grid>
      {days.length > SHORT_CALENDAR_DAYS && calendar}
      {table("outages")}
      {table("long-run")}
    </Stack>
  );
}
