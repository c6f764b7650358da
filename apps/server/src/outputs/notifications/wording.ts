import {
  ALERT_KIND_LABELS,
  type Alert,
  type AlertKind,
  type Cause,
  causeWords,
  formatCount,
  formatDate,
  formatDuration,
  formatKWh,
  formatMoment,
  formatMoney,
  formatNumber,
  inletOf,
  isAgentOnline,
  languageInUse,
  midSentence,
  msg,
  t,
} from "@headrace/protocol";
import { type Content, oneLine, openingWith, paragraphs, sentence } from "./content";
import { fitSms, keepingEnd, smsName } from "./sms";

const MOST_LINES = 30;

/** The first thing to do where no cause is named, short enough for an SMS. Longer messages carry the analysis's own advice. */
const FIRST_STEPS: Record<AlertKind, string> = {
  "efficiency-drop": msg("Check intake, turbine and drive."),
  "sensor-fault": msg("Check the sensor and its wiring."),
  overspeed: msg("Close the valve now, but slowly. Stand clear."),
  stopped: msg("Check the water, valve and breaker."),
  "low-water": msg("Check the source and cut the flow."),
  "no-data": msg("Check the logger's power and link."),
  "tank-overflow": msg("Check the inflow and the outlet."),
  "voltage-out-of-band": msg("Check the load and the regulator."),
  "frequency-out-of-band": msg("Check the load controller."),
  "pump-not-filling": msg("Stop the pump and check its inlet."),
  "low-battery": msg("Cut the load and check charging."),
  threshold: msg("Check the plant."),
  "above-baseline": msg("Reset the baseline if it was improved."),
  misfit: msg("Check the sensor's unit and sign."),
};

const INSTRUMENT_STEP = msg("The agent is online. Check the instruments' power and wiring.");

export interface Telling {
  /** When the message will be read, which decides whether "14:10" needs its day. */
  at: number;
  publicUrl: string;
  /** For a recovery: the other alerts that are open at its sites, the worst first. */
  stillOpen?: Alert[];
}

const causeName = (cause: Cause, alert: Alert): string => midSentence(causeWords(cause, "label", inletOf(alert)));
const linkTo = ({ site }: Alert, { publicUrl }: Telling): string => `${publicUrl}/alerts?site=${site}`;

const at = (name: string, words: string): string => t("{name}: {words}", { name, words });

function bulleted(lines: string[]): string {
  const more = lines.length > MOST_LINES ? [t("and {count} more", { count: lines.length - MOST_LINES })] : [];
  return [...lines.slice(0, MOST_LINES), ...more].map((line) => `- ${line}`).join("\n");
}

function headline(alert: Alert, telling: Telling): string {
  const moment = (time: string): string => formatMoment(time, alert.timezone, telling.at);
  const values = { title: midSentence(alert.title), start: moment(alert.start) };
  const event = alert.end
    ? t("{title} from {start} to {end}", { ...values, end: moment(alert.end) })
    : t("{title} since {start}", values);
  return alert.cause ? t("{event}, likely {cause}", { event, cause: causeName(alert.cause, alert) }) : event;
}

function lossRate({ lostKWhPerDay, end }: Alert): string | undefined {
  if (!lostKWhPerDay || end) return undefined;
  const energy = lostKWhPerDay < 1000 ? `${formatNumber(lostKWhPerDay, 2)} kWh` : formatKWh(lostKWhPerDay);
  return t("Losing {energy}/day.", { energy });
}

function lossSoFar({ lostKWh, lostMoney, currency, end }: Alert): string | undefined {
  if (!lostKWh) return undefined;
  const energy = formatKWh(lostKWh);
  const loss =
    lostMoney && currency
      ? t("{energy} ({money} in sales)", { energy, money: formatMoney(lostMoney, currency) })
      : energy;
  return t(end ? "Lost {loss}." : "Lost {loss} so far.", { loss });
}

