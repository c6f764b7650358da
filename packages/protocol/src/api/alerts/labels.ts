// No zod here: the dashboard's site page loads this file.
import { midSentence, msg, t } from "@headrace/languages";
import type { AlertKind, Detection } from "../../alert";
import { CAUSE_LABELS, CAUSES } from "../../causes";
import { channelLabel, formatPercent } from "../../format";
import type { SiteChannels } from "../../own-channels";
import type { Contact } from "../people/people";
import type { DeliveryType } from "./delivery";

/** These, and the findings' labels, are messages to be given to `t`. */
export const ALERT_KIND_LABELS: Record<AlertKind, string> = {
  "efficiency-drop": msg("Output down"),
  "sensor-fault": msg("Sensor fault"),
  overspeed: msg("Overspeed"),
  stopped: msg("Plant stopped"),
  "low-water": msg("Low water"),
  "no-data": msg("No data"),
  "tank-overflow": msg("Tank overflowing"),
  "voltage-out-of-band": msg("Voltage out of band"),
  "frequency-out-of-band": msg("Frequency out of band"),
  "pump-not-filling": msg("Pump not filling"),
  "low-battery": msg("Low battery"),
  threshold: msg("Limit passed"),
  "above-baseline": msg("Output above normal"),
  misfit: msg("Readings do not fit"),
};

type WithFacts = { facts?: Detection["facts"] | null };

/** Whether a `no-data` alert is known to be the instruments' fault, and not the link's. */
export const isAgentOnline = ({ facts }: WithFacts): boolean =>
  facts?.summary.code === "instruments-silent" || facts?.summary.code === "no-instruments";

/** The address of what the manual says about an alert: about its cause, if it names one. */
export function alertManualHref(alert: Pick<Detection, "kind" | "cause"> & WithFacts): string {
  return `/manual/for/alert/${isAgentOnline(alert) ? "instruments-silent" : (alert.cause ?? alert.kind)}`;
}

/** A few words for an alert: `Output down 9%`, `Flow sensor fault`, `Overspeed (g2)`. */
export function alertTitle(
  { kind, size, unit, channel, facts }: Pick<Detection, "kind" | "size" | "unit" | "channel"> & WithFacts,
  site?: SiteChannels,
): string {
  if (isAgentOnline({ facts })) return t("Instruments silent");
  if (channel && kind === "sensor-fault") return t("{channel} sensor fault", { channel: channelLabel(channel) });
  if (channel && kind === "misfit") return t("{channel} does not fit", { channel: channelLabel(channel) });
  if (channel && kind === "threshold") return t("{channel} past its limit", { channel: channelLabel(channel, site) });
  if (unit && kind === "stopped") return t("Unit stopped ({unit})", { unit });
  const title =
    kind === "efficiency-drop" && size !== null
      ? t("Output down {share}", { share: formatPercent(size) })
      : t(ALERT_KIND_LABELS[kind]);
  return unit ? `${title} (${unit})` : title;
}

export const FINDINGS = [...CAUSES, "sensor", "no-fault", "normal", "other"] as const;
export type AlertFinding = (typeof FINDINGS)[number];

export const FINDING_LABELS: Record<AlertFinding, string> = {
  ...CAUSE_LABELS,
  sensor: msg("Faulty sensor"),
  "no-fault": msg("Nothing wrong"),
  normal: msg("Normal for this plant"),
  other: msg("Something else"),
};

/** The alert that a logbook entry closed, in codes. */
export interface ClosedAlert {
  title: Parameters<typeof alertTitle>[0];
  finding: AlertFinding | null;
}

/** A logbook entry's text. One that closed an alert begins with the alert and what was found. */
export function entryText(note: string, closed?: ClosedAlert): string {
  if (!closed) return note;
  const found = closed.finding && t("Found: {finding}.", { finding: midSentence(t(FINDING_LABELS[closed.finding])) });
  return [t("{sentence}.", { sentence: alertTitle(closed.title) }), found, note].filter(Boolean).join(" ");
}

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
