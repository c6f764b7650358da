import { inLanguage } from "@headrace/languages/catalogues";
import { DAY, type DeliverySettings, MINUTE, type TelegramLink, t, worded } from "@headrace/protocol";
import { ConflictException, Injectable, type OnModuleInit } from "@nestjs/common";
import { z } from "zod";
import { Database } from "../../platform/database/database";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { Log } from "../../platform/runtime/log";
import { hashSecret, newSecret } from "../../platform/runtime/secrets";
import { Directory } from "../../registry/auth/directory";
import { type ChannelRecord, ChannelsService, withoutSecrets } from "./channels.service";
import { failureOf } from "./providers/post";
import { callBot } from "./providers/telegram";

/** Like an invitation, it may have to reach a village. */
const LINK_LIFE_MS = 7 * DAY;
/** The bot is asked often while someone is likely to be waiting, and seldom after that. */
const POLL = { quickMs: 3000, quickForMs: 10 * MINUTE, slowMs: MINUTE };
/** Few enough that the answer is within the size that is read. */
const UPDATES_AT_ONCE = 10;
const MOST_ROUNDS = 20;
const START = /^\/start(?:@\w+)? ([\w-]{1,64})$/;

const updatesSchema = z.array(
  z.object({
    update_id: z.int(),
    message: z
      .object({ text: z.string(), chat: z.object({ id: z.int() }) })
      .optional()
      .catch(undefined),
  }),
);

/**
 * Joins a person's Telegram chat by a link. The link has Telegram send the bot `/start CODE`, which the server fetches,
 * so the server needs no public address. The bot is asked only while a link is waiting to be used.
 */
@Injectable()
export class TelegramJoins implements OnModuleInit {
  private polledAt = 0;

  constructor(
    private readonly database: Database,
    private readonly channels: ChannelsService,
    private readonly directory: Directory,
    private readonly clock: Clock,
    private readonly cluster: Cluster,
    private readonly events: EventBus,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.events.on("listening", () => this.cluster.every(POLL.quickMs, () => this.poll()));
  }

  /** A one-time link to the first Telegram channel's bot, in place of the person's earlier link. */
  async link(personId: string, issuerId: string | null): Promise<TelegramLink> {
    const channel = this.channels.list().find(({ type, enabled }) => type === "telegram" && enabled);
    if (!channel) {
      throw worded(ConflictException, () =>
        t("This server has no Telegram channel. An administrator can add one under Notifications."),
      );
    }
    const ask = (method: string): Promise<unknown> =>
      this.call(channel, method).catch(({ message }) => {
        throw new ConflictException(`Telegram did not give the bot's details. ${message}`);
      });
    const { data: bot } = z.object({ username: z.string().regex(/^\w+$/) }).safeParse(await ask("getMe"));
    if (!bot) throw new ConflictException("Telegram did not give the bot's name. Check the channel's settings.");
    if (z.object({ url: z.string().min(1) }).safeParse(await ask("getWebhookInfo")).success) {
      throw new ConflictException("Another program receives this bot's messages. Give Headrace a bot of its own.");
    }
    const code = newSecret();
    const now = this.clock.now();
    const row = {
      hash: hashSecret(code),
      person_id: personId,
      issuer_id: issuerId,
      channel_id: channel.id,
      created_at: now,
    };
    await this.database
      .insertInto("telegram_links")
      .values(row)
      .onConflict((conflict) => conflict.column("person_id").doUpdateSet(row))
      .execute();
    const address = `https://t.me/${bot.username}`;
    const expiresAt = isoTime(now + LINK_LIFE_MS);
    return { url: `${address}?start=${code}`, groupUrl: `${address}?startgroup=${code}`, expiresAt };
  }

  private async poll(): Promise<void> {
    const now = this.clock.now();
    const waiting = await this.database
      .selectFrom("telegram_links")
      .select(["channel_id", "created_at"])
      .where("created_at", ">", now - LINK_LIFE_MS)
      .execute();
    const isAwaited = waiting.some(({ created_at }) => now - created_at < POLL.quickForMs);
    if (!isAwaited && Math.abs(now - this.polledAt) < POLL.slowMs) return;
    this.polledAt = now;
    for (const id of new Set(waiting.map(({ channel_id }) => channel_id))) {
      const channel = this.channels.find(id);
      if (!channel?.enabled) continue;
      await this.read(channel).catch(({ message: reason }) =>
        this.log.warn({ channel: channel.name, reason }, "the Telegram bot's messages could not be read"),
      );
    }
  }

  /** Asking with an offset tells Telegram that all before it has been dealt with, so a crash loses nothing. */
  private async read(channel: ChannelRecord): Promise<void> {
    let offset: number | undefined;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const asked = { offset, limit: UPDATES_AT_ONCE, allowed_updates: ["message"] };
      const updates = updatesSchema.parse(await this.call(channel, "getUpdates", asked));
      if (updates.length === 0) return;
      for (const { update_id, message } of updates) {
        const code = START.exec(message?.text ?? "")?.[1];
        if (message && code) await this.join(channel, code, String(message.chat.id));
        offset = update_id + 1;
      }
    }
  }

  private async join(channel: ChannelRecord, code: string, chat_id: string): Promise<void> {
    const link = await this.database
      .deleteFrom("telegram_links")
      .where("hash", "=", hashSecret(code))
      .where("created_at", ">", this.clock.now() - LINK_LIFE_MS)
      .returningAll()
      .executeTakeFirst();
    const person = this.directory.find(link?.person_id);
    const issuer = this.directory.find(link?.issuer_id);
    // A manager's link works only while they could make it again.
    const holds = person && (link?.issuer_id === null || (issuer && this.directory.outranks(issuer, person)));
    if (holds) await this.directory.change(person, { contact: { ...person.contact, telegram: chat_id } });
    const text = inLanguage(person?.language ?? "en", () =>
      holds
        ? t("Headrace can now send the messages for {name} to this chat.", { name: person.name })
        : t("This link has been used or has expired. Ask for a new one in Headrace."),
    );
    // The chat is joined whether or not this greeting arrives.
    await this.call(channel, "sendMessage", { chat_id, text }).catch(() => undefined);
  }

  private async call(channel: ChannelRecord, method: string, parameters = {}): Promise<unknown> {
    const sending = { allowPrivate: channel.allowPrivate, now: this.clock.now() };
    const reply = await callBot(channel.settings as DeliverySettings<"telegram">, method, parameters, sending);
    if (reply.ok && reply.json.ok === true) return reply.json.result;
    throw new Error(withoutSecrets(failureOf(reply, false, reply.json.description).message, channel));
  }
}
