import { messageOf } from "../log";

/** MQTT's codes for a wrong password and for "not authorised", in versions 3.1.1 and 5. */
const BAD_CREDENTIALS = [4, 5, 134, 135];

/** Why the server cannot be reached, with the mend where there is a likely one. */
export function explainLinkError(error: unknown): string {
  const { code } = error as { code?: string | number };
  if (BAD_CREDENTIALS.includes(code as number)) return "the server refused this device's credentials; enrol it again";
  if (code === "CERT_NOT_YET_VALID" || code === "CERT_HAS_EXPIRED") {
    return `${messageOf(error)}; check the certificate, and this computer's date`;
  }
  if (/CERT|UNABLE_TO_VERIFY/.test(String(code))) {
    return `the server's certificate is not trusted (${messageOf(error)}); check the address, or give its CA file`;
  }
  if (/EPROTO|SSL/.test(String(code))) return "it does not speak TLS on that port; check the address";
  return messageOf(error);
}
