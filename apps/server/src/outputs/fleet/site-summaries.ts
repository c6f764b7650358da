import { dayStart, localDate } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import {
  type Detection,
  type FleetList,
  type FleetPatch,
  type FleetSite,
  HOUR,
  type InstrumentTrouble,
  type LiveReading,
  type Locale,
  MINUTE,
  SEVERITIES,
  type SiteDetail,
  type SiteStatus,
  SPARKLINE_HOURS,
  wordFact,
  wordFacts,
} from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Refusals } from "../../inputs/ingest/refusals";
import { implausibility, instrumentTrouble } from "../../monitoring/commissioning/instrument-trouble";
import type { SiteState } from "../../monitoring/owner/messages";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { isoTime } from "../../platform/http/iso-time";
import { shorten, shortenAll } from "../../platform/http/shorten";
import { Clock } from "../../platform/runtime/clock";
import { SilentInstruments } from "../../records/agents/silent-instruments";
import { AlertsService } from "../../records/alerts/alerts.service";
import type { Point } from "../../records/readings/point-fields";
import { currentRevision, type SiteRecord } from "../../registry/sites/site-record";
import { SitesService } from "../../registry/sites/sites.service";

/** How many rows are built before other work gets a turn: about 10 ms. */
const ROWS_AT_ONCE = 200;

const short = (value: number | undefined | null): number | null => (value == null ? null : shorten(value));

export function liveReading({ time, values, derived }: Point): LiveReading {
  return { time: isoTime(time), values: shortenAll(values), derived: shortenAll(derived) };
}

function latestFigures({ time, derived }: Point): FleetSite["latest"] {
  return {
    time: isoTime(time),
    state: derived.state,
    activity: derived.activity,
    power: short(derived.power),
    output: short(derived.output),
    expectedPower: short(derived.expectedPower),
    baselinePower: short(derived.baselinePower),
    forgonePower: derived.forgonePower && shorten(derived.forgonePower),
    unitsForgonePower: derived.unitsForgonePower && shorten(derived.unitsForgonePower),
    efficiency: short(derived.efficiency),
  };
}

/** Silence comes first, since it makes all else uncertain. */
function bySeriousness(a: Detection, b: Detection): number {
  // Readings that do not fit come before the other warnings, which may only follow from them.
  const rank = ({ kind, severity }: Detection): number =>
    kind === "no-data" ? 9 : SEVERITIES.indexOf(severity) + (kind === "misfit" ? 0.5 : 0);
  return rank(b) - rank(a) || (b.lostKWhPerDay ?? 0) - (a.lostKWhPerDay ?? 0);
}

function statusOf(
  record: SiteRecord,
  latest: Point | undefined,
  staleBefore: number,
  worst: Detection | undefined,
  trouble: InstrumentTrouble | null,
): SiteStatus {
  if (record.archivedAt !== null) return "archived";
  if (!latest) return trouble?.kind === "silent" ? "warning" : "waiting";
  if (latest.time < staleBefore) return "offline";
  if (worst && worst.severity !== "info") return worst.severity;
  if (trouble) return "warning";
  if (latest.derived.state === "unknown") return "connected";
  return ["stopped", "no-water"].includes(latest.derived.state) ? "stopped" : "running";
}

/** A site as the fleet list and its own page show it, from memory. */
@Injectable()
export class SiteSummaries {
  private midnights = { minute: 0, byZone: new Map<string, number>() };

  constructor(
    private readonly owners: SiteOwners,
    private readonly sites: SitesService,
    private readonly alerts: AlertsService,
    private readonly silent: SilentInstruments,
    private readonly refusals: Refusals,
    private readonly clock: Clock,
  ) {}

  async rows(siteIds: string[]): Promise<FleetSite[]> {
    const rows: FleetSite[] = [];
    for (let first = 0; first < siteIds.length; first += ROWS_AT_ONCE) {
      if (first > 0) await new Promise(setImmediate);
      // Together, so that the questions to another server share one message. A site may be deleted meanwhile.
      const some = siteIds.slice(first, first + ROWS_AT_ONCE).filter((siteId) => this.sites.find(siteId));
      rows.push(...(await Promise.all(some.map((siteId) => this.row(siteId)))));
    }
    return rows;
  }

