import { formatDateTime, type MessagePurpose, type MessageState, type SentMessage } from "@headrace/protocol";
import { Inbox } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useAction, useApi, withQuery } from "@/client";
import { Item, ItemList } from "@/features/forms/item-list";
import { Badge, Button, Card, Empty, ErrorNotice, Loaded, SelectField, type Tone } from "@/kit";

const POLL_MS = 5000;

const STATES: Record<MessageState, { label: string; tone: Tone }> = {
  queued: { label: "Queued", tone: "info" },
  held: { label: "Held", tone: "neutral" },
  digested: { label: "Put in a digest", tone: "neutral" },
  sent: { label: "Sent", tone: "good" },
  failed: { label: "Failed", tone: "critical" },
  cancelled: { label: "Cancelled", tone: "neutral" },
};

const PURPOSES: Record<MessagePurpose, string> = {
  alert: "Alert",
  escalation: "Escalation",
  recovery: "Recovery",
  digest: "Digest",
  report: "Report",
  test: "Test",
  server: "Server notice",
  reminder: "Reminder",
};

function progressOf({ state, attempts, reason, dueAt }: SentMessage): string {
  const tries = attempts > 1 || (attempts === 1 && state === "queued") ? `Tries: ${attempts}` : null;
  const next = dueAt && `${state === "held" ? "Waits until" : "Next try"} ${formatDateTime(dueAt)}`;
  return [reason, tries, next].filter(Boolean).join(" · ");
}

export function Deliveries(): ReactNode {
  const [state, setState] = useState("");
  const query = useApi<SentMessage[]>("messages", withQuery("/api/messages", { state }), {
    keepPrevious: true,
    pollEvery: POLL_MS,
  });
  const retry = useAction((id: string) => api.post(`/api/messages/${id}/retry`), "messages");
  const states = [
    { value: "", label: "All messages" },
    ...Object.entries(STATES).map(([value, { label }]) => ({ value, label })),
  ];

  function item(message: SentMessage): ReactNode {
    const isRetrying = message.state === "queued" && message.attempts > 0 && message.reason !== null;
    const { label, tone } = isRetrying ? ({ label: "Retrying", tone: "warning" } as const) : STATES[message.state];
    const { id, purpose, recipient, channel, sentAt, createdAt } = message;
    return (
      <Item
        key={id}
        title={`${PURPOSES[purpose]} to ${recipient}`}
        badges={<Badge tone={tone}>{label}</Badge>}
        actions={
          message.state === "failed" && (
            <Button size="small" disabled={retry.isPending} onClick={() => retry.mutate(id)}>
              Try again
            </Button>
          )
        }
      >
        <span className="soft">{message.text}</span>
        <span className="small faint">
          {[channel, formatDateTime(sentAt ?? createdAt), progressOf(message)].filter(Boolean).join(" · ")}
        </span>
      </Item>
    );
  }

  return (
    <Card
      title="Messages"
      subtitle="The newest hundred. “Sent” means that the provider accepted the message."
      actions={<SelectField label="Show" hideLabel options={states} value={state} onValue={setState} />}
    >
      <ErrorNotice error={retry.error} />
      <Loaded query={query} height={80}>
        {(messages) =>
          messages.length > 0 ? (
            <ItemList label="Messages">{messages.map(item)}</ItemList>
          ) : (
            <Empty icon={Inbox} title="No messages">
              Each message is listed here with its delivery state.
            </Empty>
          )
        }
      </Loaded>
    </Card>
  );
}
