import { InputError } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import type { Counter, Histogram } from "prom-client";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { GroupCommit, type Outcomes } from "../../platform/runtime/group-commit";
import { Log } from "../../platform/runtime/log";
import { Metrics } from "../../platform/runtime/metrics";
import { Readiness } from "../../platform/runtime/readiness";
import { Settings } from "../../platform/runtime/settings";
import { UnavailableError } from "../../platform/runtime/unavailable-error";
import { PointsRejectedError, ReadingStore, type StoredPoint, type StoreRefusal } from "./reading-store";
import { EMBEDDED, noteStore, storesUsed } from "./stores-used";

/** The size of write that InfluxDB's makers advise. */
const POINTS_PER_WRITE = 5000;
const CHECK_EVERY_MS = 1000;

interface PackedBatch {
  siteId: string;
  count: number;
  packed: unknown;
}

/** Writes all sites' points in shared commits, and knows whether the store is up. */
@Injectable()
export class StoreWriter implements OnModuleInit {
  private down: UnavailableError | undefined;
  private readonly commits: GroupCommit<PackedBatch, StoreRefusal[]>;
  private readonly written: Counter;
  private readonly duration: Histogram;

  constructor(
    private readonly store: ReadingStore,
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly events: EventBus,
    private readonly cluster: Cluster,
    private readonly log: Log,
    readiness: Readiness,
    metrics: Metrics,
  ) {
    this.commits = new GroupCommit({
      commit: (batches) => (cluster.isShared ? this.commitUnderLease(batches) : this.commit(batches)),
      weigh: ({ count }) => count,
      fullWeight: POINTS_PER_WRITE,
      concurrency: store.concurrency,
    });
    readiness.add(
      store.name,
      () => !this.outage,
      () => this.outage?.message,
    );
    metrics.gauge("store_up", "Whether the store takes readings", () => Number(!this.outage));
    this.written = metrics.counter("store_points_written_total", "Points written, corrections included");
    this.duration = metrics.histogram("store_write_seconds", "Time for one write to the store");
  }

  /** Why the store is down; undefined while it is up. */
  get outage(): UnavailableError | undefined {
    return this.down;
  }

  /** A store that has never been reached is a mistake in the flags. One that has is an outage, to be waited out. */
  async onModuleInit(): Promise<void> {
    const address = this.settings.options.influx ?? EMBEDDED;
    const known = (await storesUsed(this.db)).at(-1);
    // Servers of a cluster may reach one store at different addresses.
    const isNew = known !== address && !this.cluster.isVouchedFor;
    try {
      await this.store.check();
    } catch (error) {
      if (isNew) throw new InputError(`${(error as Error).message} Check --influx, and that it runs.`);
      this.markDown(error);
    }
    if (known !== address) await noteStore(this.db, address);
    if (known !== undefined && isNew) {
      const place = known === EMBEDDED ? "the embedded store" : known;
      this.settings.announce(
        `This folder's earlier readings went to ${place}. To bring them along, use headrace backup and headrace restore.`,
      );
    }
    this.clock.every(CHECK_EVERY_MS, () => this.check());
  }

  /**
   * Resolves once the points are durable, with any that the store refuses for good. After an `UnavailableError`, any of
   * them may or may not be stored.
   */
  write(siteId: string, points: StoredPoint[]): Promise<StoreRefusal[] | undefined> {
    if (points.length === 0) return Promise.resolve(undefined);
    return this.commits.add({ siteId, count: points.length, packed: this.store.pack({ siteId, points }) });
  }

  /**
   * The store cannot check a lease. But if the lease still holds after the write, any later owner starts after it and
   * finds the points. If not, they are not acknowledged, and their sender takes them to that owner.
   */
  private async commitUnderLease(batches: PackedBatch[]): Promise<Outcomes<StoreRefusal[]>> {
    const held = batches.filter(({ siteId }) => this.cluster.holds(siteId));
    const outcomes = held.length > 0 ? await this.commit(held) : undefined;
    const written = new Map(held.map((batch, index) => [batch, outcomes?.[index]]));
    return batches.map((batch) =>
      written.has(batch) && this.cluster.holds(batch.siteId)
        ? written.get(batch)
        : new UnavailableError("The site has moved to another server; send the readings again."),
    );
  }

  private async commit(batches: PackedBatch[]): Promise<Outcomes<StoreRefusal[]>> {
    if (this.outage) throw this.outage;
    const stopTimer = this.duration.startTimer();
    try {
      const refusals = await this.store.writePacked(batches.map(({ packed }) => packed));
      const refused = refusals.reduce((sum, { times }) => sum + times.length, 0);
      this.written.inc(batches.reduce((sum, { count }) => sum + count, -refused));
      stopTimer();
      return refused > 0 ? [refusals] : undefined;
    } catch (error) {
      if (!(error instanceof PointsRejectedError)) throw this.markDown(error);
      if (batches.length > 1) return this.commitApart(batches);
      this.log.error({ site: batches[0]?.siteId, reason: error.message }, "the store rejects a site's readings");
      return [new UnavailableError(`The store rejected these readings: ${error.message}`)];
    }
  }

  /** In halves, so that one site's points cannot fail the others'. */
  private async commitApart(batches: PackedBatch[]): Promise<Outcomes<StoreRefusal[]>> {
    const outcomes: Outcomes<StoreRefusal[]> = [];
    for (const half of [batches.slice(0, batches.length >> 1), batches.slice(batches.length >> 1)]) {
      const given = await this.commit(half).catch((error: Error) => half.map(() => error));
      outcomes.push(...half.map((_, index) => given?.[index]));
    }
    return outcomes;
  }

  private async check(): Promise<void> {
    // A local file does not go away by itself, and checking it costs a write.
    if (!this.outage && this.store.name === "sqlite") return;
    try {
      await this.store.check();
    } catch (error) {
      this.markDown(error);
      return;
    }
    if (!this.down) return;
    this.log.info("the store is up again");
    this.down = undefined;
    this.events.emit("store.up");
  }

  private markDown(error: unknown): UnavailableError {
    const reason = (error as Error).message;
    if (!this.outage) this.log.warn({ reason }, "the store is down; nothing is acknowledged until it is back");
    this.down = new UnavailableError(`Readings cannot be stored now; send them again later. ${reason}`);
    return this.down;
  }
}
