import { type Checklist as Answer, repeatLabels, type Task, t, taskTitle } from "@headrace/protocol";
import { ListChecks, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, sitePath, useAction, useCan } from "@/client";
import { Button, Card, Empty, ErrorNotice, Loaded, Row, Stack } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";
import { TaskDialog } from "./task-dialog";
import { TaskList } from "./task-list";
import styles from "./upkeep.module.css";
import { useChecklist } from "./use-checklist";

type Step = { to: "edit"; task?: Task } | { to: "remove"; task: Task };

function UsualTasks({ site, checklist: { suggestions, currency } }: { site: string; checklist: Answer }): ReactNode {
  const add = useAction(() => api.post(sitePath(site, "/usual-tasks")), "logbook");
  return (
    <Stack gap={12}>
      <p className="soft">
        {t(
          "These tasks are usual for a plant like this. You can change or remove them later, to match the maker's manual.",
        )}
      </p>
      <ul className={styles.suggestions} aria-label={t("Usual tasks")}>
        {suggestions.map((task) => (
          <li key={task.job}>
            {taskTitle(task)}
            <div className="small faint">{repeatLabels(task, currency).join(" · ")}</div>
          </li>
        ))}
      </ul>
      <ErrorNotice error={add.error} />
      <Row>
        <Button variant="primary" icon={ListChecks} busy={add.isPending} onClick={() => add.mutate()}>
          {t("Add these tasks")}
        </Button>
      </Row>
    </Stack>
  );
}

/** One site's tasks. */
export function Checklist({ site }: { site: string }): ReactNode {
  const query = useChecklist(site);
  const mayOperate = useCan()("site:operate", site);
  const [step, setStep] = useState<Step>();
  const onClose = (): void => setStep(undefined);

  function content(checklist: Answer): ReactNode {
    const { tasks, suggestions } = checklist;
    const usual = mayOperate && suggestions.length > 0 && <UsualTasks {...{ site, checklist }} />;
    if (tasks.length === 0) {
      return (
        usual || (
          <Empty icon={ListChecks} title={t("No tasks yet")}>
            {t("An operator or a manager of the site can add them.")}
          </Empty>
        )
      );
    }
    return (
      <>
        <TaskList tasks={tasks} onEdit={(task) => setStep({ to: "edit", task })} />
        {usual && (
          <details className="no-print">
            <summary className="small soft">{t("Usual tasks that are not on this list")}</summary>
            {usual}
          </details>
        )}
      </>
    );
  }

  const edited = step?.task;
  return (
    <Card
      title={t("Tasks")}
      actions={
        mayOperate && (
          <Button icon={Plus} disabled={!query.data} onClick={() => setStep({ to: "edit" })}>
            {t("Add a task")}
          </Button>
        )
      }
    >
      <Loaded query={query}>{content}</Loaded>
      {step?.to === "edit" && query.data && (
        <TaskDialog
          {...{ site, onClose }}
          checklist={query.data}
          task={edited}
          onRemove={edited && (() => setStep({ to: "remove", task: edited }))}
        />
      )}
      {step?.to === "remove" && (
        <ActionDialog
          title={t("Remove this task?")}
          submit={t("Remove")}
          danger
          topics={["logbook"]}
          act={() => api.delete(sitePath(site, `/tasks/${step.task.id}`))}
          onClose={onClose}
        >
          <p>{step.task.title}</p>
          <p className="soft">{t("What was done stays in the logbook.")}</p>
        </ActionDialog>
      )}
    </Card>
  );
}
