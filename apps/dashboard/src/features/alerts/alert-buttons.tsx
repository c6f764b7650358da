import { type Alert, t } from "@headrace/protocol";
import { BellOff, BellRing, Check, ClipboardCheck, ListPlus } from "lucide-react";
import type { ReactNode } from "react";
import { api, useAction } from "@/client";
import { Button, ErrorNotice, Row } from "@/kit";

export type AlertAction = "acknowledge" | "shelve" | "task" | "close";

export function AlertButtons({
  alert,
  onAction,
}: {
  alert: Alert;
  onAction: (action: AlertAction) => void;
}): ReactNode {
  const unshelve = useAction(() => api.delete(`/api/alerts/${alert.id}/shelve`), "alerts");
  const { state, end, kind } = alert;
  const lasts = end === null;
  if (alert.closed || state === "withdrawn") return null;
  return (
    <>
      <Row className="no-print">
        {(state === "unacknowledged" || state === "cleared") && (
          <Button variant={lasts ? "primary" : "secondary"} icon={Check} onClick={() => onAction("acknowledge")}>
            {t("Acknowledge")}
          </Button>
        )}
        {state === "shelved" && (
          <Button icon={BellRing} busy={unshelve.isPending} onClick={() => unshelve.mutate()}>
            {t("Unshelve")}
          </Button>
        )}
        {lasts && state !== "shelved" && (
          <Button icon={BellOff} onClick={() => onAction("shelve")}>
            {t("Shelve")}
          </Button>
        )}
        {state !== "closed" && (
          <Button icon={ListPlus} onClick={() => onAction("task")}>
            {t("Make a task")}
          </Button>
        )}
        {!(lasts && kind === "no-data") && (
          <Button icon={ClipboardCheck} onClick={() => onAction("close")}>
            {lasts ? t("alert|Close") : t("Record what was found")}
          </Button>
        )}
      </Row>
      <ErrorNotice error={unshelve.error} />
    </>
  );
}
