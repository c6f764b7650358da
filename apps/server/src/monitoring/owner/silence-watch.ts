import { isDeepStrictEqual } from "node:util";
import { type Detection, type Facts, HOUR, isAgentOnline, MINUTE, wordFacts } from "@headrace/protocol";
import { Injectable, type OnApplicationBootstrap } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { Readiness } from "../../platform/runtime/readiness";
import { SilentInstruments } from "../../records/agents/silent-instruments";
import { AlertsService } from "../../records/alerts/alerts.service";
import type { SiteOwner } from "./site-owner";
import { SiteOwners } from "./site-owners";

const SWEEP_EVERY_MS = 2000;
/** A wall clock that moves this much more or less than the time that has passed was set. */
const STEP_MS = { forward: HOUR, back: MINUTE };

function noData(start: number, raisedAt: number, facts: Facts): Detection {
  return {
    key: `no-data:${start}`,
    kind: "no-data",
    severity: "warning",
    cause: null,
    candidates: [],
    unit: null,
    channel: null,
    start,
    raisedAt,
    end: null,
    ...wordFacts(facts, null),
    facts,
    decidingSensor: null,
    size: null,
    sizeUncertainty: null,
    lostKWh: null,
    lostKWhPerDay: null,
    lostMoney: null,
  };
}

/** `lag` is given for a site whose messages go on, with nothing current in them. */
function silence(lag: number | undefined): Facts {
  if (lag === undefined) return { summary: { code: "no-readings" }, evidence: [], advice: [{ code: "check-link" }] };
  return {
    summary: { code: "no-current-readings" },
    evidence: [{ code: "readings-lag", lag }],
    advice: [{ code: "check-clock" }],
  };
}

/**
 * Raises `no-data`, the one alert that goes by the wall clock. Silence counts only while the server could have heard,
 * so its own outage, or a step of its clock, pages for no site. A site fed only by hand or by imports is never missed.
 */
@Injectable()
export class SilenceWatch implements OnApplicationBootstrap {
  /** When each owner was first seen here. What its site said before then was heard by another server. */
  private readonly heldSince = new WeakMap<SiteOwner, number>();
  private listeningSince = 0;
  /** The wall time at which the uptime was zero. It changes only when the clock is set. */
  private epoch = 0;

  constructor(
    private readonly owners: SiteOwners,
    private readonly alerts: AlertsService,
    private readonly silent: SilentInstruments,
    private readonly readiness: Readiness,
    private readonly clock: Clock,
    private readonly cluster: Cluster,
    events: EventBus,
  ) {
    events.on("deaf", () => {
      this.listeningSince = clock.now();
    });
  }

  onApplicationBootstrap(): void {
    this.listeningSince = this.clock.now();
    this.epoch = this.listeningSince - this.clock.uptime();
    this.clock.every(SWEEP_EVERY_MS, () => this.sweep());
  }

  private async sweep(): Promise<void> {
    const now = this.clock.now();
    const step = now - this.clock.uptime() - this.epoch;
    this.epoch += step;
    // While the store is down too, since a device that waits for its acknowledgement sends nothing more.
    const wasDeaf = this.readiness.down().length > 0;
    if (wasDeaf || step > STEP_MS.forward || step < -STEP_MS.back) this.listeningSince = now;
    for (const owner of this.owners.held()) {
      if (owner.isErased) continue;
      if (this.cluster.isShared && !this.heldSince.has(owner)) this.heldSince.set(owner, now);
      if (!this.cluster.isHere(owner.record.id)) continue;
      const alert = this.alerts.openAlerts(owner.record.id).find(({ kind }) => kind === "no-data");
      if (alert && isOver(alert, owner, now)) await this.clear(owner, alert, now);
      else if (alert) await this.explain(owner, alert, now);
      else if (isWatched(owner) && this.isSilent(owner, now)) await this.raise(owner, now);
    }
  }

  private isSilent(owner: SiteOwner, now: number): boolean {
    const { hearing, record } = owner;
    if (hearing.heardAt === null) return false;
    const heldSince = this.heldSince.get(owner) ?? 0;
    return (
      now - Math.max(heardBy(owner, now), this.listeningSince, heldSince > now ? 0 : heldSince) >
      hearing.patience(record.site)
    );
  }

  private async raise(owner: SiteOwner, now: number): Promise<void> {
    const { hearing, record } = owner;
    const lag = lagOf(owner, now);
    const start = (lag === undefined ? hearing.latestTime : hearing.heardAt) ?? now;
    const detection = noData(Math.min(now, start), now, this.instrumentFacts(owner) ?? silence(lag));
    await this.alerts.record(record.id, [{ type: "raised", detection }], { live: true });
  }

  private instrumentFacts({ record, hearing }: SiteOwner): Facts | undefined {
    return this.silent.of(record.id, { latestTime: hearing.latestTime, isHeard: false });
  }

  /** An agent may come back with its instruments silent, or lose its link as well. It stays one alert. */
  private async explain(owner: SiteOwner, alert: Detection, now: number): Promise<void> {
    const facts = this.instrumentFacts(owner);
    if (isDeepStrictEqual(facts, isAgentOnline(alert) ? alert.facts : undefined)) return;
    const detection = { ...noData(alert.start, alert.raisedAt, facts ?? silence(lagOf(owner, now))), key: alert.key };
    await this.alerts.record(owner.record.id, [{ type: "updated", detection }], { live: true });
  }

  private async clear(owner: SiteOwner, alert: Detection, now: number): Promise<void> {
    const detection = {
      ...alert,
      start: Math.min(alert.start, now),
      raisedAt: Math.min(alert.raisedAt, now),
      end: now,
    };
    await this.alerts.record(owner.record.id, [{ type: "cleared", detection }], { live: isWatched(owner) });
  }
}

const isWatched = ({ record }: SiteOwner): boolean => record.archivedAt === null;

/** When the site was last heard; 0 if that was by a clock that ran ahead. */
const heardBy = ({ hearing: { heardAt } }: SiteOwner, now: number): number =>
  heardAt === null || heardAt > now + STEP_MS.back ? 0 : heardAt;

const lagOf = (owner: SiteOwner, now: number): number | undefined =>
  owner.hearing.staleSince(Math.max(heardBy(owner, now), now - owner.hearing.patience(owner.record.site)));

function isOver({ raisedAt }: Detection, owner: SiteOwner, now: number): boolean {
  if (!isWatched(owner)) return true;
  const heardAt = heardBy(owner, now);
  // If it was raised by a clock that ran ahead, any reading of the last minute ends it.
  return heardAt > (raisedAt > now + STEP_MS.back ? now - MINUTE : raisedAt);
}
