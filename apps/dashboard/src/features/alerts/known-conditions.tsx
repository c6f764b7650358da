import { formatDateTime, type KnownConditionView, t } from "@headrace/protocol";
import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, sitePath, useApi, useCan } from "@/client";
import { Badge, Button, Card } from "@/kit";
import { ActionDialog } from "../forms/action-dialog";
import styles from "./alerts.module.css";

/** What operators have called normal for one plant, each with its undo. */
export function KnownConditions({ site, timezone }: { site: string; timezone?: string }): ReactNode {
  const path = sitePath(site, "/known-conditions");
  const conditions = useApi<KnownConditionView[]>("alerts", path).data ?? [];
  const mayUndo = useCan()("site:operate", site);
  const [undoing, setUndoing] = useState<KnownConditionView>();
  if (conditions.length === 0) return null;
  const at = (time: string): string => formatDateTime(time, timezone);
  return (
    <Card
      title={t("Normal for this plant")}
      subtitle={t("These raise no alert, from the first reading after they were marked as normal")}
    >
      <ul className={styles.list} aria-label={t("Normal for this plant")}>
        {conditions.map((condition) => {
          const { id, title, start, taught, undone } = condition;
          return (
            <li key={id} className={styles.alert} data-tone="neutral">
              <div className={styles.heading}>
                <div>
                  <strong className={styles.title}>{title}</strong>
                  {taught?.note && <p>{taught.note}</p>}
                  <p className="small soft">{t("First seen {time}.", { time: at(start) })}</p>
                  {taught && (
                    <p className="small soft">
                      {t("Marked as normal by {name}, {time}.", { name: taught.by, time: at(taught.at) })}
                    </p>
                  )}
                  {undone && (
                    <p className="small soft">
                      {t("Undone by {name}, {time}.", { name: undone.by, time: at(undone.at) })}
                    </p>
                  )}
                </div>
                {undone && <Badge>{t("Undone")}</Badge>}
                {!undone && mayUndo && (
                  <Button icon={Undo2} onClick={() => setUndoing(condition)}>
                    {t("Undo")}
                  </Button>
                )}
              </div>
            </li>
          );
        })}
      </ul>
      {undoing && (
        <ActionDialog
          title={t("No longer normal: {title}", { title: undoing.title })}
          submit={t("Alert on it again")}
          topics={["alerts", "site"]}
          act={() => api.delete(`${path}/${undoing.id}`)}
          onClose={() => setUndoing(undefined)}
        >
          <p className="soft">{t("From the next reading, this condition raises an alert again.")}</p>
        </ActionDialog>
      )}
    </Card>
  );
}
