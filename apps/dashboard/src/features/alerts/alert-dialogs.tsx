import { type Alert, FINDING_LABELS, FINDINGS, msg, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { SelectField, TextArea } from "@/kit";
import { CostField } from "../forms/cost-field";

export interface AlertDialogProps {
  alert: Alert;
  onClose: () => void;
}

const shelvingTimes = () => [
  ...[1, 8].map((hours) => ({
    value: String(hours),
    label: t("{hours, plural, one {# hour} other {# hours}}", { hours }),
  })),
  ...[1, 3, 7, 30].map((days) => ({
    value: String(days * 24),
    label: t("{days, plural, one {# day} other {# days}}", { days }),
  })),
];

const NORMAL_STOP_HINT = msg(
  "From the next reading, a stop up to one and a half times as long as this one will raise no alert. You can undo this on the site's Alerts tab.",
);
const NORMAL_DROP_HINT = msg(
  "From the next reading, a drop like this one will raise no alert. A larger drop will still raise one. You can undo this on the site's Alerts tab.",
);

export function AcknowledgeDialog({ alert, onClose }: AlertDialogProps): ReactNode {
  const [note, setNote] = useState("");
  const act = () => api.post(`/api/alerts/${alert.id}/acknowledge`, { note });
  return (
    <ActionDialog
      title={t("Acknowledge: {title}", { title: alert.title })}
      submit={t("Acknowledge")}
      topics={["alerts"]}
      {...{ act, onClose }}
    >
      <p className="soft">
        {t("This tells the others that you have seen the alert. It is then not sent on to more people.")}
      </p>
      <TextArea label={t("Note (optional)")} maxLength={2000} value={note} onValue={setNote} />
    </ActionDialog>
  );
}

export function ShelveDialog({ alert, onClose }: AlertDialogProps): ReactNode {
  const [hours, setHours] = useState("24");
  const [note, setNote] = useState("");
  const act = () => api.post(`/api/alerts/${alert.id}/shelve`, { hours: Number(hours), note });
  return (
    <ActionDialog
      title={t("Shelve: {title}", { title: alert.title })}
      submit={t("Shelve")}
      topics={["alerts"]}
      {...{ act, onClose }}
    >
      <p className="soft">{t("The alert stays quiet until this time ends, unless it gets worse.")}</p>
      <SelectField label={t("For how long")} options={shelvingTimes()} value={hours} onValue={setHours} />
      <TextArea label={t("Why (optional)")} maxLength={2000} value={note} onValue={setNote} />
    </ActionDialog>
  );
}

export function CloseDialog({ alert, onClose }: AlertDialogProps): ReactNode {
  const [finding, setFinding] = useState("");
  const [note, setNote] = useState("");
  const [cost, setCost] = useState("");
  const findings = FINDINGS.filter((value) => value !== "normal" || alert.teachable).map((value) => ({
    value,
    label: t(FINDING_LABELS[value]),
  }));
  const closing = { finding: finding || undefined, note, cost: cost === "" ? undefined : Number(cost) };
  const act = () => api.post(`/api/alerts/${alert.id}/close`, closing);
  return (
    <ActionDialog
      title={t("Close: {title}", { title: alert.title })}
      submit={t("Close alert")}
      topics={["alerts", "logbook", "site"]}
      {...{ act, onClose }}
    >
      <p className="soft">
        {t("What you record goes into the site's logbook.")}{" "}
        {alert.end === null &&
          finding !== "normal" &&
          t("If the readings still show the trouble a day from now, the alert opens again.")}
      </p>
      <SelectField
        label={t("What was really found")}
        options={[{ value: "", label: t("Not known") }, ...findings]}
        value={finding}
        onValue={setFinding}
        hint={finding === "normal" && t(alert.kind === "stopped" ? NORMAL_STOP_HINT : NORMAL_DROP_HINT)}
      />
      <TextArea label={t("What was done (optional)")} maxLength={2000} value={note} onValue={setNote} />
      {alert.currency && <CostField currency={alert.currency} value={cost} onValue={setCost} />}
    </ActionDialog>
  );
}
