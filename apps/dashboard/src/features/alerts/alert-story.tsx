import { type Alert, FINDING_LABELS, formatDateTime, formatKWh, formatMoney, formatPercent } from "@headrace/protocol";
import type { ReactNode } from "react";
import styles from "./alerts.module.css";

function figuresOf(alert: Alert): [name: string, value: string][] {
  const { size, sizeUncertainty, lostKWh, lostKWhPerDay, lostMoney, currency, end } = alert;
  const figures: [string, string][] = [];
  if (size !== null && alert.kind === "efficiency-drop") {
    const margin = sizeUncertainty ? ` ± ${formatPercent(sizeUncertainty, 1)}` : "";
    figures.push(["Below normal", `${formatPercent(size, 1)}${margin}`]);
  }
  if (lostKWhPerDay && end === null) figures.push(["Losing", `${formatKWh(lostKWhPerDay)} a day`]);
  if (lostKWh) figures.push([end === null ? "Lost so far" : "Lost", formatKWh(lostKWh)]);
  if (lostMoney && currency) figures.push(["Worth", formatMoney(lostMoney, currency)]);
  return figures;
}

function stepsOf({ acknowledged, shelved, closed, timezone }: Alert): string[] {
  const step = (what: string, { by, at, note }: NonNullable<Alert["acknowledged"]>): string =>
    `${what} by ${by}, ${formatDateTime(at, timezone)}${note ? `: ${note}` : ""}`;
  const found = closed?.finding ? ` (found: ${FINDING_LABELS[closed.finding].toLowerCase()})` : "";
  return [
    acknowledged && step("Acknowledged", acknowledged),
    shelved && step(`Shelved until ${formatDateTime(shelved.until, timezone)}`, shelved),
    closed && step(`Closed${found}`, closed),
  ].filter((line) => line !== null);
}

/** What happened, what it costs, what to check, and what people have done. */
export function AlertStory({ alert, showEvidence }: { alert: Alert; showEvidence: boolean }): ReactNode {
  const figures = figuresOf(alert);
  const isAllInHeading = alert.kind === "efficiency-drop" && alert.cause !== null && !alert.closed?.finding;
  const candidates = alert.cause ? [] : alert.candidates.map((cause) => FINDING_LABELS[cause].toLowerCase());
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
          <strong>What to do.</strong> {alert.advice}
        </p>
      )}
      {alert.evidence.length + candidates.length > 0 && (
        <details className={styles.evidence} open={showEvidence}>
          <summary>Evidence</summary>
          <ul>
            {alert.evidence.map((line) => (
              <li key={line}>{line}</li>
            ))}
            {candidates.length > 0 && <li>It could be: {candidates.join("; ")}.</li>}
            {alert.decidingSensor && <li>The sensor that would tell them apart: {alert.decidingSensor}.</li>}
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
