import { type IngestResult, type Reading, SECOND } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { READINGS_PER_TURN, type Stored } from "../../monitoring/owner/messages";
import { SiteOwners } from "../../monitoring/owner/site-owners";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { LIMITS } from "../../platform/runtime/limits";
import { Log } from "../../platform/runtime/log";
import { Metrics } from "../../platform/runtime/metrics";
import { Readiness } from "../../platform/runtime/readiness";
import { UnavailableError } from "../../platform/runtime/unavailable-error";
import type { Source } from "../../records/corrections/change";
import { StoreWriter } from "../../records/readings/store-writer";
import { inTimeOrder } from "../../records/readings/time-order";
import { SitesService } from "../../registry/sites/sites.service";
import { Bursts } from "./bursts";
import { Refusals, Refused } from "./refusals";
import { screenReadings } from "./screen-readings";
import { Stamps } from "./stamps";

export interface Storing {
  /** A `device`, the default, is missed when it falls silent. Alerts found in an `import` page no one. */
  origin?: "device" | "hand" | "import";
  /** The import or hand reading that they belong to, by which they can be undone. */
  source?: Source;
  /** What the message's parser has already set aside. */
  refused?: Refused;
}

/** Cuts a long message into parts that each take one turn. */
function inTurns(readings: Reading[]): Reading[][] {
  if (readings.length <= READINGS_PER_TURN) return readings.length === 0 ? [] : [readings];
  const length = Math.ceil(readings.length / READINGS_PER_TURN);
  return Array.from({ length }, (_, turn) => readings.slice(turn * READINGS_PER_TURN, (turn + 1) * READINGS_PER_TURN));
}

/** The one way in for readings, whatever brought them. It screens them, and hands them to their site's owner. */
@Injectable()
export class IngestService {
  private readonly stamps = new Stamps();
  private readonly bursts = new Bursts((siteId, readings) => this.handOverPatiently(siteId, readings));
  /** Readings that have been handed over and not yet answered for, by site. */
  private readonly waiting = new Map<string, number>();
  private waitingReadings = 0;
  private storedReadings = 0;
  private isClosed = false;

  constructor(
    private readonly owners: SiteOwners,
    private readonly sites: SitesService,
    private readonly writer: StoreWriter,
    private readonly refusals: Refusals,
    private readonly clock: Clock,
    private readonly log: Log,
    private readonly cluster: Cluster,
    readiness: Readiness,
    metrics: Metrics,
  ) {
    readiness.add("ingest", () => !this.isClosed);
    metrics.gauge("readings_waiting", "Readings received and not yet stored", () => this.waitingReadings);
    metrics.total("readings_stored_total", "Readings stored, less exact repeats", () => this.storedReadings);
  }

  /** The time for a reading that came with none. */
  stamp(siteId: string): number {
    return this.stamps.next(this.sites.get(siteId).id, this.clock.now());
  }

  /**
   * The same for a message that another server stamped and forwarded. One that has waited keeps that stamp, so that it
   * is the same reading if an owner that died had stored it already.
   */
  stampsFrom(siteId: string, at: number): () => number {
    let count = 0;
    return Math.abs(this.clock.now() - at) > SECOND ? () => at + count++ : () => this.stamps.next(siteId, at);
  }

