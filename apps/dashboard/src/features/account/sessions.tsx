import { type BrowserSession, formatAge, formatDate, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, useAction, useApi, useNow } from "@/client";
import { Item, ItemList } from "@/features/forms/item-list";
import { Badge, Button, Card, ErrorNotice, Loaded } from "@/kit";

// In this order, because each also claims to be those after it.
const BROWSERS = { Edg: "Edge", OPR: "Opera", Firefox: "Firefox", Chrome: "Chrome", Safari: "Safari" };
const SYSTEMS = ["Android", "iPhone", "iPad", "Windows", "Mac", "Linux"];

export function describeBrowser(userAgent: string): string {
  const browser = Object.entries(BROWSERS).find(([mark]) => userAgent.includes(mark))?.[1] ?? t("A program");
  const system = SYSTEMS.find((mark) => userAgent.includes(mark));
  return system ? t("{browser} on {system}", { browser, system }) : browser;
}

export function Sessions(): ReactNode {
  const query = useApi<BrowserSession[]>("sessions", "/api/account/sessions");
  const end = useAction((id: string) => api.delete(`/api/account/sessions/${id}`), "sessions");
  const now = useNow();
  const item = ({ id, current, userAgent, address, createdAt, lastUsedAt }: BrowserSession): ReactNode => (
    <Item
      key={id}
      title={describeBrowser(userAgent)}
      badges={current && <Badge>{t("This one")}</Badge>}
      actions={
        !current && (
          <Button size="small" disabled={end.isPending} onClick={() => end.mutate(id)}>
            {t("End session")}
          </Button>
        )
      }
    >
      <span className="small soft">
        {t("Signed in {date} from {address}", { date: formatDate(createdAt), address })}
        {!current && <> · {t("Used {age}", { age: formatAge(lastUsedAt, now) })}</>}
      </span>
    </Item>
  );
  return (
    <Card title={t("Where you are signed in")}>
      <Loaded query={query} height={48}>
        {(sessions) => <ItemList label={t("Sessions")}>{sessions.toReversed().map(item)}</ItemList>}
      </Loaded>
      <ErrorNotice error={end.error} />
    </Card>
  );
}
