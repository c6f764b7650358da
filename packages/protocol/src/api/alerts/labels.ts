// No zod here: the dashboard's site page loads this file.
import type { AlertKind, Detection } from "../../alert";
import { CAUSE_LABELS, CAUSES } from "../../causes";
import { channelLabel, formatPercent } from "../../format";
import type { SiteChannels } from "../../own-channels";
import type { Contact } from "../people/people";
import type { DeliveryType } from "./delivery";

export const ALERT_KIND_LABELS: Record<AlertKind, string> = {
  "efficiency-drop": "Output down",
  "sensor-fault": "Sensor fault",
  overspeed: "Overspeed",
  stopped: "Plant stopped",
  "low-water": "Low water",
  "no-data": "No data",
  "tank-overflow": "Tank overflowing",
  "voltage-out-of-band": "Voltage out of band",
  "frequency-out-of-band": "Frequency out of band",
  "pump-not-filling": "Pump not filling",
  "low-battery": "Low battery",
  threshold: "Limit passed",
  "above-baseline": "Output above normal",
  misfit: "Readings do not fit",
};

type WithFacts = { facts?: Detection["facts"] | null };

/** Whether a `no-data` alert is known to be the instruments' fault, and not the link's. */
export const isAgentOnline = ({ facts }: WithFacts): boolean =>
  facts?.summary.code === "instruments-silent" || facts?.summary.code === "no-instruments";

/** A few words for an alert: `Output down 9%`, `Flow sensor fault`, `Overspeed (g2)`. */
export function alertTitle(
  { kind, size, unit, channel, facts }: Pick<Detection, "kind" | "size" | "unit" | "channel"> & WithFacts,
  site?: SiteChannels,
): string {
  if (isAgentOnline({ facts })) return "Instruments silent";
  if (channel && kind === "sensor-fault") return `${channelLabel(channel)} sensor fault`;
  if (channel && kind === "misfit") return `${channelLabel(channel)} does not fit`;
  if (channel && kind === "threshold") return `${channelLabel(channel, site)} past its limit`;
  const amount = kind === "efficiency-drop" && size !== null ? ` ${formatPercent(size)}` : "";
  return `${ALERT_KIND_LABELS[kind]}${amount}${unit ? ` (${unit})` : ""}`;
}

export const FINDINGS = [...CAUSES, "sensor", "no-fault", "normal", "other"] as const;
export type AlertFinding = (typeof FINDINGS)[number];

export const FINDING_LABELS: Record<AlertFinding, string> = {
  ...CAUSE_LABELS,
  sensor: "Faulty sensor",
  "no-fault": "Nothing wrong",
  normal: "Normal for this plant",
  other: "Something else",
};

export interface DeliveryTypeInfo {
  label: string;
  /** Which of a person's addresses it sends to: `devices` for their browsers, and null if it has one fixed target. */
  contact: keyof Contact | "devices" | null;
  secrets: string[];
}

export const DELIVERY_TYPES: Record<DeliveryType, DeliveryTypeInfo> = {
  email: { label: "Email", contact: "email", secrets: ["password"] },
  africastalking: { label: "SMS by Africa's Talking", contact: "phone", secrets: ["apiKey"] },
  twilio: { label: "SMS by Twilio", contact: "phone", secrets: ["authToken"] },
  telegram: { label: "Telegram", contact: "telegram", secrets: ["botToken"] },
  ntfy: { label: "ntfy", contact: "ntfy", secrets: ["token"] },
  webpush: { label: "Web Push", contact: "devices", secrets: ["privateKey"] },
  webhook: { label: "Webhook", contact: null, secrets: ["url", "secret"] },
};
