import {
  ALERT_KIND_LABELS,
  type Alert,
  type AlertKind,
  type Cause,
  causeWords,
  countOf,
  formatDate,
  formatDuration,
  formatKWh,
  formatMoment,
  formatMoney,
  formatNumber,
  inletOf,
  isAgentOnline,
} from "@headrace/protocol";
import type { Content } from "./content";
import { fitSms, smsName } from "./sms";

const MOST_LINES = 30;

/** The first thing to do where no cause is named, short enough for an SMS. Longer messages carry the analysis's own advice. */
const FIRST_STEPS: Record<AlertKind, string> = {
  "efficiency-drop": "Check intake, turbine and drive.",
  "sensor-fault": "Check the sensor and its wiring.",
  overspeed: "Close the valve now. Check the load.",
  stopped: "Check the water, valve and breaker.",
  "low-water": "Check the source and cut the flow.",
  "no-data": "Check the logger's power and link.",
  "tank-overflow": "Check the inflow and the outlet.",
  "voltage-out-of-band": "Check the load and the regulator.",
  "frequency-out-of-band": "Check the load controller.",
  "pump-not-filling": "Stop the pump and check its inlet.",
  "low-battery": "Cut the load and check charging.",
  threshold: "Check the plant.",
  "above-baseline": "Reset the baseline if it was improved.",
  misfit: "Check the sensor's unit and sign.",
};

const INSTRUMENT_STEP = "The agent is online. Check the instruments' power and wiring.";

export interface Telling {
  /** When the message will be read, which decides whether "14:10" needs its day. */
  at: number;
  publicUrl: string;
  /** For a recovery: the other alerts that are open at its sites, the worst first. */
  stillOpen?: Alert[];
}

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ").trim();
const lowerFirst = (text: string): string => text.charAt(0).toLowerCase() + text.slice(1);
const paragraphs = (...parts: (string | undefined | null | false)[]): string => parts.filter(Boolean).join("\n\n");
const causeName = (cause: Cause, alert: Alert): string => lowerFirst(causeWords(cause, "label", inletOf(alert)));
const linkTo = ({ site }: Alert, { publicUrl }: Telling): string => `${publicUrl}/alerts?site=${site}`;

function bulleted(lines: string[]): string {
  const more = lines.length > MOST_LINES ? [`and ${lines.length - MOST_LINES} more`] : [];
  return [...lines.slice(0, MOST_LINES), ...more].map((line) => `- ${line}`).join("\n");
}

function headline(alert: Alert, { at }: Telling): string {
  const moment = (time: string): string => formatMoment(time, alert.timezone, at);
  const when = alert.end ? `from ${moment(alert.start)} to ${moment(alert.end)}` : `since ${moment(alert.start)}`;
  const likely = alert.cause ? `, likely ${causeName(alert.cause, alert)}` : "";
  return `${lowerFirst(alert.title)} ${when}${likely}.`;
}

function lossRate({ lostKWhPerDay, end }: Alert): string | undefined {
  if (!lostKWhPerDay || end) return undefined;
  return `Losing ${lostKWhPerDay < 1000 ? `${formatNumber(lostKWhPerDay, 2)} kWh` : formatKWh(lostKWhPerDay)}/day.`;
}

function lossSoFar({ lostKWh, lostMoney, currency, end }: Alert): string | undefined {
  if (!lostKWh) return undefined;
  const money = lostMoney && currency ? ` (${formatMoney(lostMoney, currency)} in sales)` : "";
  return `Lost ${formatKWh(lostKWh)}${money}${end ? "" : " so far"}.`;
}

/** A drop's title gives its size. For most other kinds, a summary with no figure only says the title again. */
function summaryAddsToTitle({ kind, size, summary }: Alert): boolean {
  if (kind === "no-data") return false;
  if (kind === "efficiency-drop") return size === null;
  return kind === "sensor-fault" || /\d/.test(summary);
}

/** Where, what, how much and what to do. */
export function alertMessage(alert: Alert, telling: Telling, prefix = ""): Content {
  const what = headline(alert, telling);
  const subject = oneLine(`${prefix}${alert.siteName}: ${what}`);
  const opening = `${prefix}${smsName(alert)}: ${what}`;
  const usualStep = isAgentOnline(alert) ? INSTRUMENT_STEP : FIRST_STEPS[alert.kind];
  const step = alert.cause ? causeWords(alert.cause, "firstStep", inletOf(alert)) : usualStep;
  const rate = lossRate(alert);
  const amount = summaryAddsToTitle(alert) ? alert.summary : undefined;
  const brief = `${prefix}${smsName(alert)}, ${formatMoment(alert.start, alert.timezone, telling.at)}:`;
  const candidates = alert.cause ? [] : alert.candidates.map((cause) => causeName(cause, alert));
  return {
    subject: subject.replace(/\.$/, ""),
    sms: fitSms(
      [opening, amount, step, rate],
      [opening, amount, step],
      amount && !alert.end ? [brief, amount, step] : [opening, step],
      [opening, step],
    ),
    briefSms: fitSms([opening, step]),
    text: paragraphs(
      subject,
      [
        alert.cause ? undefined : alert.summary,
        rate && `Losing ${formatKWh(alert.lostKWhPerDay)} a day.`,
        lossSoFar(alert),
      ]
        .filter(Boolean)
        .join(" "),
      candidates.length > 0 && `It could be: ${candidates.join("; ")}.`,
      alert.evidence.length > 0 && bulleted(alert.evidence),
      `What to do: ${alert.advice || step}`,
    ),
    link: linkTo(alert, telling),
    alerts: [alert],
  };
}

