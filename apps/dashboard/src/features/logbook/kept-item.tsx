import { formatDateTime, t } from "@headrace/protocol";
import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { useSession } from "@/client";
import { Badge, Button } from "@/kit";
import { Item } from "../forms/item-list";
import { discard, type KeptEntry, submit, useKeptEntries } from "./outbox";
import { LocalPhoto } from "./photo-field";

/** What this person wrote on this device that the server does not have yet, newest first. */
export function useOwnKeptEntries(): KeptEntry[] {
  const own = useSession().person?.id ?? null;
  return useKeptEntries()
    .filter(({ person }) => person === own)
    .reverse();
}

export function KeptItem({ entry, timezone }: { entry: KeptEntry; timezone: string }): ReactNode {
  const { time, task, text, photo, refusal, isStored } = entry;
  const confirmDiscard = (): void => {
    const question = isStored
      ? t("Discard this photo? The server does not have it.")
      : t("Discard this entry? The server does not have it.");
    if (confirm(question)) void discard(entry);
  };
  const waiting = <Badge icon={CloudOff}>{isStored ? t("Photo not sent yet") : t("Not sent yet")}</Badge>;
  return (
    <Item
      title={formatDateTime(time, timezone)}
      badges={refusal ? <Badge tone="warning">{t("Refused")}</Badge> : waiting}
      actions={
        <>
          {refusal && (
            <Button size="small" onClick={() => submit({ ...entry, refusal: undefined })}>
              {t("Send again")}
            </Button>
          )}
          <Button size="small" variant="quiet" onClick={confirmDiscard}>
            {t("Discard")}
          </Button>
        </>
      }
    >
      {task && <span>{task.title}</span>}
      {text && <span>{text}</span>}
      {photo && <LocalPhoto photo={photo} />}
      <span className="small faint">
        {refusal ?? t("It will be sent when Headrace is open and can reach the server.")}
      </span>
    </Item>
  );
}
