import { formatBytes, formatDateTime, formatMoney, formatNumber, type LogbookEntry, t } from "@headrace/protocol";
import { Image as ImageIcon, NotebookPen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, sitePath, useApi, useCan } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { Badge, Button, Card, Empty, Loaded, Row } from "@/kit";
import { EntryDialog, KIND_LABELS } from "./entry-dialog";
import { KeptItem, useOwnKeptEntries } from "./kept-item";
import styles from "./logbook.module.css";
import type { SiteProps } from "./maintenance";

const PAGE_LENGTH = 50;

/** A photo is fetched only when it is asked for, because readers pay for their data. */
function StoredPhoto({ entry: { site, id, photoBytes } }: { entry: LogbookEntry }): ReactNode {
  const [state, setState] = useState<"shown" | "failed">();
  if (state === "shown") {
    const address = sitePath(site, `/logbook/${id}/photo`);
    return (
      <img className={styles.photo} src={address} alt={t("What was photographed")} onError={() => setState("failed")} />
    );
  }
  return (
    <Row>
      <Button size="small" icon={ImageIcon} onClick={() => setState("shown")}>
        {t("Show photo ({size})", { size: formatBytes(photoBytes) })}
      </Button>
      {state === "failed" && <span className="small soft">{t("The photo could not be loaded.")}</span>}
    </Row>
  );
}

/** A site's logbook, with what this device has yet to send at its top. */
export function Logbook({ site, timezone, currency }: SiteProps & { currency?: string | null }): ReactNode {
  const can = useCan();
  const [limit, setLimit] = useState(PAGE_LENGTH);
  const query = useApi<LogbookEntry[]>("logbook", sitePath(site, `/logbook?limit=${limit}`), {
    keepPrevious: true,
    offline: limit === PAGE_LENGTH,
  });
  const kept = useOwnKeptEntries().filter((entry) => entry.site === site);
  const [writing, setWriting] = useState(false);
  const [removing, setRemoving] = useState<LogbookEntry>();

  const item = (entry: LogbookEntry): ReactNode => (
    <Item
      key={entry.id}
      title={formatDateTime(entry.time, timezone)}
      badges={<Badge>{t(KIND_LABELS[entry.kind])}</Badge>}
      actions={
        can("site:manage", site) && (
          <Button size="small" variant="quiet" onClick={() => setRemoving(entry)}>
            {t("Remove")}
          </Button>
        )
      }
    >
      {entry.task && entry.task.title !== entry.text && <span>{entry.task.title}</span>}
      <span>{entry.text}</span>
      <span className="small faint">
        {entry.author}
        {entry.cost !== null && (
          <>
            {" "}
            · {t("cost {money}", { money: currency ? formatMoney(entry.cost, currency) : formatNumber(entry.cost) })}
          </>
        )}
      </span>
      {entry.photoBytes !== null && <StoredPhoto entry={entry} />}
    </Item>
  );
  const list = (entries: LogbookEntry[]): ReactNode => (
    <ItemList label={t("Logbook entries")}>
      {kept.map((entry) => (
        <KeptItem key={`kept ${entry.id}`} entry={entry} timezone={timezone} />
      ))}
      {entries.filter(({ id }) => !kept.some((entry) => entry.id === id)).map(item)}
    </ItemList>
  );
  const empty = (
    <Empty icon={NotebookPen} title={t("The logbook is empty")}>
      {t("Record inspections and repairs here. Reports will then show how much energy each repair saved.")}
    </Empty>
  );

  return (
    <Card
      title={t("Logbook")}
      actions={
        can("site:operate", site) && (
          <Button variant="primary" icon={NotebookPen} onClick={() => setWriting(true)}>
            {t("Write an entry")}
          </Button>
        )
      }
    >
      {kept.length > 0 || query.data?.length ? list(query.data ?? []) : <Loaded query={query}>{() => empty}</Loaded>}
      {query.data?.length === limit && (
        <Button variant="quiet" onClick={() => setLimit(limit + PAGE_LENGTH)}>
          {t("Show older entries")}
        </Button>
      )}
      {writing && <EntryDialog {...{ site, timezone, currency }} onClose={() => setWriting(false)} />}
      {removing && (
        <ActionDialog
          title={t("Remove this entry?")}
          submit={t("Remove")}
          danger
          topics={["logbook"]}
          act={() => api.delete(sitePath(site, `/logbook/${removing.id}`))}
          onClose={() => setRemoving(undefined)}
        >
          <p>{removing.text}</p>
          {removing.task && <p className="soft">{t("The task then counts as not done at that time.")}</p>}
        </ActionDialog>
      )}
    </Card>
  );
}
