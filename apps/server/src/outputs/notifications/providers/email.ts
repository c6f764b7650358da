import { isIP } from "node:net";
import { resolveTarget } from "../address-guard";
import { DeliveryFailure } from "../delivery-failure";
import { SEND_TIMEOUT_MS } from "./post";
import { linksOf, type Provider } from "./provider";

interface SmtpError extends Error {
  command?: string;
  responseCode?: number;
  response?: string;
}

/**
 * The enhanced codes of RFC 3463 that blame the recipient's address (5.1.1 to 5.1.6, 5.1.10), a closed mailbox (5.2.1),
 * or the message's size or content. Others, such as 5.7.x for relaying and sign-in, are the channel's and can be fixed.
 */
const FINAL_STATUS = /^5\.(1\.([1-6]|10)|2\.[13]|3\.4|6\.\d+)$/;
const ENHANCED_STATUS = /^\d{3}[ -]#?(\d\.\d{1,3}\.\d{1,3})\b/;
/** A server with no enhanced codes answers 550 for these too, so only its words tell them from an unknown mailbox. */
const BLAMES_THE_CHANNEL = /relay|authenticat|authori[sz]|sender|quota|limit|exceed|block|spam|policy/i;

function isFinal({ command = "", responseCode = 0, response = "" }: SmtpError): boolean {
  if (responseCode < 500 || !["RCPT TO", "DATA"].includes(command)) return false;
  const status = ENHANCED_STATUS.exec(response)?.[1];
  if (status) return FINAL_STATUS.test(status);
  if (command === "DATA") return responseCode === 552;
  return [550, 551, 553].includes(responseCode) && !BLAMES_THE_CHANNEL.test(response);
}

export const sendByEmail: Provider<"email"> = async (settings, message, { allowPrivate }) => {
  const { host, port, security, from, username, password } = settings;
  const addresses = await resolveTarget(host, allowPrivate);
  const { createTransport } = await import("nodemailer");
  const transport = createTransport({
    // Many networks announce IPv6 and do not route it.
    host: (addresses.find(({ family }) => family === 4) ?? addresses[0])?.address,
    port,
    tls: isIP(host) ? {} : { servername: host },
    secure: security === "tls",
    requireTLS: security === "starttls",
    ignoreTLS: security === "none",
    auth: username ? { user: username, pass: password } : undefined,
    connectionTimeout: SEND_TIMEOUT_MS,
    greetingTimeout: SEND_TIMEOUT_MS,
    // A report's attachment takes a while on a slow link.
    socketTimeout: 3 * SEND_TIMEOUT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  try {
    await transport.sendMail({
      from: { name: "Headrace", address: from },
      to: { name: "", address: message.to },
      messageId: `<${message.id}@${from.split("@")[1]}>`,
      headers: { "Auto-Submitted": "auto-generated", "Content-Language": message.language ?? "en" },
      subject: message.subject,
      text: [message.text, ...linksOf(message)].join("\n\n"),
      html: message.html,
      attachments: message.attachments.map(({ base64, ...file }) => ({ ...file, content: base64, encoding: "base64" })),
    });
  } catch (error) {
    throw new DeliveryFailure((error as SmtpError).message, { permanent: isFinal(error as SmtpError) });
  } finally {
    transport.close();
  }
};