/** Their summaries have no figure, and only say the title again. */
const SAID_BY_TITLE: AlertKind[] = ["no-data", "stopped", "tank-overflow", "pump-not-filling"];

function summaryAddsToTitle({ kind, size, facts }: Alert): boolean {
  // With no facts, the summary is in English.
  if (!facts && languageInUse() !== "en") return false;
  if (kind === "efficiency-drop") return size === null;
  return !SAID_BY_TITLE.includes(kind) && facts?.summary.code !== "out-of-water";
}

export function firstStep(alert: Alert): string {
  if (alert.cause) return causeWords(alert.cause, "firstStep", inletOf(alert));
  return t(isAgentOnline(alert) ? INSTRUMENT_STEP : FIRST_STEPS[alert.kind]);
}

/** Where, what, how much and what to do. */
export function alertMessage(alert: Alert, telling: Telling, prefix = ""): Content {
  const what = headline(alert, telling);
  const subject = oneLine(prefix + at(alert.siteName, what));
  const place = prefix + smsName(alert);
  const opening = sentence(at(place, what));
  const step = firstStep(alert);
  const rate = lossRate(alert);
  const amount = summaryAddsToTitle(alert) ? alert.summary : undefined;
  const timed = `${place}, ${formatMoment(alert.start, alert.timezone, telling.at)}`;
  // The cause goes first, since the step implies it; then the time.
  const shortest = [
    [opening, step],
    [sentence(at(timed, midSentence(alert.title))), step],
    keepingEnd(sentence(at(place, midSentence(alert.title))), step),
  ];
  const candidates = alert.cause ? [] : alert.candidates.map((cause) => causeName(cause, alert));
  const figures = [
    alert.cause ? undefined : alert.summary,
    rate && t("Losing {energy} a day.", { energy: formatKWh(alert.lostKWhPerDay) }),
    lossSoFar(alert),
  ];
  return {
    subject,
    sms: fitSms(
      [opening, amount, step, rate],
      [opening, amount, step],
      amount && !alert.end ? [at(timed, amount), step] : [opening, step],
      ...shortest,
    ),
    briefSms: fitSms(...shortest),
    gist: sentence(at(smsName(alert), what)),
    ...openingWith(
      sentence(subject),
      figures.filter(Boolean).join(" "),
      candidates.length > 0 && t("It could be: {causes}.", { causes: candidates.join("; ") }),
      alert.evidence.length > 0 && bulleted(alert.evidence),
      t("What to do: {advice}", { advice: ((alert.facts || languageInUse() === "en") && alert.advice) || step }),
    ),
    link: linkTo(alert, telling),
    alerts: [alert],
  };
}

export const escalationMessage = (alert: Alert, telling: Telling): Content =>
  alertMessage(alert, telling, `${t("Unanswered.")} `);

/** The worst comes first, and is the one that an SMS keeps. */
function stillOpenText(open: Alert[], most: number): string {
  const titles = open
    .slice(0, most)
    .map(({ title }) => midSentence(title))
    .join(", ");
  return open.length > most ? `${titles} ${t("and {count} more", { count: open.length - most })}` : titles;
}

/** It may be the last message that someone reads, so it must not say that all is well while another alert is open. */
export function recoveryMessage(alert: Alert, telling: Telling): Content {
  const { stillOpen = [] } = telling;
  const end = alert.end ?? alert.raisedAt;
  const title = midSentence(alert.title);
  const isWithdrawn = alert.state === "withdrawn";
  const lasted = formatDuration(Date.parse(end) - Date.parse(alert.start));
  const news = isWithdrawn
    ? t("alert withdrawn ({title}). Later data showed no such fault", { title })
    : t("cleared at {time} ({title}, for {lasted})", {
        time: formatMoment(end, alert.timezone, telling.at),
        title,
        lasted,
      });
  const loss = isWithdrawn ? undefined : lossSoFar(alert);
  const told = (place: string, most = MOST_LINES): string =>
    at(
      place,
      stillOpen.length > 0 ? t("STILL OPEN: {alerts}; {news}", { alerts: stillOpenText(stillOpen, most), news }) : news,
    );
  const subject = oneLine(told(alert.siteName));
  const [whole, gist] = [sentence(told(smsName(alert))), sentence(told(smsName(alert), 1))];
  return {
    subject,
    sms: fitSms([whole, loss && t("Lost {loss}.", { loss: formatKWh(alert.lostKWh) })], [whole], [gist]),
    gist,
    ...openingWith(
      sentence(subject),
      loss,
      t("If you found the cause, close the alert with it, for the site's logbook."),
    ),
    link: linkTo(alert, telling),
    alerts: [alert],
  };
}

