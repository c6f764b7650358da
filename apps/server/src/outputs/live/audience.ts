import type { FleetList, FleetListQuery } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { EventBus } from "../../platform/runtime/event-bus";
import type { Browser } from "./browser";

const NOBODY: ReadonlySet<Browser> = new Set();

/** A browser's page of the fleet list, and what it has been sent of it. */
export interface ListWatch {
  query: FleetListQuery;
  tag: number | undefined;
  sent?: FleetList;
}

/** Who is listening to what. */
@Injectable()
export class Audience {
  readonly browsers = new Set<Browser>();
  readonly ofFleet = new Set<Browser>();
  readonly ofList = new Map<Browser, ListWatch>();
  private readonly bySite = new Map<string, Set<Browser>>();

  constructor(private readonly events: EventBus) {}

  of(siteId: string): ReadonlySet<Browser> {
    return this.bySite.get(siteId) ?? NOBODY;
  }

  /** All browsers, but for those that have asked for one page of the list and nothing more about this site. */
  ofNews(siteId: string): Browser[] {
    return [...this.browsers].filter(
      (browser) => !this.ofList.has(browser) || this.ofFleet.has(browser) || browser.sites.has(siteId),
    );
  }

  watch(browser: Browser, siteId: string): void {
    const watchers = this.bySite.get(siteId) ?? new Set();
    const isFirst = watchers.size === 0;
    browser.sites.add(siteId);
    this.bySite.set(siteId, watchers.add(browser));
    if (isFirst) this.events.emit("watched", { siteId, watched: true });
  }

  unwatch(browser: Browser, siteId: string): void {
    const watchers = this.bySite.get(siteId);
    browser.sites.delete(siteId);
    if (!watchers?.delete(browser) || watchers.size > 0) return;
    this.bySite.delete(siteId);
    this.events.emit("watched", { siteId, watched: false });
  }

  leave(browser: Browser): void {
    this.browsers.delete(browser);
    this.ofFleet.delete(browser);
    this.ofList.delete(browser);
    for (const siteId of browser.sites) this.unwatch(browser, siteId);
  }
}
