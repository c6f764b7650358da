import {
  type Ack,
  type AgentRequest,
  type IngestResult,
  InputError,
  topics,
  WATCH_LEASE_SECONDS,
} from "@headrace/protocol";
import {
  batchId,
  type DecodedBatch,
  decodeBatch,
  encodeShortAck,
  isPackedBatch,
  PACKED_FORMAT,
} from "@headrace/protocol/batch";
import { Injectable } from "@nestjs/common";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { type Message, SendersService } from "../decoding/senders.service";
import { IngestService } from "../ingest/ingest.service";
import { RateLimiter } from "../ingest/rate-limiter";
import { Refusals, Refused } from "../ingest/refusals";
import type { Broker, Uplink } from "./broker";
import { Watchers } from "./watchers";

/** How soon to look again whether the queue has room. */
export const WHILE_FULL_MS = 100;

export interface DeviceMessage extends Message {
  /** Whose rate it counts against. */
  sender: string;
  uplink: Uplink;
}

/** Takes an agent's acknowledgement back the way that its batch came. */
type Answering = (siteId: string, ack: string | Buffer) => void;

/** `at` is when the message reached the first server. The answer's `waitMs` is the pause that its sender has earned. */
type Forwarding = (
  siteId: string,
  payload: Buffer,
  about: Omit<DeviceMessage, "siteId" | "payload" | "stamp">,
  at: number | undefined,
) => Promise<{ ack?: string | Buffer; waitMs: number }>;

const RETRY = { outcome: "retry", reason: "The server cannot store readings now." } as const;

/** What the server does with devices' messages, whichever broker brought them. */
@Injectable()
export class DeviceMessages {
  /** Takes an agent's answer to a question, unparsed. */
  onReply: (siteId: string, payload: Buffer) => void = () => {};
  /** Reaches a device through whichever server it is connected to. */
  readonly publishEverywhere: (topic: string, payload: string | Buffer) => Promise<unknown>;
  private readonly watched: Watchers;
  private readonly forwardPlain: Forwarding;
  private readonly forwardOther: Forwarding;
  private broker: Broker | undefined;

  constructor(
    private readonly senders: SendersService,
    private readonly ingest: IngestService,
    private readonly limiter: RateLimiter,
    private readonly refusals: Refusals,
    private readonly clock: Clock,
    private readonly events: EventBus,
    private readonly cluster: Cluster,
  ) {
    this.watched = new Watchers(clock, cluster, events, (siteId) => this.publishWatch(siteId));
    const handle: Forwarding = (...parts) => this.handleForwarded(...parts);
    this.forwardPlain = cluster.atOwner("plain-message", handle, { patient: true });
    this.forwardOther = cluster.atOwner("device-message", handle);
    this.publishEverywhere = cluster.atEveryServer("publish", async (topic: string, payload: string | Buffer) =>
      this.broker?.publishHere(topic, payload),
    );
  }

  answerThrough(broker: Broker): void {
    this.broker = broker;
  }

