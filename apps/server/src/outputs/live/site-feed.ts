import type { LiveChange, LiveMessage } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { liveReading } from "../fleet/site-summaries";
import { Audience } from "./audience";
import type { Browser } from "./browser";
import { Throttle } from "./throttle";

/** A little under a second, so that a device that sends every second is never held back. */
const READING_EVERY_MS = 900;
const READING_BURST = 5;
/** Each notice makes a page fetch its charts again. */
const HISTORY_EVERY_MS = 10_000;
const HISTORY_BURST = 2;

/** Sends a site's readings to those who watch it, and notices of what they should fetch again. */
@Injectable()
export class SiteFeed {
  private readonly watched = new Map<string, { reading: Throttle; history: Throttle; baseline?: string }>();

  constructor(
    private readonly audience: Audience,
    private readonly owners: SiteOwners,
    private readonly log: Log,
    events: EventBus,
  ) {
    events.on("watched", ({ siteId, watched }) => (watched ? this.begin(siteId) : this.watched.delete(siteId)));
    events.on("reading", ({ siteId }) => this.watched.get(siteId)?.reading.ask());
    events.on("changed", ({ siteId, what }) => {
      if (what === "history") this.watched.get(siteId)?.history.ask();
      else this.sendChange(siteId, what);
    });
  }

  private begin(siteId: string): void {
    this.watched.set(siteId, {
      reading: new Throttle(READING_EVERY_MS, READING_BURST, () =>
        this.sendReading(siteId).catch((err) => this.log.error({ err, site: siteId }, "a live reading was not sent")),
      ),
      history: new Throttle(HISTORY_EVERY_MS, HISTORY_BURST, () => this.sendChange(siteId, "history")),
    });
  }

  private async sendReading(siteId: string): Promise<void> {
    const [latest, { state }] = await Promise.all([
      this.owners.send(siteId, "latest"),
      this.owners.send(siteId, "baseline"),
    ]);
    const feed = this.watched.get(siteId);
    if (!feed || !latest) return;
    this.send(this.audience.of(siteId), siteId, { type: "reading", site: siteId, reading: liveReading(latest) });
    if (feed.baseline !== undefined && feed.baseline !== state) this.sendChange(siteId, "site");
    feed.baseline = state;
  }

  private sendChange(siteId: string, what: LiveChange): void {
    const browsers = what === "site" || what === "alerts" ? this.audience.ofNews(siteId) : this.audience.of(siteId);
    this.send(browsers, siteId, { type: "changed", site: siteId, what });
  }

  private send(browsers: Iterable<Browser>, siteId: string, message: LiveMessage): void {
    for (const browser of browsers) if (browser.maySee(siteId)) browser.send(message);
  }
}
