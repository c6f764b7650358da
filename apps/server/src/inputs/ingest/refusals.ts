import type { MessageFault } from "@headrace/messages";
import type { IngestResult, SiteDetail } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import type { Counter } from "prom-client";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { Metrics } from "../../platform/runtime/metrics";

export type RefusalReason = MessageFault | "wrong-topic" | "future-time" | "expired" | "store-refused" | "overloaded";

const LONGEST_EXAMPLE = 200;

/** What was set aside from one message, with the first example of each reason. */
export class Refused {
  readonly list: IngestResult["refused"] = [];
  /** Readings that lost a value and kept another. */
  inPart = 0;

  /** The example is a function, so that a message full of one fault words it only once. */
  add(reason: RefusalReason, example: () => string, count = 1): this {
    const known = this.list.find((entry) => entry.reason === reason);
    if (known) known.count += count;
    else this.list.push({ reason, count, example: example().slice(0, LONGEST_EXAMPLE) });
    return this;
  }

  /** What the message counts as against its sender's rate: reading what is set aside takes time too. */
  cost(readings: number): number {
    return this.list.reduce((most, { count }) => Math.max(most, count), readings);
  }
}

/** Counts what has been set aside since the server started, for the site's page and for the metrics. */
@Injectable()
export class Refusals {
  private readonly bySite = new Map<string, Map<string, SiteDetail["refused"][number]>>();
  private readonly total: Counter;

  constructor(
    private readonly clock: Clock,
    private readonly log: Log,
    cluster: Cluster,
    metrics: Metrics,
    events: EventBus,
  ) {
    events.on("site.deleted", ({ siteId }) => this.bySite.delete(siteId));
    this.of = cluster.atOwner("refusals", this.of.bind(this), { otherwise: async () => [] });
    this.add = cluster.atOwner("count-refusals", this.add.bind(this));
    this.total = metrics.counter("refused_total", "Messages, readings and values set aside", ["reason"]);
  }

  /** They are kept where the site's owner is. A count that cannot get there is let go. */
  count(siteId: string, { list }: Refused): void {
    if (list.length > 0) this.add(siteId, list).catch(() => {});
  }

  async of(siteId: string): Promise<SiteDetail["refused"]> {
    return [...(this.bySite.get(siteId)?.values() ?? [])];
  }

  private async add(siteId: string, list: Refused["list"]): Promise<void> {
    for (const { reason, count, example } of list) {
      const counts = this.bySite.get(siteId) ?? new Map();
      const before = counts.get(reason)?.count ?? 0;
      // Once for each site and reason: a faulty device repeats itself for weeks.
      if (before === 0 && reason !== "ignored") this.log.warn({ site: siteId, reason, example }, "input was set aside");
      counts.set(reason, { reason, count: before + count, example, lastAt: new Date(this.clock.now()).toISOString() });
      this.bySite.set(siteId, counts);
      this.total.inc({ reason }, count);
    }
  }
}
