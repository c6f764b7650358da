import { inLanguage } from "@headrace/languages/catalogues";
import { type DeliverySettings, type DeliveryType, type MessagePurpose, t } from "@headrace/protocol";
import type { Attachment, Content } from "../content";

export interface Outgoing extends Content {
  /** The same at every attempt. */
  id: string;
  purpose: MessagePurpose;
  /** The recipient's address within the channel; empty for a webhook. */
  to: string;
  critical: boolean;
  attachments: Attachment[];
  /** Opens the page at which this recipient can acknowledge the alert. */
  acknowledgeLink?: string;
  /** For Web Push, the subscription that `to` names, if it still stands. */
  device?: { endpoint: string; p256dh: string; auth: string };
}

export interface Sending {
  allowPrivate: boolean;
  now: number;
  /** Told the recipient's new address, where the provider says that it has changed. */
  onMoved?(address: string): Promise<void>;
  /** Told that the address will never work again. */
  onGone?(): Promise<void>;
}

/** What follows the text of a mail or a chat message. */
export function linksOf({ link, acknowledgeLink, language = "en" }: Outgoing): string[] {
  const offer =
    acknowledgeLink && inLanguage(language, () => t("To acknowledge it: {link}", { link: acknowledgeLink }));
  return [offer, link].filter((line) => line !== undefined);
}

/** The words on a notification's button. */
export const acknowledgeLabelOf = ({ language = "en" }: Outgoing): string =>
  inLanguage(language, () => t("Acknowledge"));

/** Hands a message over, or throws a `DeliveryFailure`. */
export type Provider<Type extends DeliveryType> = (
  settings: DeliverySettings<Type>,
  message: Outgoing,
  sending: Sending,
) => Promise<void>;