  /**
   * Resolves once the readings, in any order and number, are stored. Bad ones are set aside and counted. Throws an
   * `UnavailableError` if they should be sent again later; sending any twice is harmless.
   */
  store(siteId: string, given: Reading[], storing: Storing = {}): Promise<IngestResult> {
    const { origin = "device", source, refused = new Refused() } = storing;
    // Not `async`, which would keep the readings alive for as long as they wait for the store.
    try {
      const readings = this.admit(siteId, given, origin === "device", refused);
      return this.storeInTurns(siteId, inTurns(readings), origin !== "import", refused, source);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /**
   * As `store`, for a device that cannot be told to retry: its readings wait in memory through an outage of the store.
   * Tens of thousands of such messages may be waiting, so nothing is awaited here that would keep their leftovers alive.
   */
  storePatiently(siteId: string, given: Reading[], refused: Refused): Promise<unknown> {
    return this.bursts.add(siteId, this.admit(siteId, given, true, refused));
  }

  /** Shows a reading that will be stored later, when it comes again in its turn. */
  show(siteId: string, reading: Reading): void {
    this.present(siteId, screenReadings(this.sites.get(siteId), [reading], this.clock.now(), new Refused()), true);
  }

  /** Whether the site, or with none given the server, has as many readings waiting as it may. */
  isFull(siteId?: string): boolean {
    if (this.waitingReadings >= LIMITS.waitingReadings || this.cluster.isBusy) return true;
    return siteId !== undefined && (this.waiting.get(siteId) ?? 0) >= LIMITS.waitingReadingsPerSite;
  }

  /** Refuses more readings, and resolves once those that have arrived are stored or cannot be. */
  async close(): Promise<void> {
    this.isClosed = true;
    await this.owners.drain();
  }

  private async storeInTurns(
    siteId: string,
    parts: Reading[][],
    live: boolean,
    refused: Refused,
    source: Source | undefined,
  ): Promise<IngestResult> {
    const result = { stored: parts.reduce((sum, part) => sum + part.length, 0), changed: 0, refused: refused.list };
    while (parts.length > 0) {
      if (this.writer.outage) throw this.writer.outage;
      if (this.isFull(siteId)) throw new UnavailableError("The server is busy; send them again later.");
      const stored = await this.handOverNext(siteId, parts, live, source);
      result.changed += stored.changed;
      for (const { reason, example, count } of stored.refused ?? []) {
        refused.add(reason, () => example, count);
        result.stored -= count;
      }
    }
    return result;
  }

  /** All parts are handed over at once, so that all count against the site's limit. */
  private handOverPatiently(siteId: string, readings: Reading[]): Promise<unknown> {
    const parts = inTurns(inTimeOrder(readings)).map((part) => this.handOver(siteId, part, true, true));
    return parts.length === 1 ? (parts[0] as Promise<Stored>) : Promise.all(parts);
  }

  private handOverNext(siteId: string, parts: Reading[][], live: boolean, source?: Source): Promise<Stored> {
    return this.handOver(siteId, parts.shift() as Reading[], live, false, source);
  }

  /** Gives the good readings in time order, having shown the newest and counted the rest. */
  private admit(siteId: string, given: Reading[], isDevice: boolean, refused: Refused): Reading[] {
    const readings = inTimeOrder(screenReadings(this.sites.get(siteId), given, this.clock.now(), refused));
    this.refusals.count(siteId, refused);
    this.present(siteId, readings, isDevice);
    return readings;
  }

  /** The last two show what the site says, and how often it speaks. */
  private present(siteId: string, readings: Reading[], isDevice: boolean): void {
    if (readings.length === 0) return;
    this.owners.send(siteId, "show", { readings: readings.slice(-2), isDevice }).catch(this.notShown);
  }

  private readonly notShown = (err: unknown): void => this.log.error({ err }, "a reading could not be shown");

  private handOver(
    siteId: string,
    readings: Reading[],
    live: boolean,
    patient: boolean,
    source?: Source,
  ): Promise<Stored> {
    if (this.isClosed) throw new UnavailableError("The server is stopping; send the readings again.");
    const count = readings.length;
    this.count(siteId, count);
    return this.owners.send(siteId, "store", { readings, live, patient, source }).then(
      (stored) => {
        this.count(siteId, -count);
        this.storedReadings += stored.changed;
        for (const { reason, example, count } of stored.refused ?? []) {
          this.refusals.count(
            siteId,
            new Refused().add(reason, () => example, count),
          );
        }
        return stored;
      },
      (error) => {
        this.count(siteId, -count);
        throw error;
      },
    );
  }

  private count(siteId: string, readings: number): void {
    this.waiting.set(siteId, (this.waiting.get(siteId) ?? 0) + readings);
    this.waitingReadings += readings;
  }
}
