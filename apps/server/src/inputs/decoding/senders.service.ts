import type { Learned } from "@headrace/messages";
import type { DeviceTraffic, Mapping, Reading } from "@headrace/protocol";
import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { UnavailableError } from "../../platform/runtime/unavailable-error";
import { MappingsService } from "../../registry/devices/mappings.service";
import { SitesService } from "../../registry/sites/sites.service";
import { IngestService } from "../ingest/ingest.service";
import type { Refused } from "../ingest/refusals";
import { Sender } from "./sender";

export interface Message {
  siteId: string;
  /** A device's username, or one of `SHARED_SENDERS`. */
  source: string;
  /** Less the site's own prefix; empty over HTTP and on `readings`. */
  topic: string;
  payload: Buffer;
  isWill?: boolean;
  /** Gives the time of a reading that has none, where the message waited on its way. By default it is now. */
  stamp?(): number;
}

/**
 * Turns the messages of any device but the agent into readings, each by its sender's mapping. It remembers what senders
 * have said, so call `read` only on the server that holds the site.
 */
@Injectable()
export class SendersService implements OnModuleDestroy {
  private readonly bySite = new Map<string, Map<string, Sender>>();
  private readonly saving = new Set<Sender>();

  constructor(
    private readonly sites: SitesService,
    private readonly mappings: MappingsService,
    private readonly ingest: IngestService,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly cluster: Cluster,
    events: EventBus,
  ) {
    events.on("site.deleted", ({ siteId }) => this.bySite.delete(siteId));
    events.on("site.released", ({ siteId }) => this.bySite.delete(siteId));
    this.traffic = cluster.atOwner("traffic", this.traffic.bind(this), {
      otherwise: async (siteId, source) => this.newSender(siteId, source).traffic(),
    });
    this.remap = cluster.atOwner("remap", this.remap.bind(this));
    this.forget = cluster.atOwner("forget-sender", this.forget.bind(this));
  }

  read({ siteId, source, topic, payload, isWill, stamp }: Message, refused: Refused): Reading[] {
    const sender = this.senderOf(siteId, source);
    const arrival = { topic, isWill, now: this.clock.now(), stamp: stamp ?? (() => this.ingest.stamp(siteId)) };
    const readings = sender.read(payload, arrival, refused);
    if (sender.memory.isUnsaved) void this.saveLearned(siteId, source, sender);
    return readings;
  }

  /** Whether the message holds a reading with no time of its own. It stores and counts nothing. */
  isUntimed({ siteId, source, topic, payload }: Message): boolean {
    const sender = this.cluster.isHere(siteId) ? this.senderOf(siteId, source) : this.newSender(siteId, source);
    return sender.isUntimed(payload, topic, this.clock.now());
  }

  async traffic(siteId: string, source: string): Promise<DeviceTraffic> {
    return this.senderOf(siteId, source).traffic();
  }

  /** Saves the mapping, and reads the last messages again by it, so that a device that sends hourly shows at once. */
  async remap(siteId: string, source: string, mapping: Mapping): Promise<void> {
    await this.mappings.save(siteId, source, { mapping });
    const readings = this.senderOf(siteId, source).remap(mapping);
    await this.ingest.store(siteId, readings, { origin: "hand" }).catch((error) => {
      if (!(error instanceof UnavailableError)) throw error;
    });
  }

  async forget(siteId: string, source: string): Promise<void> {
    this.bySite.get(siteId)?.delete(source);
    await this.mappings.remove(siteId, source);
  }

  onModuleDestroy(): Promise<void> {
    return this.mappings.settled();
  }

  private senderOf(siteId: string, source: string): Sender {
    const known = this.bySite.get(siteId)?.get(source);
    if (known) return known;
    const sender = this.newSender(siteId, source);
    this.bySite.set(siteId, (this.bySite.get(siteId) ?? new Map()).set(source, sender));
    return sender;
  }

  private newSender(siteId: string, source: string): Sender {
    const { mapping, notes } = this.mappings.get<Learned>(siteId, source);
    return new Sender(this.sites.get(siteId), mapping, notes);
  }

  /** One write at a time for each sender, however many messages teach it something meanwhile. */
  private async saveLearned(siteId: string, source: string, sender: Sender): Promise<void> {
    if (this.saving.has(sender)) return;
    this.saving.add(sender);
    try {
      while (sender.memory.isUnsaved) {
        sender.memory.isUnsaved = false;
        await this.mappings.save(siteId, source, { notes: sender.memory.learned });
      }
    } catch (err) {
      this.log.error({ err, site: siteId }, "what a device announced could not be saved");
    } finally {
      this.saving.delete(sender);
    }
  }
}
