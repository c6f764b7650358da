import { type FleetSite, rowChange } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { SitesService } from "../../registry/sites/sites.service";
import { SiteSummaries } from "../fleet/site-summaries";
import { Audience } from "./audience";
import { Throttle } from "./throttle";

/** Changes are gathered for this long, which makes one well-compressed message of a large fleet's many. */
const PATCH_EVERY_MS = 200;
/** A site goes offline, and a day or an hour ends, with no event to say so. */
const RECHECK_EVERY_MS = 2000;
/** Each recheck takes one part of the fleet, so that a large one never delays the live changes. */
const RECHECK_PARTS = 15;

/** Keeps browsers' rows of the fleet list up to date, by sending only the fields that change. */
@Injectable()
export class FleetFeed {
  private readonly sent = new Map<string, FleetSite>();
  private readonly changed = new Set<string>();
  private readonly throttle = new Throttle(PATCH_EVERY_MS, 1, () => this.flush());
  private isFlushing = false;

  constructor(
    private readonly audience: Audience,
    private readonly summaries: SiteSummaries,
    private readonly log: Log,
    private readonly sites: SitesService,
    events: EventBus,
    clock: Clock,
  ) {
    events.on("reading", ({ siteId }) => this.mark(siteId));
    events.on("changed", ({ siteId }) => this.mark(siteId));
    events.on("site.deleted", ({ siteId }) => this.sent.delete(siteId));
    let part = 0;
    clock.every(RECHECK_EVERY_MS, () => {
      part = (part + 1) % RECHECK_PARTS;
      for (const { id } of sites.list().filter((_, index) => index % RECHECK_PARTS === part)) this.mark(id);
    });
  }

  private mark(siteId: string): void {
    if (this.audience.ofFleet.size === 0 && this.audience.of(siteId).size === 0) {
      this.sent.delete(siteId);
      return;
    }
    this.changed.add(siteId);
    this.throttle.ask();
  }

  private async flush(): Promise<void> {
    if (this.isFlushing) return;
    this.isFlushing = true;
    const siteIds = [...this.changed].filter((siteId) => this.sites.find(siteId));
    this.changed.clear();
    try {
      if (this.audience.browsers.size > 0) this.send(await this.summaries.rows(siteIds));
    } catch (err) {
      this.log.error({ err }, "the fleet's changes were not sent");
    }
    this.isFlushing = false;
    if (this.changed.size > 0) this.throttle.ask();
  }

  private send(rows: FleetSite[]): void {
    // With no row sent yet, a browser may hold any earlier state, so it is all sent.
    const patches = rows.flatMap((row) => rowChange(this.sent.get(row.id), row) ?? []);
    for (const row of rows) this.sent.set(row.id, row);
    for (const browser of this.audience.browsers) {
      const wanted = this.audience.ofFleet.has(browser) ? patches : patches.filter(({ id }) => browser.sites.has(id));
      const sites = wanted
        .filter(({ id }) => browser.maySee(id))
        .map((patch) => this.summaries.reworded(patch, browser.language));
      if (sites.length > 0) browser.send({ type: "fleet", sites });
    }
  }
}