/** Many sites that fall silent or come back together have one cause, and get one message. */
export function outageMessage(alerts: Alert[], isOver: boolean, { publicUrl, stillOpen = [] }: Telling): Content {
  const subject = t(isOver ? "{count} sites are sending data again" : "{count} sites have stopped sending data", {
    count: alerts.length,
  });
  const count = new Set(stillOpen.map(({ site }) => site)).size;
  const rest =
    count > 0 ? t("Alerts are still open at {count, plural, one {# site} other {# sites}}.", { count }) : undefined;
  const step = isOver ? rest : t("Check the server's link, the broker and the mobile network first.");
  const gist = sentence(subject);
  return {
    subject,
    sms: fitSms([gist, step, alerts.map(smsName).join(", ")]),
    gist,
    ...openingWith(gist, step, bulleted(alerts.map(({ siteName }) => oneLine(siteName)))),
    link: `${publicUrl}/alerts`,
    alerts: alerts.slice(0, MOST_LINES),
  };
}

/** One site's alerts from an import or an old backlog. */
export function historyMessage(alerts: [Alert, ...Alert[]], telling: Telling): Content {
  const [first] = alerts;
  const starts = alerts.map(({ start }) => start).sort();
  const [from = "", to = ""] = [starts[0], starts.at(-1)].map((time) => formatDate(time as string, first.timezone));
  const kinds = [...new Set(alerts.map(({ kind }) => kind))].map(
    (kind) =>
      `${formatCount(alerts.filter((alert) => alert.kind === kind).length)} ${midSentence(t(ALERT_KIND_LABELS[kind]))}`,
  );
  const news = t(
    "{count, plural, one {# alert} other {# alerts}} found in older data ({dates}): {kinds}{open, plural, =0 {} other {; # still open at the last reading}}",
    {
      count: alerts.length,
      dates: from === to ? from : t("{from} to {to}", { from, to }),
      kinds: kinds.join(", "),
      open: alerts.filter(({ end }) => end === null).length,
    },
  );
  const subject = oneLine(at(first.siteName, news));
  const gist = sentence(at(smsName(first), news));
  return { subject, sms: fitSms([gist]), gist, ...openingWith(sentence(subject)), link: linkTo(first, telling) };
}

/** Messages that were held back, as one. An SMS has room for little, so it has the newest first. */
export function digestMessage(held: Content[], publicUrl: string): Content {
  const count = held.length;
  return {
    subject: t("Headrace digest: {count} messages", { count }),
    sms: fitSms([t("{count} updates.", { count }), ...held.toReversed().map(({ gist, sms }) => gist ?? sms)]),
    text: paragraphs(
      t("{count} messages were held back:", { count }),
      bulleted(held.map((message) => message.subject)),
    ),
    link: `${publicUrl}/alerts`,
    alerts: held.flatMap(({ alerts = [] }) => alerts).slice(-MOST_LINES),
  };
}

export function testMessage(channel: string, sender: string): Content {
  const text = oneLine(t('Headrace test from {sender}: the channel "{channel}" works.', { sender, channel }));
  return { subject: t("Headrace test message"), sms: fitSms([text]), text };
}
