import { formatDateTime, msg, type ReadingChange, type SiteDetail, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, sitePath, useAction, useApi, useCan, withQuery } from "@/client";
import { Badge, Button, ErrorNotice, Loaded } from "@/kit";
import { Item, ItemList } from "../forms/item-list";
import type { ReadingField } from "../hand-reading/fields";
import { EditReadingDialog } from "./edit-reading-dialog";
import { UndoDialog } from "./undo-dialog";
import { spanOf, TOPICS, titleOf } from "./wording";

const FIRST_SHOWN = 10;
/** The most that the server gives. */
const MOST_SHOWN = 10_000;

const FATES = {
  undone: { badge: msg("Undone"), sentence: msg("Undone by {name}, {time}.") },
  replaced: { badge: msg("Replaced"), sentence: msg("Replaced by {name}, {time}.") },
  removed: { badge: msg("Removed"), sentence: msg("Removed by {name}, {time}.") },
};

interface ChangeListProps {
  site: SiteDetail;
  fields: ReadingField[];
  kinds: ReadingChange["kind"][];
  label: string;
  /** What to say if there is none. */
  empty: string;
}

/** Changes of some kinds, newest first, each with what a manager can do about it. */
export function ChangeList({ site, fields, kinds, label, empty }: ChangeListProps): ReactNode {
  const [limit, setLimit] = useState(FIRST_SHOWN);
  const path = sitePath(site.id, "/changes");
  const query = useApi<ReadingChange[]>("history", withQuery(path, { kind: kinds.join(), limit }), {
    keepPrevious: true,
  });
  const canManage = useCan()("site:manage", site.id);
  const [undoing, setUndoing] = useState<ReadingChange>();
  const [editing, setEditing] = useState<ReadingChange>();
  const redo = useAction((id: string) => api.post(`${path}/${id}/redo`), ...TOPICS);

  function actionsOf(change: ReadingChange): ReactNode {
    if (change.undone) {
      const isBusy = redo.isPending && redo.variables === change.id;
      return (
        <Button size="small" busy={isBusy} onClick={() => redo.mutate(change.id)}>
          {t("Put back")}
        </Button>
      );
    }
    return (
      <>
        {change.values && (
          <Button size="small" onClick={() => setEditing(change)}>
            {t("Edit")}
          </Button>
        )}
        <Button size="small" onClick={() => setUndoing(change)}>
          {change.kind === "hand-reading" ? t("Remove") : t("Undo")}
        </Button>
      </>
    );
  }

  function item(change: ReadingChange, _index: number, all: ReadingChange[]): ReactNode {
    const { id, kind, note, author, madeAt, undone, locked, versionOf } = change;
    const isReplaced = all.some((other) => !other.undone && (other.versionOf ?? other.id) === (versionOf ?? id));
    const fate = FATES[kind !== "hand-reading" ? "undone" : isReplaced ? "replaced" : "removed"];
    const by = (name: string, when: string) => ({ name, time: formatDateTime(when, site.timezone) });
    return (
      <Item
        key={id}
        title={titleOf(change, fields)}
        badges={undone && <Badge>{t(fate.badge)}</Badge>}
        actions={canManage && !locked && actionsOf(change)}
      >
        <span className="small soft">
          {[spanOf(change, site), kind !== "import" && note].filter(Boolean).join(" · ")}
        </span>
        <span className="small faint">
          {t(versionOf ? "Edited by {name}, {time}." : "Entered by {name}, {time}.", by(author, madeAt))}{" "}
          {undone && t(fate.sentence, by(undone.by, undone.at))} {canManage && locked}
        </span>
      </Item>
    );
  }

  return (
    <>
      <ErrorNotice error={redo.error} />
      <Loaded query={query} height={40}>
        {(changes) =>
          changes.length === 0 ? (
            <p className="soft">{empty}</p>
          ) : (
            <ItemList label={label}>{changes.map(item)}</ItemList>
          )
        }
      </Loaded>
      {query.data?.length === limit && limit < MOST_SHOWN && (
        <Button variant="quiet" onClick={() => setLimit(limit * 10)}>
          {t("Show older ones")}
        </Button>
      )}
      {undoing && (
        <UndoDialog
          site={site.id}
          change={undoing}
          name={titleOf(undoing, fields)}
          onClose={() => setUndoing(undefined)}
        />
      )}
      {editing && <EditReadingDialog {...{ site, fields }} reading={editing} onClose={() => setEditing(undefined)} />}
    </>
  );
}
