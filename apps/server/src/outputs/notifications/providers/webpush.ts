import { DAY, type PushPayload } from "@headrace/protocol";
import { DeliveryFailure } from "../delivery-failure";
import { authorization, encrypt, LONGEST_PAYLOAD_BYTES } from "../push/encryption";
import { failureOf, post } from "./post";
import { acknowledgeLabelOf, type Outgoing, type Provider } from "./provider";

/** How long the push service holds a message for a phone that is off or has no signal. */
const KEPT_MS = 3 * DAY;
/** The browser has ended the subscription. */
const GONE = [404, 410];
const REFUSALS = [...GONE, 400, 413];
/** A notification shows a few lines. The link has the rest. */
const LONGEST = { title: 200, body: 600 };

function payloadOf(message: Outgoing): string {
  const { id, subject, text, body: whole = text, critical, link, acknowledgeLink, alerts = [] } = message;
  const acknowledgeLabel = acknowledgeLink && acknowledgeLabelOf(message);
  const rest = [...whole];
  const title = [...subject].slice(0, LONGEST.title).join("");
  // A recovery takes the place of its alert.
  const tag = (alerts.length === 1 && alerts[0]?.id) || id;
  for (let length = LONGEST.body; ; length = Math.floor(length / 2)) {
    const body = rest.length > length ? `${rest.slice(0, length).join("")}…` : rest.join("");
    const payload = JSON.stringify({
      title,
      body,
      tag,
      critical,
      link,
      acknowledgeLink,
      acknowledgeLabel,
    } satisfies PushPayload);
    if (length === 0 || Buffer.byteLength(payload) <= LONGEST_PAYLOAD_BYTES) return payload;
  }
}

export const sendByWebPush: Provider<"webpush"> = async ({ contact, privateKey = "" }, message, sending) => {
  const { device } = message;
  if (!device) {
    const reason = "Notifications are not turned on at this person's phone. They can do so under their account.";
    throw new DeliveryFailure(reason, { permanent: true });
  }
  const headers = {
    authorization: authorization(device.endpoint, privateKey, contact, sending.now),
    "content-encoding": "aes128gcm",
    ttl: String(KEPT_MS / 1000),
    urgency: message.purpose === "alert" || message.purpose === "escalation" ? "high" : "normal",
  };
  const reply = await post(device.endpoint, encrypt(payloadOf(message), device), headers, sending);
  if (reply.ok) return;
  const isGone = GONE.includes(reply.status);
  if (isGone) await sending.onGone?.();
  // The address came from a user. So its reply is never shown, and its Retry-After does not pause everyone's messages.
  const words = isGone ? "the browser has turned notifications off." : undefined;
  throw failureOf({ ...reply, retryAfterMs: undefined }, REFUSALS.includes(reply.status), words);
};
