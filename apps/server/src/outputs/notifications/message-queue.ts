import { DAY, emailAddressSchema, HOUR, InputError } from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { BelievedTime } from "../../platform/database/believed-time";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { newId } from "../../platform/runtime/secrets";
import { Directory } from "../../registry/auth/directory";
import { type ChannelRecord, ChannelsService } from "./channels.service";
import type { Attachment, Content } from "./content";

const MESSAGES_KEPT_MS = 90 * DAY;
const PRUNE_EVERY_MS = 6 * HOUR;

export interface Email {
  /** An email with a key that has been queued before, however long ago, is not queued again. */
  key: string;
  to: string;
  /** With these, it is not sent if the person loses access to the site while it waits. */
  person?: string;
  site?: string | null;
  subject: string;
  text: string;
  html?: string;
  language?: Content["language"];
  attachments?: { filename: string; contentType: string; content: Uint8Array }[];
}

/** The durable queue, for features that have mail of their own to send. */
@Injectable()
export class MessageQueue implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly channels: ChannelsService,
    private readonly directory: Directory,
    private readonly clock: Clock,
    private readonly cluster: Cluster,
    private readonly time: BelievedTime,
  ) {}

  onModuleInit(): void {
    this.cluster.every(PRUNE_EVERY_MS, () => this.prune());
  }

  canSendEmail(): boolean {
    return this.emailChannel() !== undefined;
  }

  async has(key: string): Promise<boolean> {
    const query = this.database.selectFrom("messages").select("id").where("once_key", "=", key);
    return (await query.executeTakeFirst()) !== undefined;
  }

  /** Queues it on the first email channel by name. False if its key was queued before. */
  async sendEmail({ key, to, person, site, subject, text, html, language, attachments = [] }: Email): Promise<boolean> {
    const channel = this.emailChannel();
    if (!channel) throw new InputError("No email channel is set up. An administrator can add one under Notifications.");
    if (!emailAddressSchema.safeParse(to).success) throw new InputError(`"${to}" is not an email address.`);
    const content: Content = { subject, text, html, language, sms: "" };
    const files = attachments.map(
      ({ content: bytes, ...file }): Attachment => ({ ...file, base64: Buffer.from(bytes).toString("base64") }),
    );
    const now = this.clock.now();
    const result = await this.database
      .insertInto("messages")
      .values({
        id: newId(),
        once_key: key,
        purpose: "report",
        state: "queued",
        site_id: site ?? null,
        person_id: person ?? null,
        channel_id: channel.id,
        channel_name: channel.name,
        recipient: this.directory.find(person)?.name ?? to,
        address: to,
        critical: 0,
        content: JSON.stringify(content),
        attachments: JSON.stringify(files),
        created_at: now,
        due_at: now,
      })
      .onConflict((conflict) => conflict.column("once_key").doNothing())
      .executeTakeFirst();
    return (result.numInsertedOrUpdatedRows ?? 0n) > 0n;
  }

  private emailChannel(): ChannelRecord | undefined {
    return this.channels.list().find(({ type, enabled }) => type === "email" && enabled);
  }

  private async prune(): Promise<void> {
    await this.database
      .deleteFrom("messages")
      .where("created_at", "<", this.time.olderThan(MESSAGES_KEPT_MS))
      .where("state", "not in", ["queued", "held"])
      .where("once_key", "is", null)
      .execute();
  }
}
