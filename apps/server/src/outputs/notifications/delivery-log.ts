import { contactSchema, DELIVERY_TYPES, InputError, type MessageQuery, type SentMessage } from "@headrace/protocol";
import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { MessageRow } from "../../platform/database/tables/notifications.tables";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { parsePart } from "../../platform/http/request-parts";
import { Clock } from "../../platform/runtime/clock";
import { newId } from "../../platform/runtime/secrets";
import { Directory } from "../../registry/auth/directory";
import { SitesService } from "../../registry/sites/sites.service";
import { type ChannelRecord, ChannelsService } from "./channels.service";
import { type Content, contentIn } from "./content";
import { Courier } from "./courier";
import { PushDevices } from "./push-devices";
import { testMessage } from "./wording";

function toSentMessage(row: MessageRow): SentMessage {
  const { id, purpose, state, recipient, attempts, reason } = row;
  const { sms, subject }: Content = JSON.parse(row.content);
  return {
    id,
    purpose,
    state,
    recipient,
    attempts,
    reason,
    site: row.site_id,
    alert: row.alert_id,
    channel: row.channel_name,
    text: purpose === "test" ? sms : subject,
    createdAt: isoTime(row.created_at),
    dueAt: state === "queued" || state === "held" ? isoTime(row.due_at) : null,
    sentAt: isoTime(row.sent_at),
  };
}

/** The state of each message, and the tries that a person asks for. */
@Injectable()
export class DeliveryLog {
  constructor(
    private readonly database: Database,
    private readonly channels: ChannelsService,
    private readonly courier: Courier,
    private readonly devices: PushDevices,
    private readonly directory: Directory,
    private readonly sites: SitesService,
    private readonly clock: Clock,
  ) {}

  /** Newest first. A manager sees the messages about the sites that they manage. */
  async list(caller: Principal, { site, alert, state, limit }: MessageQuery): Promise<SentMessage[]> {
    let query = this.database.selectFrom("messages").selectAll().orderBy("sequence", "desc").limit(limit);
    if (site !== undefined) {
      caller.require("site:manage", site);
      query = query.where("site_id", "=", site);
    } else if (!caller.can("admin")) {
      query = query.where("site_id", "in", caller.among(this.sites.list(), "site:manage"));
    }
    if (alert !== undefined) query = query.where("alert_id", "=", alert);
    if (state !== undefined) query = query.where("state", "=", state);
    return (await query.execute()).map(toSentMessage);
  }

  async retry(caller: Principal, id: string): Promise<SentMessage> {
    const { site_id, state } = await this.get(id);
    if (site_id === null) caller.require("admin");
    else caller.require("site:manage", site_id);
    if (state !== "failed") throw new ConflictException(`This message is ${state}. Only a failed one is tried again.`);
    const afresh = { state: "queued", attempts: 0, due_at: this.clock.now() } as const;
    await this.database.updateTable("messages").set(afresh).where("id", "=", id).execute();
    return toSentMessage(await this.get(id));
  }

  /** Sends at once and only once, so that the answer says whether the channel works. */
  async test(caller: Principal, channelId: string, to: string | undefined): Promise<SentMessage> {
    const channel = this.channels.get(channelId);
    const { contact } = DELIVERY_TYPES[channel.type];
    if (contact === "devices") {
      const [newest] = await this.devices.of(caller.personId ?? "");
      if (!newest)
        throw new InputError("Turn notifications on under your account first. The test goes to that device.");
      return this.testDevice(caller, channel, newest.id);
    }
    const address = contact === null ? "" : to || this.directory.find(caller.personId)?.contact[contact];
    if (address === undefined) throw new InputError(`Give the ${contact} address to send the test to.`);
    if (contact !== null) parsePart(contactSchema.shape[contact], address, "address");
    return this.sendTest(caller, channel, address, address || channel.name);
  }

  testDevice(caller: Principal, channel: ChannelRecord, deviceId: string): Promise<SentMessage> {
    return this.sendTest(caller, channel, deviceId, caller.name);
  }

  private async sendTest(
    caller: Principal,
    channel: ChannelRecord,
    address: string,
    recipient: string,
  ): Promise<SentMessage> {
    const now = this.clock.now();
    const message = await this.database
      .insertInto("messages")
      .values({
        id: newId(),
        purpose: "test",
        // Not queued, or the courier's own round could take it as well.
        state: "failed",
        reason: "The test was interrupted",
        channel_id: channel.id,
        channel_name: channel.name,
        recipient,
        address,
        critical: 0,
        content: JSON.stringify(contentIn(caller.language ?? "en", () => testMessage(channel.name, caller.name))),
        created_at: now,
        due_at: now,
      })
      .returningAll()
      .executeTakeFirstOrThrow();
    await this.courier.attempt(message, channel);
    return toSentMessage(await this.get(message.id));
  }

  private async get(id: string): Promise<MessageRow> {
    const row = await this.database.selectFrom("messages").selectAll().where("id", "=", id).executeTakeFirst();
    if (!row) throw new NotFoundException("There is no such message.");
    return row;
  }
}
