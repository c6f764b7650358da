import { failureOf, joinUrl, post } from "./post";
import { acknowledgeLabelOf, type Outgoing, type Provider } from "./provider";

/** ntfy turns a message of over 4,096 bytes into an attachment. */
const LONGEST_BYTES = 4000;
/** A bad topic, or a message that is too large. */
const REFUSALS = [400, 413];

function priorityOf({ critical, purpose }: Outgoing): number {
  if (critical) return 5;
  return purpose === "alert" || purpose === "escalation" ? 4 : 3;
}

export const sendByNtfy: Provider<"ntfy"> = async ({ url, token }, message, sending) => {
  // As JSON, because a header cannot carry a title with accents in it.
  const body = JSON.stringify({
    topic: message.to,
    title: message.subject,
    message: Buffer.from(message.text).subarray(0, LONGEST_BYTES).toString(),
    priority: priorityOf(message),
    click: message.link,
    actions: message.acknowledgeLink && [
      { action: "view", label: acknowledgeLabelOf(message), url: message.acknowledgeLink },
    ],
  });
  const reply = await post(joinUrl(url, "/"), body, token ? { authorization: `Bearer ${token}` } : {}, sending);
  if (!reply.ok) throw failureOf(reply, REFUSALS.includes(reply.status), reply.json.error);
};
