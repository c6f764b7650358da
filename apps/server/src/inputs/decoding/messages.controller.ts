import { type IngestResult, InputError, ingestResultSchema, plainReadingSchema, t, worded } from "@headrace/protocol";
import { Controller, HttpException, HttpStatus, PayloadTooLargeException } from "@nestjs/common";
import { z } from "zod";
import { Audited } from "../../platform/http/decorators";
import { Route, type RouteInput } from "../../platform/http/route";
import { Cluster } from "../../platform/runtime/cluster";
import { LIMITS } from "../../platform/runtime/limits";
import { newId } from "../../platform/runtime/secrets";
import type { Source } from "../../records/corrections/change";
import { SitesService } from "../../registry/sites/sites.service";
import { IngestService } from "../ingest/ingest.service";
import { RateLimiter } from "../ingest/rate-limiter";
import { Refused } from "../ingest/refusals";
import { SendersService } from "./senders.service";

type MessageInput = RouteInput<{ body: Buffer }>;

interface Posting {
  device: string | undefined;
  /** Given for what a person has typed. */
  typed: Source | undefined;
  /** When it reached the server that forwarded it. */
  at: number | undefined;
}

@Controller()
export class MessagesController {
  constructor(
    private readonly senders: SendersService,
    private readonly ingest: IngestService,
    private readonly limiter: RateLimiter,
    private readonly sites: SitesService,
    private readonly cluster: Cluster,
  ) {
    this.take = cluster.atOwner("posted-message", this.take.bind(this));
  }

  @Audited(false)
  @Route({
    method: "POST",
    path: "sites/:id/readings",
    permission: "readings:write",
    summary: "Store one reading, an array or a stock device's message; 200 only once they are stored",
    body: z.union([plainReadingSchema, z.array(plainReadingSchema)]),
    rawBody: true,
    bodyLimit: LIMITS.readingsBodyBytes,
    response: ingestResultSchema,
  })
  async store({ params, body, principal, reply }: MessageInput): Promise<IngestResult> {
    const device = principal.kind === "device" ? principal.credentialId : undefined;
    const typed: Source | undefined =
      principal.kind === "session" ? { id: newId(), kind: "hand-reading", author: principal.name } : undefined;
    const { id } = this.sites.get(params.id);
    const at = this.cluster.isHere(id) ? undefined : this.ingest.stamp(id);
    const result = await this.take(id, body, { device, typed, at });
    if ("waitMs" in result) {
      reply.header("retry-after", Math.ceil(result.waitMs / 1000));
      throw new HttpException("This device is sending too fast.", HttpStatus.TOO_MANY_REQUESTS);
    }
    const faults = result.refused.filter(({ reason }) => reason !== "ignored");
    if (result.stored > 0 || faults.length === 0) return result;

    // The other reasons are for a device's maker: the hand-reading form cannot give them.
    if (typed && faults.every(({ reason }) => reason === "future-time" || reason === "bad-time")) {
      throw worded(InputError, () =>
        t("The reading's time is in the future, or long ago. Check its time, and the clock of this phone."),
      );
    }
    const message = faults.map(({ example }) => example).join("\n");
    throw faults[0]?.reason === "too-large" ? new PayloadTooLargeException(message) : new InputError(message);
  }

  @Audited(false)
  @Route({
    method: "POST",
    path: "sites/:id/write",
    permission: "readings:write",
    summary: "The same for InfluxDB 1's clients, which add /write to an address and expect 204",
    body: z.string(),
    rawBody: true,
    bodyLimit: LIMITS.readingsBodyBytes,
    consumes: ["text/plain"],
    status: 204,
  })
  async write(input: MessageInput): Promise<void> {
    await this.store(input);
  }

  private async take(
    siteId: string,
    payload: Buffer,
    { device, typed, at }: Posting,
  ): Promise<IngestResult | { waitMs: number }> {
    const waitMs = device ? this.limiter.wait(device) : 0;
    if (waitMs > 0) return { waitMs };
    const refused = new Refused();
    // What people type is a source of its own, to which no mapping can be given.
    const source = device ?? (typed ? "hand" : "api");
    const stamp = at === undefined ? undefined : this.ingest.stampsFrom(siteId, at);
    const readings = this.senders.read({ siteId, source, topic: "", payload, stamp }, refused);
    if (device) this.limiter.charge(device, refused.cost(readings.length));
    return this.ingest.store(siteId, readings, { origin: typed ? "hand" : "device", refused, source: typed });
  }
}
