import { z } from "zod";

const base64url = (bytes: number) =>
  z.string().regex(new RegExp(`^[\\w-]{${Math.ceil((bytes * 4) / 3)}}={0,2}$`), `must be ${bytes} bytes in base64url`);

/** As a browser's `PushSubscription.toJSON()` gives it. */
export const pushSubscriptionSchema = z.object({
  endpoint: z.url({ protocol: /^https?$/, error: "must be an address that starts with https://" }).max(2000),
  keys: z.object({ p256dh: base64url(65), auth: base64url(16) }),
});
export type PushSubscriptionInput = z.infer<typeof pushSubscriptionSchema>;

export const pushStatusSchema = z.object({
  /** What a browser subscribes with. Null while the server has no Web Push channel in use. */
  serverKey: z.string().nullable(),
  /** Whether any rule sends to this person by Web Push. */
  isInRule: z.boolean(),
  devices: z.array(
    z.object({
      id: z.string(),
      /** The subscription's `p256dh`, by which a browser knows its own entry. */
      key: z.string(),
      userAgent: z.string(),
      createdAt: z.iso.datetime(),
    }),
  ),
});
export type PushStatus = z.infer<typeof pushStatusSchema>;

/** What the service worker is sent. */
export interface PushPayload {
  title: string;
  body: string;
  /** A notification replaces an earlier one with the same tag. */
  tag: string;
  critical: boolean;
  link?: string;
  acknowledgeLink?: string;
  /** The words on its button. */
  acknowledgeLabel?: string;
}

export const telegramLinkSchema = z.object({
  /** Opens the bot in Telegram. Pressing Start there joins that chat. */
  url: z.string(),
  /** The same, for a group that the person picks. */
  groupUrl: z.string(),
  expiresAt: z.iso.datetime(),
});
export type TelegramLink = z.infer<typeof telegramLinkSchema>;
