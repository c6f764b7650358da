import { DAY, InputError, type MaintenanceInput, type MaintenanceWindow, t, worded } from "@headrace/protocol";
import { Injectable, NotFoundException, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { follow } from "../../platform/database/follow";
import type { MaintenanceRow } from "../../platform/database/tables/logbook.tables";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { newId } from "../../platform/runtime/secrets";
import { SitesService } from "../../registry/sites/sites.service";

/** A mistyped year must not silence a site for good. */
const LONGEST_WINDOW_DAYS = 92;
const MOST_WINDOWS_A_SITE = 5000;

function toWindow({ site_id, starts_at, ends_at, ...row }: MaintenanceRow): MaintenanceWindow {
  return { ...row, site: site_id, from: isoTime(starts_at), to: isoTime(ends_at) };
}

/** Planned work, during which a site's alerts send nothing and its stops count as planned. */
@Injectable()
export class MaintenanceService implements OnModuleInit {
  private readonly bySite = new Map<string, MaintenanceRow[]>();

  constructor(
    private readonly database: Database,
    private readonly sites: SitesService,
    private readonly clock: Clock,
    private readonly events: EventBus,
  ) {}

  async onModuleInit(): Promise<void> {
    this.events.on("site.deleted", ({ siteId }) => this.bySite.delete(siteId));
    await follow(this.database, "maintenance_windows", {
      by: "site_id",
      held: () => this.bySite.keys(),
      apply: (siteId, rows) => this.replace(siteId, rows),
    });
  }

  /** Latest first. */
  list(siteId: string): MaintenanceWindow[] {
    const rows = this.rows(this.sites.get(siteId).id);
    return rows.toSorted((a, b) => b.starts_at - a.starts_at).map(toWindow);
  }

  /** The site's planned time in epoch milliseconds, in order, with windows that overlap or touch joined. */
  spans(siteId: string): { from: number; to: number }[] {
    const spans: { from: number; to: number }[] = [];
    for (const { starts_at, ends_at } of this.rows(siteId).toSorted((a, b) => a.starts_at - b.starts_at)) {
      const last = spans.at(-1);
      if (last && starts_at <= last.to) last.to = Math.max(last.to, ends_at);
      else spans.push({ from: starts_at, to: ends_at });
    }
    return spans;
  }

  covers(siteId: string, from: number, to = from): boolean {
    return this.spans(siteId).some((span) => span.from <= from && to < span.to);
  }

  async plan(siteId: string, author: string, { from, to, reason }: MaintenanceInput): Promise<MaintenanceWindow> {
    const span = { starts_at: Date.parse(from), ends_at: Date.parse(to) };
    const row: MaintenanceRow = { id: newId(), site_id: this.sites.get(siteId).id, ...span, reason, author };
    if (row.ends_at <= row.starts_at) throw worded(InputError, () => t("Maintenance must end after it begins."));
    if (row.ends_at - row.starts_at > LONGEST_WINDOW_DAYS * DAY) {
      throw new InputError(`Maintenance may last ${LONGEST_WINDOW_DAYS} days. For longer, archive the site.`);
    }
    if (this.rows(siteId).length >= MOST_WINDOWS_A_SITE) {
      throw new InputError(`A site may have ${MOST_WINDOWS_A_SITE} maintenance windows. Remove an old one.`);
    }
    await this.database.insertInto("maintenance_windows").values(row).execute();
    this.replace(siteId, [...this.rows(siteId).filter(({ id }) => id !== row.id), row]);
    return toWindow(row);
  }

  /** For work that was done early. The time already spent stays planned. */
  async finish(siteId: string, id: string): Promise<MaintenanceWindow> {
    const row = this.get(siteId, id);
    const now = this.clock.now();
    if (now <= row.starts_at || now >= row.ends_at)
      throw worded(InputError, () => t("This maintenance is not under way."));
    await this.database.updateTable("maintenance_windows").set({ ends_at: now }).where("id", "=", id).execute();
    row.ends_at = now;
    this.replace(
      siteId,
      this.rows(siteId).map((other) => (other.id === id ? row : other)),
    );
    return toWindow(row);
  }

  async remove(siteId: string, id: string): Promise<MaintenanceWindow> {
    const row = this.get(siteId, id);
    await this.database.deleteFrom("maintenance_windows").where("id", "=", id).execute();
    const others = this.rows(siteId).filter((other) => other.id !== id);
    this.replace(siteId, others);
    return toWindow(row);
  }

  private rows(siteId: string): MaintenanceRow[] {
    return this.bySite.get(siteId) ?? [];
  }

  private get(siteId: string, id: string): MaintenanceRow {
    const row = this.rows(siteId).find((window) => window.id === id);
    if (!row) throw new NotFoundException("The site has no such maintenance window.");
    return row;
  }

  private replace(siteId: string, rows: MaintenanceRow[]): void {
    this.bySite.set(siteId, rows);
    this.events.emitHere("changed", { siteId, what: "logbook" });
    this.events.emitHere("changed", { siteId, what: "alerts" });
  }
}
