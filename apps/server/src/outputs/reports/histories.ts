import {
  addDays,
  type Fault,
  hoursOf,
  type LogEntry,
  localDate,
  localDay,
  type Period,
  periodBefore,
  priceOn,
  REPAIR_WINDOW_DAYS,
  type SiteHistory,
  type Span,
  type UnitOutage,
  weighLife,
} from "@headrace/analysis";
import { type AlertFinding, CAUSES, DAY } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { AlertRow } from "../../platform/database/tables/alerts.tables";
import { Clock } from "../../platform/runtime/clock";
import { fromRow, lostMoneyAt } from "../../records/alerts/alert-record";
import { closedBy } from "../../records/logbook/logbook.service";
import { MaintenanceService } from "../../records/logbook/maintenance.service";
import { type SiteRecord, siteOverTime } from "../../registry/sites/site-record";
import { DaySums } from "./day-sums";
import { forecastOf } from "./forecast";
import { loadUpkeep } from "./upkeep-histories";

const FIRST_DATE = "1900-01-01";
/** With these findings, a drop was no fault of the plant. */
const NO_LOSS: readonly unknown[] = ["no-fault", "sensor", "normal"] satisfies AlertFinding[];

function listsBySite<Row extends { site_id: string }, Item>(
  rows: Row[],
  toItems: (row: Row) => Item[],
): Map<string, Item[]> {
  const lists = new Map<string, Item[]>();
  for (const row of rows) {
    const list = lists.get(row.site_id) ?? [];
    lists.set(row.site_id, list);
    list.push(...toItems(row));
  }
  return lists;
}

const spanOf = ({ starts_at, ends_at }: AlertRow): Span => ({
  start: starts_at,
  end: ends_at ?? Number.POSITIVE_INFINITY,
});

/** An efficiency drop. What the operator found at the plant overrules what the sensors suggested. */
function toFaults(row: AlertRow, record: SiteRecord, now: number): Fault[] {
  const { detection, closed } = fromRow(row);
  const finding = closed?.finding;
  if (detection.kind !== "efficiency-drop" || NO_LOSS.includes(finding)) return [];
  const cause = CAUSES.find((known) => known === finding) ?? (finding === "other" ? null : detection.cause);
  const { lostKWh, lostSalesKWh } = detection;
  const lostMoney = typeof lostSalesKWh === "number" ? lostMoneyAt(record, detection, now) : null;
  return [{ ...spanOf(row), cause, lostKWh, lostSalesKWh, lostMoney }];
}

/** A stop or runaway of the whole plant. One that an operator has called normal counts as planned. */
function toStops(row: AlertRow): (Span & { isNormal: boolean })[] {
  const { detection, closed } = fromRow(row);
  const isStop = detection.unit === null && (detection.kind === "stopped" || detection.kind === "overspeed");
  return isStop ? [{ ...spanOf(row), isNormal: closed?.finding === "normal" }] : [];
}

function toUnitOutages(row: AlertRow): UnitOutage[] {
  const { detection, closed } = fromRow(row);
  const { kind, unit, lostKWh } = detection;
  const isForced = kind === "stopped" && unit !== null && !NO_LOSS.includes(closed?.finding);
  return isForced && lostKWh ? [{ ...spanOf(row), lostKWh }] : [];
}

/** Gathers what a report reads, for many sites in each query. */
@Injectable()
export class Histories {
  constructor(
    private readonly db: Database,
    private readonly daySums: DaySums,
    private readonly maintenance: MaintenanceService,
    private readonly clock: Clock,
  ) {}

