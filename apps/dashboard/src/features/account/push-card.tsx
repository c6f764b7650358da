import { formatDate, type PushStatus, type SentMessage, t } from "@headrace/protocol";
import { useQuery } from "@tanstack/react-query";
import { BellRing } from "lucide-react";
import type { ReactNode } from "react";
import { api, useAction, useApi } from "@/client";
import { Item, ItemList } from "@/features/forms/item-list";
import { Badge, Button, Card, ErrorNotice, Loaded, Notice, Row } from "@/kit";
import { canPush, ownKey, turnOn } from "./push";
import { describeBrowser } from "./sessions";

const PATH = "/api/account/push";

export function PushCard(): ReactNode {
  const query = useApi<PushStatus>("push", PATH);
  const own = useQuery({ queryKey: ["push", "own key"], queryFn: ownKey }).data;
  const start = useAction(turnOn, "push");
  const stop = useAction((id: string) => api.delete(`${PATH}/${id}`), "push");
  const test = useAction((id: string) => api.post<SentMessage>(`${PATH}/${id}/test`), "push");

  const item = ({ id, key, userAgent, createdAt }: PushStatus["devices"][number]): ReactNode => (
    <Item
      key={id}
      title={describeBrowser(userAgent)}
      badges={key === own && <Badge>{t("This one")}</Badge>}
      actions={
        <>
          <Button size="small" variant="quiet" disabled={stop.isPending} onClick={() => stop.mutate(id)}>
            {t("Turn off")}
          </Button>
          <Button size="small" disabled={test.isPending} onClick={() => test.mutate(id)}>
            {t("Send test")}
          </Button>
        </>
      }
    >
      <span className="small faint">{t("On since {date}", { date: formatDate(createdAt) })}</span>
    </Item>
  );

  function content({ serverKey, isInRule, devices }: PushStatus): ReactNode {
    if (serverKey === null) {
      return (
        <p className="soft">
          {t("This server has no Web Push channel. An administrator can add one under Notifications.")}
        </p>
      );
    }
    return (
      <>
        {devices.length > 0 && <ItemList label={t("Devices with notifications")}>{devices.map(item)}</ItemList>}
        {devices.length > 0 && !isInRule && (
          <Notice tone="warning" title={t("No alert comes here yet")}>
            {t("A manager must add you to a rule, under Notifications, with Web Push as the channel.")}
          </Notice>
        )}
        {!canPush() && (
          <p className="soft">
            {t(
              "This browser cannot show notifications. They need an https:// address. On an iPhone, first add Headrace to the home screen.",
            )}
          </p>
        )}
        {canPush() && !devices.some(({ key }) => key === own) && (
          <Row>
            <Button variant="primary" icon={BellRing} busy={start.isPending} onClick={() => start.mutate(serverKey)}>
              {t("Turn on for this device")}
            </Button>
          </Row>
        )}
      </>
    );
  }

  return (
    <Card
      title={t("Push notifications")}
      subtitle={t("Alerts on your phone, even when Headrace is closed. They cost nothing.")}
    >
      <Loaded query={query} height={60}>
        {content}
      </Loaded>
      <ErrorNotice error={start.error ?? stop.error ?? test.error} />
      {test.data?.state === "sent" && <Notice tone="good">{t("The test was sent.")}</Notice>}
      {test.data && test.data.state !== "sent" && (
        <Notice tone="warning" title={t("It was not sent")}>
          {test.data.reason}
        </Notice>
      )}
    </Card>
  );
}