  async row(siteId: string): Promise<FleetSite> {
    const record = this.sites.get(siteId);
    const { site, group } = record;
    const now = this.clock.now();
    const alerts = this.alerts.openAlerts(siteId).toSorted(bySeriousness);
    const [worst] = alerts;
    const drops = alerts.filter(({ kind }) => kind === "efficiency-drop");
    const ratedPower = site.units.reduce((sum, unit) => sum + unit.generator.ratedPower, 0);
    const firstHour = (Math.floor(now / HOUR) + 1 - SPARKLINE_HOURS) * HOUR;
    const [state, latest, { deliveredWh: todayWh, hours }] = await Promise.all([
      this.owners.send(siteId, "status"),
      this.owners.send(siteId, "latest"),
      this.owners.send(siteId, "recentOutput", { since: this.midnight(site.timezone, now), firstHour }),
    ]);
    // From the reading and not from its alert, since a stop loses output whether or not anyone is told.
    const stopKWhPerDay = (24 * (latest?.derived.forgonePower ?? latest?.derived.unitsForgonePower ?? 0)) / 1000;
    const sparkline = hours.map((output) => (output === null ? null : Math.round((100 * output) / ratedPower)));
    const staleBefore = now - state.patience;
    const trouble = record.archivedAt === null ? this.trouble(record, latest, staleBefore, state) : null;
    const status = statusOf(record, latest, staleBefore, worst, trouble);
    const lossKWhPerDay = drops.reduce((sum, drop) => sum + (drop.lostKWhPerDay ?? 0), stopKWhPerDay);
    return {
      id: siteId,
      name: site.name,
      status,
      latest: latest ? latestFigures(latest) : null,
      timezone: site.timezone,
      scheme: site.scheme,
      group,
      location: site.location ?? null,
      ratedPower,
      energyTodayKWh: todayWh === null ? null : Number((todayWh / 1000).toPrecision(4)),
      // A plant that has gone silent may have been mended since. Reports count no loss in a gap either.
      lossKWhPerDay: status === "offline" ? 0 : shorten(lossKWhPerDay),
      dropSize: drops.find(({ unit, lostKWh }) => unit === null && lostKWh !== null)?.size ?? null,
      openAlerts: alerts.length,
      topAlert: worst ? topAlert(worst) : null,
      instrumentTrouble: trouble,
      sparkline,
    };
  }

  async detail(siteId: string): Promise<SiteDetail> {
    const row = await this.row(siteId);
    const record = this.sites.get(siteId);
    const [state, latest, baseline] = await Promise.all([
      this.owners.send(siteId, "status"),
      this.owners.send(siteId, "latest"),
      this.owners.send(siteId, "baseline"),
    ]);
    const { revision, document } = currentRevision(record);
    return {
      ...row,
      revision,
      document,
      createdAt: isoTime(record.createdAt),
      archivedAt: isoTime(record.archivedAt),
      reading: latest ? liveReading(latest) : null,
      channels: [...new Set([...state.channels, ...Object.keys(latest?.values ?? {})])],
      firstReadingAt: state.lastTime === null ? null : isoTime(state.firstTime),
      lastReadingAt: isoTime(state.lastTime),
      staleAfter: state.patience,
      baseline,
      recomputing: state.recomputing,
      holes: state.holes.map(({ from, to }) => ({ from: isoTime(from), to: isoTime(to) })),
      refused: await this.refusals.of(siteId),
    };
  }

  /** Rows are made once, in English, for all who watch them. This gives a row, or a part of one, to one reader. */
  reworded<Row extends FleetPatch & Partial<Pick<SiteDetail, "baseline">>>(row: Row, language: Locale): Row {
    const site = this.sites.find(row.id)?.site;
    const { topAlert, instrumentTrouble: trouble, baseline } = row;
    if (language === "en" || !site || !(topAlert || trouble || baseline)) return row;
    const shown = this.alerts
      .openAlerts(row.id)
      .toSorted(bySeriousness)
      .find(({ kind }) => kind === topAlert?.kind);
    return inLanguage(language, () => ({
      ...row,
      ...(shown?.facts && { topAlert: { ...topAlert, summary: wordFacts(shown.facts, shown.unit, site).summary } }),
      ...(trouble && { instrumentTrouble: instrumentTrouble(trouble.facts, site) }),
      ...(baseline?.obstacleCode && { baseline: { ...baseline, obstacle: wordFact({ code: baseline.obstacleCode }) } }),
    }));
  }

  rewordedList(list: FleetList, language: Locale): FleetList {
    const reworded = (rows: FleetSite[]): FleetSite[] => rows.map((row) => this.reworded(row, language));
    return { ...list, attention: reworded(list.attention), sites: reworded(list.sites) };
  }

  private trouble(
    { id, site }: SiteRecord,
    latest: Point | undefined,
    staleBefore: number,
    state: SiteState,
  ): InstrumentTrouble | null {
    const isHeard = latest !== undefined && latest.time >= staleBefore;
    const silence = this.silent.of(id, { latestTime: latest?.time, isHeard });
    const facts = silence ?? (isHeard ? implausibility(site, latest, state) : undefined);
    return facts ? instrumentTrouble(facts, site) : null;
  }

  /** Remembered for the minute, because asking Intl for each of 10,000 sites is slow. */
  private midnight(zone: string, now: number): number {
    const minute = Math.floor(now / MINUTE);
    if (minute !== this.midnights.minute) this.midnights = { minute, byZone: new Map() };
    const midnight = this.midnights.byZone.get(zone) ?? dayStart(localDate(now, zone), zone);
    this.midnights.byZone.set(zone, midnight);
    return midnight;
  }
}

function topAlert({ kind, severity, cause, start, summary }: Detection): FleetSite["topAlert"] {
  return { kind, severity, cause, start: isoTime(start), summary };
}