  /** With `isWhole`, each site's days go back to its first, for its trend and payback. */
  async load(records: SiteRecord[], period: Period, isWhole: boolean): Promise<SiteHistory[]> {
    const detailed = { from: addDays(period.from, -REPAIR_WINDOW_DAYS - 1), to: period.to };
    const earlier = { from: isWhole ? FIRST_DATE : periodBefore(period).from, to: addDays(detailed.from, -1) };
    const earlierDays = await this.daySums.read(records, earlier, false);
    const detailedDays = await this.daySums.read(records, detailed, true);

    // A day's margin covers every time zone.
    const span = { start: Date.parse(detailed.from) - DAY, end: Date.parse(period.to) + 2 * DAY };
    const ids = records.map(({ id }) => id);
    const alerts = await this.alerts(ids, span);
    const byId = new Map(records.map((record) => [record.id, record]));
    const faults = listsBySite(alerts, (row) => toFaults(row, byId.get(row.site_id) as SiteRecord, this.clock.now()));
    const unitOutages = listsBySite(alerts, toUnitOutages);
    const stops = listsBySite(alerts, toStops);
    const logbooks = await this.logbooks(ids, isWhole ? { ...span, start: Date.parse(FIRST_DATE) } : span);
    const stopAlertIds = new Set(
      alerts.filter((row) => toStops(row).length + toUnitOutages(row).length > 0).map(({ id }) => id),
    );
    const upkeep = await loadUpkeep(this.db, ids, span, stopAlertIds);
    for (const record of records.filter(({ id }) => faults.get(id)?.length)) {
      const zone = record.site.timezone;
      const reported = { start: localDay(period.from, zone).start, end: localDay(period.to, zone).end };
      faults.set(record.id, await this.weighed(record, faults.get(record.id) ?? [], reported));
    }
    return records.map((record) => ({
      ...siteOverTime(record),
      forecast: forecastOf(record.site),
      days: [...(earlierDays.get(record.id) ?? []), ...(detailedDays.get(record.id) ?? [])],
      isWhole,
      faults: faults.get(record.id) ?? [],
      stopAlerts: stops.get(record.id) ?? [],
      unitOutages: unitOutages.get(record.id) ?? [],
      maintenance: [
        ...this.maintenance.spans(record.id).map(({ from, to }) => ({ start: from, end: to })),
        ...(stops.get(record.id) ?? []).filter(({ isNormal }) => isNormal),
      ].sort((a, b) => a.start - b.start),
      logbook: logbooks.get(record.id) ?? [],
      ...upkeep.get(record.id),
    }));
  }

  /** Only what the period's value and costs rest on: its days' totals and the logbook. */
  async accounts(records: SiteRecord[], period: Period): Promise<SiteHistory[]> {
    const days = await this.daySums.read(records, period, false);
    const span = { start: Date.parse(period.from) - DAY, end: Date.parse(period.to) + 2 * DAY };
    const logbooks = await this.logbooks(
      records.map(({ id }) => id),
      span,
    );
    return records.map((record) => ({
      ...siteOverTime(record),
      forecast: { annualKWh: null, isGuess: false, capitalCost: null, paybackYears: null },
      days: days.get(record.id) ?? [],
      isWhole: false,
      faults: [],
      maintenance: [],
      logbook: logbooks.get(record.id) ?? [],
    }));
  }

  async faults(record: SiteRecord, span: Span): Promise<Fault[]> {
    const rows = await this.alerts([record.id], span);
    return this.weighed(
      record,
      rows.flatMap((row) => toFaults(row, record, this.clock.now())),
      span,
    );
  }

  /** Reads the whole life of each fault that crosses an end of the span, so that the span takes only its share. */
  private async weighed(record: SiteRecord, faults: Fault[], span: Span): Promise<Fault[]> {
    const lastOf = ({ end }: Fault): number => Math.min(end, this.clock.now());
    const crossing = faults.filter(
      (fault) =>
        fault.start < span.end && fault.end > span.start && (fault.start < span.start || lastOf(fault) > span.end),
    );
    if (crossing.length === 0) return faults;
    const dateOf = (time: number): string => localDate(time, record.site.timezone);
    const from = dateOf(Math.min(...crossing.map(({ start }) => start)));
    const to = dateOf(Math.max(...crossing.map(lastOf)));
    const days = (await this.daySums.read([record], { from, to }, true)).get(record.id) ?? [];
    const hours = days.flatMap((day) => {
      const price = priceOn(siteOverTime(record), day);
      return hoursOf(day, crossing).map((hour) => ({ ...hour, price }));
    });
    return faults.map((fault) => {
      const life = crossing.includes(fault) ? weighLife(hours, fault) : undefined;
      return life?.all ? { ...fault, life } : fault;
    });
  }

  private alerts(siteIds: string[], { start, end }: Span): Promise<AlertRow[]> {
    return this.db
      .selectFrom("alerts")
      .selectAll()
      .where("site_id", "in", siteIds)
      .where("withdrawn_at", "is", null)
      .where("starts_at", "<", end)
      .where((where) => where.or([where("ends_at", "is", null), where("ends_at", ">", start)]))
      .orderBy("starts_at")
      .execute();
  }

  private async logbooks(siteIds: string[], { start, end }: Span): Promise<Map<string, LogEntry[]>> {
    const rows = await this.db
      .selectFrom("logbook")
      .select(["site_id", "time", "kind", "text", "cost", "alert_title", "finding"])
      .where("site_id", "in", siteIds)
      .where("time", ">=", start)
      .where("time", "<", end)
      .where((where) => where.or([where("kind", "=", "repair"), where("cost", ">", 0)]))
      .orderBy("time")
      .execute();
    return listsBySite(rows, ({ time, kind, text, cost, ...row }) => [
      { time, isRepair: kind === "repair", text, cost, closed: closedBy(row) },
    ]);
  }
}
