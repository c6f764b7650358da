import { type LogbookEntry, msg, type Task, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { fromWallClock, serverNow, toWallClock, useSession } from "@/client";
import { Grid, SelectField, TextArea, TextField } from "@/kit";
import { wordedOptions } from "@/language/options";
import { ActionDialog } from "../forms/action-dialog";
import { CostField } from "../forms/cost-field";
import { type KeptEntry, newEntryId, submit } from "./outbox";
import { PhotoField } from "./photo-field";

export const KIND_LABELS: Record<LogbookEntry["kind"], string> = {
  note: msg("Note"),
  inspection: msg("Inspection"),
  repair: msg("Repair"),
  upkeep: msg("Upkeep"),
};
const KINDS = (["note", "inspection", "repair"] as const).map((value) => ({ value, label: KIND_LABELS[value] }));

interface EntryDialogProps {
  site: string;
  timezone: string;
  currency?: string | null;
  /** The task to tick off, if the entry is for one. */
  task?: Task;
  onClose: () => void;
}

/** Writes a logbook entry. It is kept on the device first, so it works with no signal. */
export function EntryDialog({ site, timezone, currency, task, onClose }: EntryDialogProps): ReactNode {
  const person = useSession().person?.id ?? null;
  const [id] = useState(newEntryId);
  const [kind, setKind] = useState<KeptEntry["kind"]>("note");
  const [text, setText] = useState("");
  const [time, setTime] = useState<string>();
  const [cost, setCost] = useState(String(task?.cost ?? ""));
  const [photo, setPhoto] = useState<Promise<ArrayBuffer | undefined>>();
  const now = toWallClock(serverNow(), timezone);
  const hasCost = currency && (task || kind !== "note");
  // The server gives a task its usual cost if none is sent, so a field that was emptied means nothing was paid.
  const unpaid = task?.cost ? 0 : undefined;

  async function act(): Promise<void> {
    if (!task && text.trim() === "") throw new Error(t("Write what was seen or done."));
    await submit({
      version: 1,
      ...{ id, site, person, kind, text },
      time: time === undefined ? serverNow() : fromWallClock(time, timezone),
      cost: hasCost ? (cost === "" ? unpaid : Number(cost)) : undefined,
      task: task && { id: task.id, title: task.title },
      photo: await photo,
    });
  }

  return (
    <ActionDialog
      title={task?.title ?? t("Write in the logbook")}
      submit={task ? t("Mark as done") : t("Save")}
      topics={[]}
      {...{ act, onClose }}
    >
      <TextArea
        label={task ? t("Note (optional)") : t("What was seen or done")}
        required={!task}
        rows={task ? 2 : 3}
        maxLength={4000}
        value={text}
        onValue={setText}
      />
      <PhotoField onPhoto={setPhoto} />
      <Grid min={200}>
        {!task && (
          <SelectField
            label={t("Kind")}
            options={wordedOptions(KINDS)}
            value={kind}
            onValue={(to) => setKind(to as KeptEntry["kind"])}
          />
        )}
        <TextField
          label={t("When, at the site")}
          type="datetime-local"
          required
          max={now}
          value={time ?? now}
          onValue={setTime}
        />
        {hasCost && <CostField currency={currency} value={cost} onValue={setCost} />}
      </Grid>
    </ActionDialog>
  );
}
