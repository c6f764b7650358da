import { formatDateTime, type ListedPerson, type Session, type TelegramLink, t } from "@headrace/protocol";
import { Send } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { api, refresh, useAction, useApi } from "@/client";
import { Badge, Button, ButtonLink, Copyable, ErrorNotice, Row, Stack } from "@/kit";

const POLL_MS = 3000;

interface TelegramJoinProps {
  /** Absent for the person who is signed in. */
  person?: string;
  chat: string | undefined;
  onChat: (chat: string | undefined) => void;
}

/** Joins a Telegram chat by a link, and tells the form around it once that has happened. */
export function TelegramJoin({ person, chat, onChat }: TelegramJoinProps): ReactNode {
  const path = person ? `/api/people/${person}/telegram-link` : "/api/account/telegram-link";
  const make = useAction(() => api.post<TelegramLink>(path));
  const link = make.data;
  const watched = link ? (person ? "/api/people" : "/api/session") : null;
  const { data } = useApi<ListedPerson[] | Session>(`joined by ${link?.expiresAt}`, watched, { pollEvery: POLL_MS });
  const now = (Array.isArray(data) ? data.find(({ id }) => id === person) : data?.person)?.contact.telegram;
  const joined = link && now;
  useEffect(() => {
    if (joined === undefined) return;
    onChat(joined);
    make.reset();
    void refresh("session", "people");
  }, [joined, onChat, make.reset]);

  if (chat) {
    return (
      <Row>
        <Badge tone="good">{t("Telegram is joined")}</Badge>
        <Button size="small" variant="quiet" onClick={() => onChat(undefined)}>
          {t("Leave Telegram")}
        </Button>
      </Row>
    );
  }
  if (!link) {
    return (
      <>
        <Row>
          <Button icon={Send} busy={make.isPending} onClick={() => make.mutate()}>
            {person ? t("Make a Telegram link") : t("Join Telegram")}
          </Button>
        </Row>
        <ErrorNotice error={make.error} />
      </>
    );
  }
  const until = formatDateTime(link.expiresAt);
  const outside = { target: "_blank", rel: "noreferrer" };
  return (
    <Stack gap={8}>
      <p className="small soft">
        {person
          ? t(
              "Send this link only to this person. They open it and press Start in Telegram. It works once, until {until}.",
              { until },
            )
          : t("Open this link on the phone that has Telegram, and press Start. It works once, until {until}.", {
              until,
            })}
      </p>
      <Copyable label={t("Telegram link")} text={link.url} />
      <Row>
        {!person && (
          <ButtonLink variant="primary" icon={Send} href={link.url} {...outside}>
            {t("Open Telegram")}
          </ButtonLink>
        )}
        <ButtonLink variant="quiet" href={link.groupUrl} {...outside}>
          {t("Use a group instead")}
        </ButtonLink>
      </Row>
    </Stack>
  );
}
