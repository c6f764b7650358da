import { SECOND } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { readFact, writeFact } from "../../platform/database/data-folder";
import { Database } from "../../platform/database/database";
import { caughtUp } from "../../platform/database/follow";
import { Cluster, type Holder } from "../../platform/runtime/cluster";
import { SitesService } from "../../registry/sites/sites.service";
import { PipelineServices } from "../pipeline/pipeline-services";
import { type Answer, type Messages, QUESTIONS } from "./messages";
import { ReplayScheduler } from "./replay-scheduler";
import { type OwnerServices, SiteOwner } from "./site-owner";
import { StandIns } from "./stand-ins";

/** The sites that were behind when the server last stopped cleanly, as JSON; `null` while it runs. */
export const BEHIND_AT_STOP = "behind-at-stop";

const UPKEEP_EVERY_MS = 5 * SECOND;
const RETRY_EVERY_MS = 2 * SECOND;

/** These may go to a site's next owner when the first dies without answering. */
const REPEATABLE = new Set<keyof Messages>([...QUESTIONS, "store", "recompute", "show", "catchUp"]);

type Sending = (siteId: string, type: keyof Messages, ...message: unknown[]) => Promise<unknown>;

/** Finds each site's owner, and starts and stops the owners that this server holds. */
@Injectable()
export class SiteOwners implements OnModuleInit, Holder {
  private readonly owners = new Map<string, SiteOwner>();
  private readonly services: OwnerServices;
  private readonly sendAgainIfLost: Sending;
  private readonly sendOnce: Sending;
  private hasRecovered = false;

  constructor(
    private readonly pipeline: PipelineServices,
    private readonly sites: SitesService,
    private readonly scheduler: ReplayScheduler,
    private readonly db: Database,
    private readonly cluster: Cluster,
  ) {
    this.services = { pipeline, sites, scheduler };
    const deliver: Sending = (siteId, type, ...message) => {
      // The sender may have just made the site, on another server.
      if (cluster.isShared && !sites.find(siteId)) {
        return Promise.resolve(caughtUp(db)).then(() => this.send(siteId, type, ...(message as [never])));
      }
      const owner = this.of(siteId);
      return Promise.resolve(Reflect.apply(owner[type], owner, message));
    };
    const standIns = new StandIns(this.services);
    this.sendAgainIfLost = cluster.atOwner("owner", deliver, { otherwise: (...sent) => standIns.answer(...sent) });
    this.sendOnce = cluster.atOwner("owner-once", deliver, { once: true });
  }

  async onModuleInit(): Promise<void> {
    const { clock, events, writer } = this.pipeline;
    await this.cluster.join(this);
    this.hasRecovered = true;

    clock.every(UPKEEP_EVERY_MS, () => this.upkeep(false));
    clock.every(RETRY_EVERY_MS, () => {
      if (!writer.outage) for (const owner of this.owners.values()) owner.retry();
    });
    events.on("store.up", () => {
      for (const owner of this.owners.values()) owner.storeIsBack();
    });
    events.on("site.deleted", ({ siteId }) => this.owners.delete(siteId));
    events.on("changed", ({ siteId, what }) => {
      if (what === "site" && this.sites.find(siteId) && this.cluster.isHere(siteId)) this.of(siteId);
    });
  }

  /** Sends a site's owner one of the messages of messages.ts. It fails with 404 for a site that does not exist. */
  send<Type extends keyof Messages>(
    siteId: string,
    type: Type,
    ...message: Parameters<Messages[Type]>
  ): Promise<Answer<Type>> {
    try {
      const sending = REPEATABLE.has(type) ? this.sendAgainIfLost : this.sendOnce;
      return sending(this.sites.get(siteId).id, type, ...message) as Promise<Answer<Type>>;
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** A site that comes from another server is replayed from its last checkpoint, as after a crash. */
  async take(isTaken: (siteId: string) => boolean): Promise<void> {
    const { repository, changes } = this.pipeline;
    const { isShared } = this.cluster;
    const stopped: string[] | null = JSON.parse((await readFact(this.db, BEHIND_AT_STOP)) ?? "null");
    const behind = stopped && !isShared ? new Set(stopped) : undefined;
    if (stopped) await writeFact(this.db, BEHIND_AT_STOP, "null");
    const records = this.sites.list().filter(({ id }) => isTaken(id));
    if (records.length === 0) return;
    const siteIds = isShared ? records.map(({ id }) => id) : undefined;
    const saved = await repository.load(siteIds);
    const reaches = await changes.reaches(siteIds);
    for (const record of records.filter((taken) => this.sites.find(taken.id) === taken)) {
      const owner = new SiteOwner(record, this.services, saved.get(record.id), reaches.get(record.id));
      this.owners.set(record.id, owner);
      if (!behind || behind.has(record.id) || saved.get(record.id)?.checkpoint?.isOutdated) owner.recover();
    }
  }

  async release(isReleased: (siteId: string) => boolean, maySave: boolean): Promise<void> {
    const leaving = [...this.owners.values()].filter(({ record }) => isReleased(record.id));
    for (const { record } of leaving) this.owners.delete(record.id);
    const outcomes = await Promise.allSettled(leaving.map((owner) => owner.retire(maySave)));
    for (const { record } of leaving) this.pipeline.events.emitHere("site.released", { siteId: record.id });
    for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
  }

  /** The owners on this server, for its timers. All other code uses `send`. */
  held(): SiteOwner[] {
    const all = [...this.owners.values()];
    return this.cluster.isShared ? all.filter(({ record }) => this.cluster.isHere(record.id)) : all;
  }

  /** Resolves once the readings that have arrived are stored or cannot be. */
  async drain(): Promise<void> {
    await Promise.all(this.held().map((owner) => owner.drain()));
  }

  /** Saves all state. Call it once nothing more is sent. */
  async close(): Promise<void> {
    await this.scheduler.stop();
    // A start that failed early has not looked at what is behind, and must not declare all well.
    if (!this.hasRecovered || this.cluster.isShared) return;
    await this.drain();
    await this.upkeep(true);
    const behind = this.held().filter((owner) => owner.isBehind);
    await writeFact(this.db, BEHIND_AT_STOP, JSON.stringify(behind.map(({ record }) => record.id)));
  }

  private of(siteId: string): SiteOwner {
    let owner = this.owners.get(siteId);
    if (!owner) {
      if (!this.hasRecovered) throw new Error("The sites' owners have not started yet.");
      owner = new SiteOwner(this.sites.get(siteId), this.services);
      this.owners.set(siteId, owner);
    }
    return owner;
  }

  private async upkeep(isStopping: boolean): Promise<void> {
    await Promise.all(this.held().flatMap((owner) => owner.upkeep(isStopping) ?? []));
  }
}