export const escalationMessage = (alert: Alert, telling: Telling): Content =>
  alertMessage(alert, telling, "Unanswered. ");

/** The worst comes first, and is the one that an SMS keeps. */
function stillOpenText(open: Alert[], most = MOST_LINES): string {
  const titles = open.map(({ title }) => lowerFirst(title));
  return titles.length > most
    ? `${titles.slice(0, most).join(", ")} and ${titles.length - most} more`
    : titles.join(", ");
}

/** It may be the last message that someone reads, so it must not say that all is well while another alert is open. */
export function recoveryMessage(alert: Alert, telling: Telling): Content {
  const { stillOpen = [] } = telling;
  const end = alert.end ?? alert.raisedAt;
  const what = lowerFirst(alert.title);
  const lasted = formatDuration(Date.parse(end) - Date.parse(alert.start));
  const news =
    alert.state === "withdrawn"
      ? `alert withdrawn (${what}). Later data showed no such fault.`
      : `cleared at ${formatMoment(end, alert.timezone, telling.at)} (${what}, for ${lasted}).`;
  const loss = alert.state === "withdrawn" ? undefined : lossSoFar(alert);
  const open = (most?: number): string =>
    stillOpen.length > 0 ? `STILL OPEN: ${stillOpenText(stillOpen, most)}; ` : "";
  const subject = oneLine(`${alert.siteName}: ${open()}${news}`);
  return {
    subject: subject.replace(/\.$/, ""),
    sms: fitSms(
      [`${smsName(alert)}: ${open()}${news}`, loss && `Lost ${formatKWh(alert.lostKWh)}.`],
      [`${smsName(alert)}: ${open()}${news}`],
      [`${smsName(alert)}: ${open(1)}${news}`],
    ),
    text: paragraphs(subject, loss, "If you found the cause, close the alert with it, for the site's logbook."),
    link: linkTo(alert, telling),
    alerts: [alert],
  };
}

/** Many sites that fall silent or come back together have one cause, and get one message. */
export function outageMessage(alerts: Alert[], isOver: boolean, { publicUrl, stillOpen = [] }: Telling): Content {
  const subject = `${alerts.length} sites ${isOver ? "are sending data again" : "have stopped sending data"}`;
  const troubled = new Set(stillOpen.map(({ site }) => site)).size;
  const rest = troubled > 0 ? `Alerts are still open at ${countOf(troubled, "site")}.` : undefined;
  const step = isOver ? rest : "Check the server's link, the broker and the mobile network first.";
  return {
    subject,
    sms: fitSms([`${subject}.`, step, alerts.map(smsName).join(", ")]),
    text: paragraphs(`${subject}.`, step, bulleted(alerts.map(({ siteName }) => oneLine(siteName)))),
    link: `${publicUrl}/alerts`,
    alerts: alerts.slice(0, MOST_LINES),
  };
}

/** One site's alerts from an import or an old backlog. */
export function historyMessage(alerts: [Alert, ...Alert[]], telling: Telling): Content {
  const [first] = alerts;
  const starts = alerts.map(({ start }) => start).sort();
  const dates = new Set([starts[0], starts.at(-1)].map((time) => formatDate(time as string, first.timezone)));
  const kinds = [...new Set(alerts.map(({ kind }) => kind))].map(
    (kind) => `${alerts.filter((alert) => alert.kind === kind).length} ${lowerFirst(ALERT_KIND_LABELS[kind])}`,
  );
  const count = countOf(alerts.length, "alert");
  const open = alerts.filter(({ end }) => end === null).length;
  const unended = open > 0 ? `; ${open} still open at the last reading` : "";
  const news = `${count} found in older data (${[...dates].join(" to ")}): ${kinds.join(", ")}${unended}`;
  const subject = oneLine(`${first.siteName}: ${news}`);
  return { subject, sms: fitSms([`${smsName(first)}: ${news}.`]), text: `${subject}.`, link: linkTo(first, telling) };
}

/** Messages that were held back, as one. An SMS has room for little, so it has the newest first. */
export function digestMessage(held: Content[], publicUrl: string): Content {
  const subject = `Headrace digest: ${held.length} messages`;
  const openings = held.toReversed().map(({ sms }) => sms.replace(/^(.*?: .*?\.) .*/, "$1"));
  return {
    subject,
    sms: fitSms([`${held.length} updates.`, ...openings]),
    text: paragraphs(`${held.length} messages were held back:`, bulleted(held.map((message) => message.subject))),
    link: `${publicUrl}/alerts`,
    alerts: held.flatMap(({ alerts = [] }) => alerts).slice(-MOST_LINES),
  };
}

export function testMessage(channelName: string, senderName: string): Content {
  const text = oneLine(`Headrace test from ${senderName}: the channel "${channelName}" works.`);
  return { subject: "Headrace test message", sms: fitSms([text]), text };
}
