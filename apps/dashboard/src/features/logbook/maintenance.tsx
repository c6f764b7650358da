import { formatDateTime, HOUR, type MaintenanceWindow, t } from "@headrace/protocol";
import { CalendarPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, fromWallClock, serverNow, sitePath, toWallClock, useAction, useApi, useCan, useNow } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { Badge, Button, Card, ErrorNotice, Grid, Loaded, TextField } from "@/kit";

const USUAL_LENGTH_MS = 4 * HOUR;
const FEW_WINDOWS = 5;
const TOPICS = ["logbook", "alerts"];

export interface SiteProps {
  site: string;
  timezone: string;
}

export function Maintenance({ site, timezone }: SiteProps): ReactNode {
  const path = sitePath(site, "/maintenance");
  const query = useApi<MaintenanceWindow[]>("logbook", path);
  const canOperate = useCan()("site:operate", site);
  const now = useNow();
  const [planning, setPlanning] = useState(false);
  const [showAll, setShowAll] = useState(false);
  const [removing, setRemoving] = useState<MaintenanceWindow>();
  const finish = useAction((id: string) => api.post(`${path}/${id}/finish`), ...TOPICS);

  function item(window: MaintenanceWindow): ReactNode {
    const isComing = now < Date.parse(window.from);
    const isUnderWay = !isComing && now < Date.parse(window.to);
    const button = isUnderWay ? (
      <Button size="small" busy={finish.isPending} onClick={() => finish.mutate(window.id)}>
        {t("End now")}
      </Button>
    ) : (
      <Button size="small" variant="quiet" onClick={() => setRemoving(window)}>
        {t("Remove")}
      </Button>
    );
    const badge = isUnderWay ? (
      <Badge tone="info">{t("In progress")}</Badge>
    ) : (
      isComing && <Badge>{t("Not started")}</Badge>
    );
    return (
      <Item key={window.id} title={window.reason} badges={badge} actions={canOperate && button}>
        <span className="small soft">
          {t("{from} to {to}", {
            from: formatDateTime(window.from, timezone),
            to: formatDateTime(window.to, timezone),
          })}{" "}
          · {window.author}
        </span>
      </Item>
    );
  }

  return (
    <Card
      title={t("Planned maintenance")}
      subtitle={t("During maintenance, alerts send no messages, and a stop counts as planned.")}
      actions={
        canOperate && (
          <Button icon={CalendarPlus} onClick={() => setPlanning(true)}>
            {t("Plan maintenance")}
          </Button>
        )
      }
    >
      <Loaded query={query} height={40}>
        {(windows) => (
          <>
            {windows.length === 0 && <p className="soft">{t("No maintenance is planned.")}</p>}
            {windows.length > 0 && (
              <ItemList label={t("Maintenance")}>
                {windows.slice(0, showAll ? undefined : FEW_WINDOWS).map(item)}
              </ItemList>
            )}
            {!showAll && windows.length > FEW_WINDOWS && (
              <Button variant="quiet" onClick={() => setShowAll(true)}>
                {t("Show all {count}", { count: windows.length })}
              </Button>
            )}
          </>
        )}
      </Loaded>
      <ErrorNotice error={finish.error} />
      {planning && <PlanDialog site={site} timezone={timezone} onClose={() => setPlanning(false)} />}
      {removing && (
        <ActionDialog
          title={t("Remove this maintenance?")}
          submit={t("Remove")}
          danger
          topics={TOPICS}
          act={() => api.delete(`${path}/${removing.id}`)}
          onClose={() => setRemoving(undefined)}
        >
          <p>{t("A stop during “{reason}” will count as unplanned.", { reason: removing.reason })}</p>
        </ActionDialog>
      )}
    </Card>
  );
}

function PlanDialog({ site, timezone, onClose }: SiteProps & { onClose: () => void }): ReactNode {
  const [reason, setReason] = useState("");
  const [from, setFrom] = useState(() => toWallClock(serverNow(), timezone));
  const [to, setTo] = useState(() => toWallClock(serverNow() + USUAL_LENGTH_MS, timezone));
  const act = () =>
    api.post(sitePath(site, "/maintenance"), {
      reason,
      from: new Date(fromWallClock(from, timezone)),
      to: new Date(fromWallClock(to, timezone)),
    });
  return (
    <ActionDialog title={t("Plan maintenance")} submit={t("Plan")} topics={TOPICS} {...{ act, onClose }}>
      <TextField label={t("The work")} required maxLength={500} value={reason} onValue={setReason} />
      <Grid min={200}>
        <TextField label={t("From")} type="datetime-local" required value={from} onValue={setFrom} />
        <TextField label={t("To")} type="datetime-local" required min={from} value={to} onValue={setTo} />
      </Grid>
      <p className="small faint">{t("Times are in the site's time zone ({timezone}).", { timezone })}</p>
    </ActionDialog>
  );
}
