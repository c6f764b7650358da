import {
  type Alert,
  type Checklist,
  FINDING_LABELS,
  jobFor,
  msg,
  type Task,
  type TaskInput,
  t,
  taskTitle,
  UPKEEP_CAUSES,
  type UpkeepCause,
} from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, sitePath, useSite } from "@/client";
import { Button, Dialog, Grid, Loaded, Row, SelectField, TextField } from "@/kit";
import { wordedOptions } from "@/language/options";
import { ActionDialog } from "../forms/action-dialog";
import { FieldGroup } from "../forms/field-group";
import { useChecklist } from "./use-checklist";

interface TaskDialogProps {
  site: string;
  checklist: Checklist;
  /** The task to change, or what a new one starts from. */
  task?: Task;
  start?: Partial<TaskInput>;
  onRemove?: () => void;
  onClose: () => void;
}

const textOf = (value: number | null | undefined): string => String(value ?? "");
const numberOf = (text: string): number | null => (text === "" ? null : Number(text));

const LOSSES = [
  { value: "", label: msg("Never") },
  ...UPKEEP_CAUSES.map((value) => ({ value, label: FINDING_LABELS[value] })),
];

export function TaskDialog({ site, checklist, task, start = {}, onRemove, onClose }: TaskDialogProps): ReactNode {
  const { people, currency, hasTariff } = checklist;
  const given = task ?? start;
  const job = given.job ?? null;
  const [title, setTitle] = useState(task?.title ?? (job ? taskTitle({ job, title: null }) : ""));
  const [person, setPerson] = useState(task?.person?.id ?? "");
  const [dueOn, setDueOn] = useState(task?.dueOn ?? "");
  const [days, setDays] = useState(textOf(given.everyDays));
  const [hours, setHours] = useState(textOf(given.everyHours));
  const [cause, setCause] = useState<string>(given.lossLimit?.cause ?? "");
  const [perDay, setPerDay] = useState(textOf(given.lossLimit?.perDay));
  const [cost, setCost] = useState(textOf(given.cost));
  const unit = given.lossLimit?.unit === "kWh" || !hasTariff ? "kWh" : "money";
  const repeats = days !== "" || hours !== "" || cause !== "";

  function act(): Promise<unknown> {
    const input: TaskInput = {
      ...{ job, title, everyDays: numberOf(days), everyHours: numberOf(hours), cost: numberOf(cost) },
      lossLimit: cause === "" ? null : { cause: cause as UpkeepCause, perDay: Number(perDay), unit },
      dueOn: dueOn || null,
      person: person || null,
      alert: start.alert ?? null,
    };
    return task ? api.put(sitePath(site, `/tasks/${task.id}`), input) : api.post(sitePath(site, "/tasks"), input);
  }

  function changeDays(text: string): void {
    setDays(text);
    // That date came from the old interval.
    if (dueOn === task?.dueOn) setDueOn("");
  }

  const whole = { type: "number", min: 1, step: 1 };
  return (
    <ActionDialog
      title={task ? t("Edit the task") : start.alert ? t("Make a task of this alert") : t("Add a task")}
      submit={t("Save")}
      topics={["logbook", "alerts"]}
      {...{ act, onClose }}
    >
      <TextField label={t("What to do")} required maxLength={120} value={title} onValue={setTitle} />
      <Grid min={140}>
        <SelectField
          label={t("Who")}
          options={[{ value: "", label: t("Anyone") }, ...people.map(({ id, name }) => ({ value: id, label: name }))]}
          value={person}
          onValue={setPerson}
        />
        <TextField
          label={repeats ? t("Next due (optional)") : t("Due (today if empty)")}
          type="date"
          value={dueOn}
          onValue={setDueOn}
        />
      </Grid>
      {!start.alert && (
        <FieldGroup legend={t("Repeat, at whichever comes first (optional)")}>
          <Grid min={120} gap={10}>
            <TextField label={t("Days")} {...whole} max={3660} value={days} onValue={changeDays} />
            <TextField label={t("Running hours")} {...whole} max={100_000} value={hours} onValue={setHours} />
          </Grid>
          <Grid min={200} gap={10}>
            <SelectField
              label={t("When output is lost to")}
              options={wordedOptions(LOSSES)}
              value={cause}
              onValue={setCause}
            />
            {cause !== "" && (
              <TextField
                label={t("Daily loss is more than")}
                unit={(unit === "money" && currency) || "kWh"}
                {...{ type: "number", min: 0.001, step: "any", required: true }}
                value={perDay}
                onValue={setPerDay}
              />
            )}
          </Grid>
        </FieldGroup>
      )}
      {currency && (
        <TextField
          label={repeats ? t("Usual cost each time (optional)") : t("Likely cost (optional)")}
          {...{ type: "number", min: 0, step: "any", unit: currency }}
          value={cost}
          onValue={setCost}
        />
      )}
      {onRemove && (
        <Row>
          <Button size="small" variant="quiet" onClick={onRemove}>
            {t("Remove this task")}
          </Button>
        </Row>
      )}
    </ActionDialog>
  );
}

/** Makes a task of an alert, or opens the one that it has. */
export function AlertTaskDialog({ alert, onClose }: { alert: Alert; onClose: () => void }): ReactNode {
  const checklist = useChecklist(alert.site);
  const site = useSite(alert.site);
  // Settled at the first answer, so that saving does not swap the form for another.
  const [found, setFound] = useState<{ task?: Task }>();
  if (!checklist.data || !site.data) {
    return (
      <Dialog title={t("Make a task of this alert")} onClose={onClose}>
        {checklist.data ? <Loaded query={site}>{() => null}</Loaded> : <Loaded query={checklist}>{() => null}</Loaded>}
      </Dialog>
    );
  }
  if (!found) {
    setFound({ task: checklist.data.tasks.find((task) => task.alert?.id === alert.id && task.state !== "done") });
    return null;
  }
  const start = { alert: alert.id, job: jobFor(alert, site.data.document.units) };
  return <TaskDialog site={alert.site} checklist={checklist.data} task={found.task} {...{ start, onClose }} />;
}
