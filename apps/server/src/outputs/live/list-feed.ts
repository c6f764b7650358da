import { type FleetListQuery, type FleetSite, listChange } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { FleetIndex } from "../fleet/fleet-index";
import { listOf } from "../fleet/fleet-search";
import { SiteSummaries } from "../fleet/site-summaries";
import { Audience, type ListWatch } from "./audience";
import type { Browser } from "./browser";
import { Throttle } from "./throttle";

/** A large fleet's totals change faster than anyone reads, and each round looks at all its sites. */
const PAUSE_MS = { least: 200, perSite: 1, most: 5000 };
/** For what changes with no event to say so. */
const RECHECK_EVERY_MS = 5000;
/** However many browsers watch, their pages take no more than a tenth of the time. */
const REST_PER_WORK = 9;

/** Keeps one page of the fleet list up to date in each browser, by sending only what changes on it. */
@Injectable()
export class ListFeed {
  private readonly throttle = new Throttle(PAUSE_MS.least, 1, () => this.flush());
  private isFlushing = false;
  private isOwed = false;

  constructor(
    private readonly audience: Audience,
    private readonly index: FleetIndex,
    private readonly summaries: SiteSummaries,
    private readonly clock: Clock,
    private readonly log: Log,
    events: EventBus,
  ) {
    const ask = (): void => {
      if (audience.ofList.size === 0) return;
      if (this.isFlushing) this.isOwed = true;
      else this.throttle.ask();
    };
    for (const event of ["reading", "changed", "site.deleted", "access.changed"] as const) events.on(event, ask);
    clock.every(RECHECK_EVERY_MS, ask);
  }

  /** Takes the place of the browser's earlier page, and is answered at once. */
  async watch(browser: Browser, query: FleetListQuery, tag: number | undefined): Promise<void> {
    const watch: ListWatch = { query, tag };
    this.audience.ofList.set(browser, watch);
    await this.sendTo([[browser, watch]]);
  }

  private async flush(): Promise<void> {
    if (this.isFlushing) return;
    this.isFlushing = true;
    const workMs = await this.sendTo([...this.audience.ofList]);
    this.isFlushing = false;
    const pause = Math.min(PAUSE_MS.most, this.index.size * PAUSE_MS.perSite);
    this.throttle.rest(Math.max(pause, workMs * REST_PER_WORK));
    if (this.isOwed) this.throttle.ask();
    this.isOwed = false;
  }

  /** Gives the time spent on the pages themselves. */
  private async sendTo(watches: [Browser, ListWatch][]): Promise<number> {
    let workMs = 0;
    try {
      const rows = await this.index.rows();
      for (const [browser, watch] of watches) {
        if (this.audience.ofList.get(browser) !== watch) continue;
        const began = performance.now();
        this.send(browser, watch, rows);
        workMs += performance.now() - began;
        await new Promise(setImmediate);
      }
    } catch (err) {
      this.log.error({ err }, "the fleet list's changes were not sent");
    }
    return workMs;
  }

  private send(browser: Browser, watch: ListWatch, rows: FleetSite[]): void {
    const seen = rows.filter(({ id }) => browser.maySee(id));
    const list = this.summaries.rewordedList(listOf(seen, watch.query, this.clock.now()), browser.language);
    const change = listChange(watch.sent, list);
    watch.sent = list;
    if (Object.keys(change).length > 0) browser.send({ type: "list", tag: watch.tag, ...change });
  }
}
