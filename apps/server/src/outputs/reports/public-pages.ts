import { addDays, localDate, startReport } from "@headrace/analysis";
import { MINUTE, type PublicLink, type PublicPage } from "@headrace/protocol";
import { Injectable, NotFoundException } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { newSecret } from "../../platform/runtime/secrets";
import { SitesService } from "../../registry/sites/sites.service";
import { Histories } from "./histories";

const DAYS_SHOWN = 30;
/** However many strangers ask, a site's figures are worked out no more often than this. */
const FRESH_FOR_MS = MINUTE;

/** Each site's page for people with no account: off until a manager makes its link. */
@Injectable()
export class PublicPages {
  private readonly recent = new Map<string, { madeAt: number; page: Promise<PublicPage> }>();

  constructor(
    private readonly db: Database,
    private readonly sites: SitesService,
    private readonly histories: Histories,
    private readonly clock: Clock,
    events: EventBus,
  ) {
    events.on("site.deleted", ({ siteId }) => this.recent.delete(siteId));
  }

  async link(siteId: string): Promise<PublicLink> {
    const { id } = this.sites.get(siteId);
    const row = await this.db.selectFrom("public_pages").select("token").where("site_id", "=", id).executeTakeFirst();
    return { path: row ? `/public?token=${row.token}` : null };
  }

  /** A page that is already on keeps its link. */
  async open(siteId: string): Promise<PublicLink> {
    await this.db
      .insertInto("public_pages")
      .values({ site_id: this.sites.get(siteId).id, token: newSecret() })
      .onConflict((conflict) => conflict.column("site_id").doNothing())
      .execute();
    return this.link(siteId);
  }

  async revoke(siteId: string): Promise<PublicLink> {
    await this.db.deleteFrom("public_pages").where("site_id", "=", this.sites.get(siteId).id).execute();
    this.recent.delete(siteId);
    return { path: null };
  }

  async show(token: string): Promise<PublicPage> {
    const row = await this.db
      .selectFrom("public_pages")
      .select("site_id")
      .where("token", "=", token)
      .executeTakeFirst();
    if (!row) throw new NotFoundException("This link does not work. It may have been revoked.");
    const now = this.clock.now();
    const recent = this.recent.get(row.site_id);
    if (recent && Math.abs(now - recent.madeAt) < FRESH_FOR_MS) return recent.page;
    const page = this.make(row.site_id, now);
    this.recent.set(row.site_id, { madeAt: now, page });
    return page;
  }

  /** Picks each field by name, so that nothing added to the report can become public by accident. */
  private async make(siteId: string, now: number): Promise<PublicPage> {
    const record = this.sites.get(siteId);
    const { name, timezone, language } = record.site;
    const today = localDate(now, timezone);
    const period = { from: addDays(today, 1 - DAYS_SHOWN), to: today };
    const builder = startReport({ scope: { kind: "site", id: siteId }, name, period, now });
    for (const history of await this.histories.load([record], period, false)) builder.add(history);
    const report = builder.finish();
    return {
      name,
      language,
      ...period,
      energyKWh: report.energyKWh,
      supplyHoursPerDay: report.supply.hoursPerDay,
      eveningHours: report.supply.eveningHours,
      coverage: report.coverage,
      days: report.days.map(({ date, energyKWh, supplyHours, coverage }) => ({
        date,
        energyKWh,
        supplyHours,
        coverage,
      })),
    };
  }
}