  /**
   * Resolves when the message may be acknowledged in MQTT: plain readings once they are stored or set aside, the agent's
   * at once, since it has acknowledgements of its own. Rejects if the server stops first.
   */
  receive(message: DeviceMessage): Promise<unknown> {
    // Not `async`, so that the messages of a burst keep the one promise that they share.
    try {
      const handled = this.cluster.isHere(message.siteId)
        ? this.handle(message, this.answerHere)
        : this.forward(message);
      return (message.uplink === "readings" && handled) || Promise.resolve();
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Resolves when all is done, an agent's acknowledgement included. Only plain readings can fail. */
  private handle(message: DeviceMessage, answering: Answering): Promise<unknown> | undefined {
    const { siteId, sender, uplink, payload } = message;
    if (uplink === "readings") {
      const refused = new Refused();
      const readings = this.senders.read(message, refused);
      this.limiter.charge(sender, refused.cost(readings.length));
      return this.ingest.storePatiently(siteId, readings, refused);
    }
    const batch = uplink === "health" || uplink === "reply" ? undefined : this.decode(message, answering);
    this.limiter.charge(sender, batch?.readings.length ?? 0);
    if (uplink === "health") this.events.emit("agent-health", { siteId, payload });
    else if (uplink === "reply") this.onReply(siteId, payload);
    else if (uplink === "batch" && batch) return this.storeBatch(siteId, batch, isPackedBatch(payload), answering);
    else if (batch?.readings[0]) this.ingest.show(siteId, batch.readings[0]);
    return undefined;
  }

  private readonly answerHere: Answering = (siteId, ack) => this.broker?.publishHere(topics.ack(siteId), ack);

  /** The message goes as it came, since unpacking it is the dearest part and the owner's server knows its sender. */
  private async forward({ siteId, payload, stamp, ...about }: DeviceMessage): Promise<void> {
    const isPlain = about.uplink === "readings" && !about.isWill;
    this.limiter.charge(about.sender, 0);
    try {
      const at = isPlain ? (stamp?.() ?? this.ingest.stamp(siteId)) : undefined;
      const { ack, waitMs } = await (isPlain ? this.forwardPlain : this.forwardOther)(siteId, payload, about, at);
      if (waitMs > 0) this.limiter.holdFor(about.sender, waitMs);
      if (ack !== undefined) this.answerHere(siteId, ack);
    } catch (error) {
      if (isPlain) throw error;
      const id = about.uplink === "batch" ? batchId(payload) : undefined;
      if (id !== undefined) this.answerHere(siteId, this.ackOf(siteId, { id, ...RETRY }));
    }
  }

  private async handleForwarded(...[siteId, payload, about, at]: Parameters<Forwarding>): ReturnType<Forwarding> {
    let ack: string | Buffer | undefined;
    const message = {
      ...about,
      siteId,
      payload,
      stamp: at === undefined ? undefined : this.ingest.stampsFrom(siteId, at),
    };
    if (about.isWill) this.noteWill(message);
    else {
      await this.handle(message, (_, answer) => {
        ack = answer;
      });
    }
    return { ack, waitMs: this.limiter.wait(about.sender) };
  }

  /** Sends settings or a question. An agent that is not connected, or does not allow it, never hears it. */
  request(siteId: string, request: AgentRequest): void {
    this.broker?.publish(topics.request(siteId), JSON.stringify(request));
  }

  /** Whether the message holds a reading with no time of its own. It stores and counts nothing. */
  isUntimed(message: DeviceMessage): boolean {
    return message.uplink === "readings" && this.senders.isUntimed(message);
  }

  /** Counts the will of a device whose connection has broken. Whatever it says, nobody measured it. */
  noteWill(message: DeviceMessage): void {
    if (!this.cluster.isHere(message.siteId)) return void this.forward({ ...message, isWill: true });
    const refused = new Refused();
    this.senders.read({ ...message, isWill: true }, refused);
    this.refusals.count(message.siteId, refused);
  }

  /**
   * Milliseconds for which nothing more should be read from the sender; 0 if it may go on. A full queue stops only plain
   * devices: an agent is told to retry, and its live readings still show.
   */
  pauseFor(siteId: string, sender: string, sendsPlain: boolean): number {
    return sendsPlain && this.ingest.isFull(siteId) ? WHILE_FULL_MS : this.limiter.wait(sender);
  }

  private decode({ siteId, uplink, payload }: DeviceMessage, answering: Answering): DecodedBatch | undefined {
    try {
      // Which keys name a channel depends on the site, so that is left to the screening.
      return decodeBatch(payload, { anyKey: true });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refusals.count(
        siteId,
        new Refused().add("malformed-message", () => error.message),
      );
      const id = uplink === "batch" ? batchId(payload) : undefined;
      if (id !== undefined) answering(siteId, this.ackOf(siteId, { id, outcome: "refused", reason: error.message }));
      return undefined;
    }
  }

  /** Not `async`, so that the readings do not live on while they wait for the store. */
  private storeBatch(
    siteId: string,
    { id, readings }: DecodedBatch,
    isPacked: boolean,
    answering: Answering,
  ): Promise<void> {
    const refused = new Refused();
    return this.answer(
      siteId,
      { id, count: readings.length, isPacked },
      refused,
      this.ingest.store(siteId, readings, { refused }),
    ).then((ack) => answering(siteId, ack));
  }

  private async answer(
    siteId: string,
    { id, count, isPacked }: { id: number; count: number; isPacked: boolean },
    refused: Refused,
    storing: Promise<IngestResult>,
  ): Promise<string | Buffer> {
    try {
      const { stored } = await storing;
      const reason = refused.list[0]?.example;
      // The agent keeps its copy of a batch with any `setAside`, so a reading that lost only one value counts too.
      const spoilt = count - stored + refused.inPart;
      const setAside = reason === undefined ? undefined : Math.min(count, Math.max(1, spoilt));
      const format = count === 0 ? PACKED_FORMAT : undefined;
      return this.ackOf(siteId, { id, outcome: "stored", setAside, reason, format }, isPacked && reason === undefined);
    } catch {
      return this.ackOf(siteId, { id, ...RETRY });
    }
  }

  private ackOf(siteId: string, answer: Omit<Ack, "time">, isShort = false): string | Buffer {
    const watchFor = this.watched.has(siteId) ? WATCH_LEASE_SECONDS : undefined;
    const ack = { ...answer, time: this.clock.now(), watchFor };
    return isShort ? encodeShortAck(ack) : JSON.stringify(ack);
  }

  private publishWatch(siteId: string): void {
    const watchFor = this.watched.has(siteId) ? WATCH_LEASE_SECONDS : 0;
    this.broker?.publishHere(topics.status(siteId), JSON.stringify({ watchFor }));
  }
}
