import { type FleetSite, MINUTE, SECOND } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { SitesService } from "../../registry/sites/sites.service";
import { SiteSummaries } from "./site-summaries";

/**
 * A site goes offline, and an hour ends, with no event to say so; and in a cluster an event can be lost. So a row is
 * built again at this age, which grows with the fleet to keep that work near a fiftieth of the time.
 */
const AGE_PER_SITE_MS = 3;
const GREATEST_AGE_MS = 30 * SECOND;
/** The rows take about a kilobyte a site, and are let go when nobody has asked for this long. */
const KEPT_MS = 2 * MINUTE;

const collator = new Intl.Collator("en", { numeric: true });

interface Entry {
  row: FleetSite;
  builtAt: number;
}

/**
 * Every site's row, from which pages of the fleet list are cut. Only the rows that have changed are built again, and
 * only when someone asks. It is a copy of what the sites' owners know, so each server of a cluster keeps its own.
 */
@Injectable()
export class FleetIndex {
  private readonly entries = new Map<string, Entry>();
  private readonly changed = new Set<string>();
  /** In the order of their names; undefined after a site has come, gone or been renamed. */
  private ordered: Entry[] | undefined;
  private askedAt = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private nextTurn: Promise<FleetSite[]> | undefined;

  constructor(
    private readonly sites: SitesService,
    private readonly summaries: SiteSummaries,
    private readonly clock: Clock,
    events: EventBus,
  ) {
    const mark = ({ siteId }: { siteId: string }): void => {
      if (this.askedAt > 0) this.changed.add(siteId);
    };
    events.on("reading", mark);
    events.on("changed", mark);
    clock.every(KEPT_MS, () => {
      if (this.askedAt > 0 && performance.now() - this.askedAt > KEPT_MS) this.inTurn(async () => this.forget());
    });
  }

  get size(): number {
    return this.entries.size;
  }

  /** All rows, archived ones too, in the order of their names. Those who ask during one refresh share the next. */
  rows(): Promise<FleetSite[]> {
    this.nextTurn ??= this.inTurn(() => {
      this.nextTurn = undefined;
      return this.refresh();
    });
    return this.nextTurn;
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work);
    this.lastTurn = turn.catch(() => undefined);
    return turn;
  }

  private async refresh(): Promise<FleetSite[]> {
    this.askedAt = performance.now();
    const now = this.clock.now();
    const ids = this.sites.list().map(({ id }) => id);
    const greatestAge = Math.min(GREATEST_AGE_MS, ids.length * AGE_PER_SITE_MS);
    const due = ids.filter(
      (id) => this.changed.has(id) || Math.abs(now - (this.entries.get(id)?.builtAt ?? 0)) >= greatestAge,
    );
    this.changed.clear();
    try {
      for (const row of await this.summaries.rows(due)) this.keep(row, now);
    } catch (error) {
      for (const id of due) this.changed.add(id);
      throw error;
    }
    for (const id of this.entries.keys()) {
      if (!this.sites.find(id) && this.entries.delete(id)) this.ordered = undefined;
    }
    this.ordered ??= [...this.entries.values()].sort(
      ({ row: a }, { row: b }) => collator.compare(a.name, b.name) || (a.id < b.id ? -1 : 1),
    );
    return this.ordered.map(({ row }) => row);
  }

  private keep(row: FleetSite, builtAt: number): void {
    const entry = this.entries.get(row.id);
    if (entry?.row.name !== row.name) this.ordered = undefined;
    if (entry) Object.assign(entry, { row, builtAt });
    else this.entries.set(row.id, { row, builtAt });
  }

  private forget(): void {
    this.askedAt = 0;
    this.entries.clear();
    this.changed.clear();
    this.ordered = undefined;
  }
}
