import { DELIVERY_TYPES, type DeliveryChannel, type SentMessage } from "@headrace/protocol";
import { Plus, Send } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useApi, useCan, useSession } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { CONTACT_FIELDS } from "@/features/people/contact-fields";
import { Badge, Button, Card, Empty, Loaded, Notice, TextField } from "@/kit";
import { ChannelDialog } from "./channel-dialog";

type Step = { to: "edit"; channel?: DeliveryChannel } | { to: "test" | "remove"; channel: DeliveryChannel };

export function Channels(): ReactNode {
  const query = useApi<DeliveryChannel[]>("channels", "/api/channels");
  const isAdministrator = useCan()("admin");
  const [step, setStep] = useState<Step>();
  const onClose = (): void => setStep(undefined);

  function item(channel: DeliveryChannel): ReactNode {
    const { name, type, settings, enabled, allowPrivate } = channel;
    const facts = [
      DELIVERY_TYPES[type].label !== name && DELIVERY_TYPES[type].label,
      settings.host ?? settings.url,
      allowPrivate && "private addresses allowed",
    ];
    const actions = (
      <>
        <Button
          size="small"
          variant="quiet"
          aria-label={`Remove: ${name}`}
          onClick={() => setStep({ to: "remove", channel })}
        >
          Remove
        </Button>
        <Button size="small" aria-label={`Edit: ${name}`} onClick={() => setStep({ to: "edit", channel })}>
          Edit
        </Button>
        <Button
          size="small"
          icon={Send}
          aria-label={`Send test: ${name}`}
          onClick={() => setStep({ to: "test", channel })}
        >
          Send test
        </Button>
      </>
    );
    return (
      <Item key={channel.id} title={name} badges={!enabled && <Badge>Off</Badge>} actions={isAdministrator && actions}>
        <span className="small soft">{facts.filter(Boolean).join(" · ")}</span>
      </Item>
    );
  }

  return (
    <Card
      title="Channels"
      subtitle="The ways in which this server can send a message. Only administrators set them."
      actions={
        isAdministrator && (
          <Button icon={Plus} onClick={() => setStep({ to: "edit" })}>
            Add a channel
          </Button>
        )
      }
    >
      <Loaded query={query} height={80}>
        {(channels) =>
          channels.length > 0 ? (
            <ItemList label="Channels">{channels.map(item)}</ItemList>
          ) : (
            <Empty icon={Send} title="No channels yet">
              Web Push, email, SMS, Telegram, ntfy or a webhook.
            </Empty>
          )
        }
      </Loaded>
      {step?.to === "edit" && <ChannelDialog channel={step.channel} onClose={onClose} />}
      {step?.to === "test" && <TestDialog channel={step.channel} onClose={onClose} />}
      {step?.to === "remove" && (
        <ActionDialog
          title={`Remove ${step.channel.name}?`}
          submit="Remove"
          danger
          topics={["channels"]}
          act={() => api.delete(`/api/channels/${step.channel.id}`)}
          onClose={onClose}
        >
          <p>Messages that are waiting for this channel are cancelled. Rules will no longer send through it.</p>
        </ActionDialog>
      )}
    </Card>
  );
}

function TestDialog({ channel, onClose }: { channel: DeliveryChannel; onClose: () => void }): ReactNode {
  const { contact } = DELIVERY_TYPES[channel.type];
  const own = useSession().person?.contact;
  const [to, setTo] = useState((contact !== "devices" && contact && own?.[contact]) || "");
  const [result, setResult] = useState<SentMessage>();
  function send(): Promise<SentMessage> {
    setResult(undefined);
    return api.post<SentMessage>(`/api/channels/${channel.id}/test`, { to });
  }
  return (
    <ActionDialog
      title={`Test ${channel.name}`}
      submit="Send"
      topics={["messages"]}
      act={send}
      onDone={setResult}
      onClose={onClose}
    >
      {contact === null && <p className="soft">This posts one signed request.</p>}
      {contact === "devices" && (
        <p className="soft">This goes to the last device on which you turned notifications on.</p>
      )}
      {contact && contact !== "devices" && (
        <TextField {...CONTACT_FIELDS[contact]} required value={to} onValue={setTo} />
      )}
      <div role="status">
        {result?.state === "sent" && (
          <Notice tone="good" title="The provider took it">
            Check that it arrived.
          </Notice>
        )}
        {result && result.state !== "sent" && (
          <Notice tone="warning" title="It was not sent">
            {result.reason}
          </Notice>
        )}
      </div>
    </ActionDialog>
  );
}
