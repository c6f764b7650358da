import {
  type Alert,
  alertManualHref,
  causeWords,
  FINDING_LABELS,
  formatDateTime,
  formatEstimate,
  formatKWh,
  formatList,
  formatMoney,
  formatQuantity,
  inletOf,
  midSentence,
  msg,
  t,
} from "@headrace/protocol";
import type { ReactNode } from "react";
import styles from "./alerts.module.css";

function figuresOf(alert: Alert): [name: string, value: string][] {
  const { size, sizeUncertainty, lostKWh, lostSalesKWh, lostKWhPerDay, lostMoney, lostHead, currency, end } = alert;
  const figures: [string, string][] = [];
  if (size !== null && alert.kind === "efficiency-drop") {
    const measure = alert.facts?.summary.code === "below-design" ? t("Below the design") : t("Below normal");
    figures.push([measure, formatEstimate(size, sizeUncertainty)]);
  }
  if (lostHead) figures.push([t("Head lost at the intake"), formatQuantity(lostHead, "length")]);
  if (lostKWhPerDay && end === null)
    figures.push([
      lostHead ? t("Gain from cleaning now") : t("Losing"),
      t("{energy} a day", { energy: formatKWh(lostKWhPerDay) }),
    ]);
  if (lostKWh) figures.push([end === null ? t("Output lost so far") : t("Output lost"), formatKWh(lostKWh)]);
  if (lostKWh && lostSalesKWh !== null && formatKWh(lostSalesKWh) !== formatKWh(lostKWh))
    figures.push([t("Of that, sales lost"), lostSalesKWh > 0 ? formatKWh(lostSalesKWh) : t("loss|None")]);
  if (lostMoney && currency) figures.push([t("Value of the loss"), formatMoney(lostMoney, currency)]);
  return figures;
}

function stepsOf({ acknowledged, shelved, closed, timezone }: Alert): string[] {
  const step = (message: string, { by, at, note }: NonNullable<Alert["acknowledged"]>, values = {}): string => {
    const done = t(message, { name: by, time: formatDateTime(at, timezone), ...values });
    return note ? `${done}: ${note}` : done;
  };
  const finding = closed?.finding && midSentence(t(FINDING_LABELS[closed.finding]));
  return [
    acknowledged && step(msg("Acknowledged by {name}, {time}"), acknowledged),
    shelved &&
      step(msg("Shelved until {until} by {name}, {time}"), shelved, { until: formatDateTime(shelved.until, timezone) }),
    closed &&
      step(finding ? msg("Closed (found: {finding}) by {name}, {time}") : msg("Closed by {name}, {time}"), closed, {
        finding,
      }),
  ].filter((line) => line !== null);
}

/** What happened, what it costs, what to check, and what people have done. */
export function AlertStory({ alert, showEvidence }: { alert: Alert; showEvidence: boolean }): ReactNode {
  const figures = figuresOf(alert);
  const isAllInHeading = alert.kind === "efficiency-drop" && alert.cause !== null && !alert.closed?.finding;
  const candidates = alert.cause ? [] : alert.candidates.map((cause) => causeWords(cause, "phrase", inletOf(alert)));
  return (
    <>
      {!isAllInHeading && <p>{alert.summary}</p>}
      {figures.length > 0 && (
        <dl className={styles.figures}>
          {figures.map(([name, value]) => (
            <div key={name}>
              <dt>{name}</dt>
              <dd className="number">{value}</dd>
            </div>
          ))}
        </dl>
      )}
      {alert.end === null && alert.advice && (
        <p className={styles.advice}>
          <strong>{t("What to do.")}</strong> {alert.advice}{" "}
          <a href={alertManualHref(alert)} target="_blank" rel="noopener" className="no-print">
            {t("Help")}
          </a>
        </p>
      )}
      {alert.evidence.length + candidates.length > 0 && (
        <details className={styles.evidence} open={showEvidence}>
          <summary>{t("Evidence")}</summary>
          <ul>
            {alert.evidence.map((line) => (
              <li key={line}>{line}</li>
            ))}
            {candidates.length > 0 && <li>{t("It could be {causes}.", { causes: formatList(candidates, "or") })}</li>}
            {alert.decidingSensor && (
              <li>
                {t("This sensor would show which it is: {decidingSensor}.", { decidingSensor: alert.decidingSensor })}
              </li>
            )}
          </ul>
        </details>
      )}
      {stepsOf(alert).map((line) => (
        <p key={line} className="small soft">
          {line}
        </p>
      ))}
    </>
  );
}
