import {
  type Alert,
  type AlertState,
  causeWords,
  FINDING_LABELS,
  formatDateTime,
  formatDuration,
  formatList,
  inletOf,
  midSentence,
  msg,
  SEVERITIES,
  t,
} from "@headrace/protocol";
import dynamic from "next/dynamic";
import { type ComponentType, type ReactNode, useState } from "react";
import { siteHref, useCan, useNow } from "@/client";
import { Badge, Button, Link, Row } from "@/kit";
import { type AlertAction, AlertButtons } from "./alert-buttons";
import { AcknowledgeDialog, type AlertDialogProps, CloseDialog, ShelveDialog } from "./alert-dialogs";
import { AlertStory } from "./alert-story";
import styles from "./alerts.module.css";

const PAGE_LENGTH = 30;

/** In the order in which they want attention. */
const STATE_LABELS: Record<AlertState, string> = {
  unacknowledged: msg("Not acknowledged"),
  acknowledged: msg("Acknowledged"),
  cleared: msg("Ended, not acknowledged"),
  shelved: msg("Shelved"),
  suppressed: msg("Suppressed"),
  closed: msg("alert|Ended"),
  withdrawn: msg("Withdrawn"),
};
const STATES = Object.keys(STATE_LABELS);

const SEVERITY_LABELS = { info: msg("Information"), warning: msg("Warning"), critical: msg("Critical") };

const DIALOGS: Record<AlertAction, ComponentType<AlertDialogProps>> = {
  acknowledge: AcknowledgeDialog,
  shelve: ShelveDialog,
  task: dynamic(() => import("../upkeep/task-dialog").then((module) => module.AlertTaskDialog), {
    loading: () => null,
  }),
  close: CloseDialog,
};

/** The most pressing first, and none that is listed under its root cause. */
export function byUrgency(alerts: Alert[]): Alert[] {
  const ids = new Set(alerts.map(({ id }) => id));
  return alerts
    .filter(({ suppressedBy }) => suppressedBy === null || !ids.has(suppressedBy))
    .sort(
      (a, b) =>
        STATES.indexOf(a.state) - STATES.indexOf(b.state) ||
        SEVERITIES.indexOf(b.severity) - SEVERITIES.indexOf(a.severity) ||
        (b.lostKWhPerDay ?? 0) - (a.lostKWhPerDay ?? 0),
    );
}

function consequencesOf(root: Alert, all: Alert[]): Alert[] {
  return all
    .filter(({ suppressedBy }) => suppressedBy === root.id)
    .flatMap((next) => [next, ...consequencesOf(next, all)]);
}

interface AlertListProps {
  label: string;
  alerts: Alert[];
  /** Where to look for each alert's consequences. */
  among?: Alert[];
  showSite?: boolean;
}

export function AlertList({ label, alerts, among = [], showSite = false }: AlertListProps): ReactNode {
  const can = useCan();
  const now = useNow();
  const [shown, setShown] = useState(PAGE_LENGTH);
  // Held here, since the action may take its alert out of the list.
  const [acting, setActing] = useState<{ alert: Alert; action: AlertAction }>();
  const ActingDialog = acting && DIALOGS[acting.action];
  return (
    <>
      <ul className={styles.list} aria-label={label}>
        {alerts.slice(0, shown).map((alert) => {
          const isActive = alert.state === "unacknowledged" || alert.state === "acknowledged";
          const heading = <AlertHeading {...{ alert, isActive, showSite, now }} />;
          const consequences = consequencesOf(alert, among).map(({ title }) => midSentence(title));
          const body = (
            <div className={styles.body}>
              <AlertStory alert={alert} showEvidence={!showSite} />
              {consequences.length > 0 && (
                <p className="small soft">
                  {t("This alert also covers: {alerts}.", { alerts: formatList(consequences) })}
                </p>
              )}
              {can("site:operate", alert.site) && (
                <AlertButtons alert={alert} onAction={(action) => setActing({ alert, action })} />
              )}
            </div>
          );
          const isPast = alert.state === "closed" || alert.state === "withdrawn";
          return (
            <li
              key={alert.id}
              id={`alert-${alert.id}`}
              tabIndex={-1}
              className={styles.alert}
              data-tone={isActive ? alert.severity : "neutral"}
            >
              {heading}
              {isPast ? (
                <details className={styles.evidence}>
                  <summary>{t("Details")}</summary>
                  {body}
                </details>
              ) : (
                body
              )}
            </li>
          );
        })}
      </ul>
      {alerts.length > shown && (
        <Row justify="center">
          <Button onClick={() => setShown(shown + PAGE_LENGTH)}>
            {t("Show more of {count}", { count: alerts.length })}
          </Button>
        </Row>
      )}
      {ActingDialog && <ActingDialog alert={acting.alert} onClose={() => setActing(undefined)} />}
    </>
  );
}

function AlertHeading(props: { alert: Alert; isActive: boolean; showSite: boolean; now: number }): ReactNode {
  const { alert, isActive, showSite, now } = props;
  const { start, end, cause, closed, timezone } = alert;
  const lasted = formatDuration((end ? Date.parse(end) : now) - Date.parse(start));
  const suspect = closed?.finding
    ? t(FINDING_LABELS[closed.finding])
    : cause && causeWords(cause, "label", inletOf(alert));
  return (
    <div className={styles.heading}>
      <div>
        <strong className={styles.title}>
          {suspect
            ? t(closed?.finding ? "{title}, found {cause}" : "{title}, likely {cause}", {
                title: alert.title,
                cause: midSentence(suspect),
              })
            : alert.title}
        </strong>
        <p className="small soft">
          {showSite && (
            <>
              <Link href={siteHref(alert.site)}>{alert.siteName}</Link> ·{" "}
            </>
          )}
          {t(end ? "From {time}" : "Since {time}", { time: formatDateTime(start, timezone) })} · {lasted}
        </p>
      </div>
      <Row gap={6}>
        <Badge tone={isActive ? alert.severity : "neutral"}>{t(SEVERITY_LABELS[alert.severity])}</Badge>
        <Badge>{alert.suppressedBy === "maintenance" ? t("Planned maintenance") : t(STATE_LABELS[alert.state])}</Badge>
        {alert.historic && <Badge>{t("From older data")}</Badge>}
      </Row>
    </div>
  );
}
