import { type DoneJob, formatKWh, MISSING, type Report, t } from "@headrace/protocol";
import { type Cell, cells, type Table } from "./cells";
import { paragraph } from "./words";

const withSite = <T>(report: Report, site: T): T[] => (report.scope.kind === "site" ? [] : [site]);

const lateness = (days: number): Cell => ({
  value: days,
  unit: "days",
  text: days === 0 ? t("No") : t("{days, plural, one {# day} other {# days}}", { days }),
});

const cutShort = (listed: number, all: number): string =>
  listed < all ? t("Only {listed} of {all} are listed.", { listed, all }) : "";

function wonBack({ credit, wonBackKWh }: DoneJob): Cell {
  const cell = cells.energy(wonBackKWh);
  if (credit === "own") return wonBackKWh === 0 ? { ...cell, text: t("None seen") } : cell;
  return { ...cell, text: credit === "shared" ? t("Same visit") : t("Preventive") };
}

function overdue(report: Report): Table {
  const { overdue: jobs, overdueCount } = report.upkeep;
  return {
    key: "upkeep-overdue",
    title: t("Upkeep overdue"),
    note: paragraph(
      t("As it stood at the period's end, or today if that is sooner."),
      cutShort(jobs.length, overdueCount),
    ),
    columns: [...withSite(report, t("Site")), t("Job"), t("person|For"), t("date|Due"), t("Late")],
    rows: jobs.map((job) => [
      ...withSite(report, cells.text(job.site)),
      cells.text(job.title),
      cells.text(job.person ?? MISSING),
      cells.date(job.dueOn),
      lateness(job.daysLate),
    ]),
  };
}

function done(report: Report): Table {
  const { done: jobs, doneCount } = report.upkeep;
  const isSeveral = report.money.length > 1;
  return {
    key: "upkeep-done",
    title: t("Upkeep done"),
    note: paragraph(
      t(
        "A gain is counted to the period's end, or to the next job, repair or fault. Work on one visit has one gain, shown once. A preventive job does not raise output.",
      ),
      cutShort(jobs.length, doneCount),
    ),
    columns: [
      t("Date"),
      ...withSite(report, t("Site")),
      t("Job"),
      t("person|By"),
      t("Late"),
      t("Cost"),
      t("Won back"),
      t("Value"),
    ],
    rows: jobs.map((job) => [
      cells.date(job.date),
      ...withSite(report, cells.text(job.site)),
      cells.text(job.title),
      cells.text(job.by),
      lateness(job.daysLate),
      cells.money(job.cost, job.currency, isSeveral),
      wonBack(job),
      cells.money(job.wonBackMoney || null, job.currency, isSeveral),
    ]),
  };
}

/** What is overdue, then what was done. A table with no rows is left out. */
export const upkeepTables = (report: Report): Table[] =>
  [overdue(report), done(report)].filter(({ rows }) => rows.length > 0);

/** For the report's summary. */
export function upkeepSentence({ upkeep: { doneCount, overdueCount, wonBackKWh } }: Report): string | undefined {
  if (doneCount + overdueCount === 0) return undefined;
  const counts = t(
    "Upkeep: {done, plural, one {# job} other {# jobs}} done, {overdue, plural, =0 {none} other {#}} overdue.",
    { done: doneCount, overdue: overdueCount },
  );
  return wonBackKWh ? paragraph(counts, t("The work won back {energy}.", { energy: formatKWh(wonBackKWh) })) : counts;
}
