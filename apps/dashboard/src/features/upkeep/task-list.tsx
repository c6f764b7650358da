import { formatDate, repeatLabels, type Task, t, whyDue } from "@headrace/protocol";
import { CloudOff, Pencil, Square, SquareCheckBig } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCan, useNow, withQuery } from "@/client";
import { Badge, Button, Link, Row } from "@/kit";
import { EntryDialog } from "../logbook/entry-dialog";
import { useOwnKeptEntries } from "../logbook/kept-item";
import { asOf } from "./as-of";
import styles from "./upkeep.module.css";

interface TaskListProps {
  tasks: Task[];
  showSite?: boolean;
  onEdit?: (task: Task) => void;
}

function factsOf(task: Task): string[] {
  const { person, alert, lastDone, timezone, currency } = task;
  return [
    person && t("For {name}", { name: person.name }),
    alert && t("From the alert “{title}”", { title: alert.title }),
    ...repeatLabels(task, currency),
    lastDone && t("Last done {date} by {name}", { date: formatDate(lastDone.at, timezone), name: lastDone.by }),
  ].filter((fact) => fact !== null);
}

/** A checklist. Ticking a box asks only for what is optional, and works with no signal. */
export function TaskList({ tasks, showSite, onEdit }: TaskListProps): ReactNode {
  const can = useCan();
  const now = useNow(60_000);
  const kept = useOwnKeptEntries().filter(({ isStored }) => !isStored);
  const [ticking, setTicking] = useState<Task>();

  function item(task: Task): ReactNode {
    const { id, site, siteName, title, state, lastDone, timezone } = task;
    const unsent = kept.find((entry) => entry.task?.id === id);
    // A repeating task keeps its tick for the rest of the day, as it would on paper.
    const isDoneToday =
      state === "later" && lastDone && formatDate(lastDone.at, timezone) === formatDate(now, timezone);
    const isDone = unsent ? !unsent.refusal : state === "done" || Boolean(isDoneToday);
    const mayOperate = can("site:operate", site);
    const Box = isDone ? SquareCheckBig : Square;
    return (
      <li key={id} className={styles.task} data-done={isDone || undefined}>
        <button
          type="button"
          className={styles.box}
          aria-label={isDone ? t("Done: {title}", { title }) : t("Tick off: {title}", { title })}
          disabled={!mayOperate || unsent !== undefined || state === "done"}
          onClick={() => setTicking(task)}
        >
          <Box size={24} />
        </button>
        <div className={styles.about}>
          <Row>
            <strong>{title}</strong>
            {!isDone && state === "overdue" && <Badge tone="warning">{t("Overdue")}</Badge>}
            {!isDone && state === "due" && <Badge tone="info">{t("Due")}</Badge>}
            {unsent && !unsent.refusal && <Badge icon={CloudOff}>{t("Not sent yet")}</Badge>}
            {unsent?.refusal && <Badge tone="warning">{t("Refused: see the logbook")}</Badge>}
          </Row>
          <span className="small soft">
            {showSite && (
              <>
                <Link href={withQuery("/upkeep", { site })}>{siteName}</Link> ·{" "}
              </>
            )}
            {!unsent && whyDue(task)}
          </span>
          <span className="small faint">{factsOf(task).join(" · ")}</span>
        </div>
        {onEdit && mayOperate && state !== "done" && (
          <Button
            size="small"
            variant="quiet"
            icon={Pencil}
            className={`${styles.edit} no-print`}
            aria-label={t("Edit: {title}", { title })}
            onClick={() => onEdit(task)}
          />
        )}
      </li>
    );
  }

  return (
    <>
      <ul className={styles.list} aria-label={t("Tasks")}>
        {tasks.map((task) => item(asOf(task, now)))}
      </ul>
      {ticking && <EntryDialog {...ticking} task={ticking} onClose={() => setTicking(undefined)} />}
    </>
  );
}
