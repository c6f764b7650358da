import { inLanguage } from "@headrace/languages/catalogues";
import {
  type Alert,
  type AlertQuery,
  type AlertState,
  alertTitle,
  DAY,
  isTeachable,
  type Locale,
  wordFacts,
} from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { SitesService } from "../../registry/sites/sites.service";
import { MaintenanceService } from "../logbook/maintenance.service";
import { type AlertRecord, isOpen, isShelved, lostMoneyAt } from "./alert-record";
import { AlertStore } from "./alert-store";
import { rootCausesOf } from "./root-causes";

/** An alert that ended unseen asks for attention this long, and then is only history. */
const CLEARED_SHOWN_MS = 7 * DAY;

/** Alerts as the API gives them. Their state follows from the time, planned work and the site's other alerts. */
@Injectable()
export class AlertViews {
  constructor(
    private readonly store: AlertStore,
    private readonly sites: SitesService,
    private readonly maintenance: MaintenanceService,
    private readonly clock: Clock,
  ) {}

  async list(caller: Principal, { site, show, from, to, limit }: AlertQuery): Promise<Alert[]> {
    const sites = this.sitesFor(caller, site);
    if (show !== "open") {
      const alerts = await this.store.search({ sites, from, to, limit, withdrawn: show === "withdrawn" });
      return alerts.map((alert) => this.view(alert));
    }
    const recent = await this.store.search({ sites, from: from ?? this.clock.now() - CLEARED_SHOWN_MS, to });
    const inService = recent.filter(({ siteId }) => site !== undefined || this.sites.get(siteId).archivedAt === null);
    const views = inService.map((alert) => this.view(alert));
    return views.filter(({ state }) => state !== "closed").slice(0, limit);
  }

  view(alert: AlertRecord): Alert {
    const { id, siteId, detection, historic, acknowledged, shelved, closed } = alert;
    const { key: _key, signature: _signature, start, raisedAt, end, facts, ...figures } = detection;
    const record = this.sites.get(siteId);
    const { site } = record;
    const { name, timezone, economics } = site;
    const endedAt = end ?? closed?.at ?? alert.withdrawnAt;
    const suppressedBy = this.suppressor(alert);
    return {
      id,
      site: siteId,
      siteName: name,
      timezone,
      title: alertTitle(detection, site),
      ...figures,
      ...(facts && wordFacts(facts, detection.unit, site)),
      facts: facts ?? null,
      lostSalesKWh: detection.lostSalesKWh ?? null,
      lostMoney: lostMoneyAt(record, detection, this.clock.now()),
      lostHead: detection.lostHead ?? null,
      teachable: isTeachable(detection),
      start: isoTime(start),
      raisedAt: isoTime(raisedAt),
      end: isoTime(endedAt),
      currency: economics?.currency ?? null,
      state: this.stateOf(alert, suppressedBy !== null),
      historic,
      suppressedBy,
      acknowledged: acknowledged && { ...acknowledged, at: isoTime(acknowledged.at) },
      shelved: shelved && { ...shelved, at: isoTime(shelved.at), until: isoTime(shelved.until) },
      closed: closed && { ...closed, at: isoTime(closed.at) },
    };
  }

  /** An alert that an earlier release stored as English, with no facts, keeps that English under its title. */
  reworded(alert: Alert, language: Locale): Alert {
    if (language === "en") return alert;
    const site = this.sites.find(alert.site)?.site;
    return inLanguage(language, () => ({
      ...alert,
      title: alertTitle(alert, site),
      ...(alert.facts && wordFacts(alert.facts, alert.unit, site)),
    }));
  }

  /** Whether planned work accounts for it: now if it lasts, else for all of its time. */
  isPlanned({ siteId, detection: { raisedAt, end } }: AlertRecord): boolean {
    return end === null
      ? this.maintenance.covers(siteId, this.clock.now())
      : this.maintenance.covers(siteId, raisedAt, end);
  }

  private suppressor(alert: AlertRecord): string | null {
    if (this.isPlanned(alert)) return "maintenance";
    return (isOpen(alert) && rootCausesOf(alert, this.store.active(alert.siteId))[0]?.id) || null;
  }

  private stateOf(alert: AlertRecord, isSuppressed: boolean): AlertState {
    const now = this.clock.now();
    if (alert.withdrawnAt !== null) return "withdrawn";
    if (alert.closed) return "closed";
    const { end } = alert.detection;
    if (end !== null) {
      const needsNobody = alert.acknowledged || alert.shelved || alert.historic || isSuppressed;
      return needsNobody || now - end > CLEARED_SHOWN_MS ? "closed" : "cleared";
    }
    if (isShelved(alert, now)) return "shelved";
    if (isSuppressed) return "suppressed";
    return alert.acknowledged ? "acknowledged" : "unacknowledged";
  }

  private sitesFor(caller: Principal, site: string | undefined): string[] | undefined {
    if (site !== undefined) {
      caller.require("site:read", site);
      return [this.sites.get(site).id];
    }
    return caller.can("admin") ? undefined : caller.among(this.sites.list(), "site:read");
  }
}
