import { type AlertRule, formatDuration, MINUTE, type Recipient } from "@headrace/protocol";
import { Plus, Split } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useApi, useCan, useFleet } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { usePlaces } from "@/features/forms/places";
import { Badge, Button, Card, Empty, Loaded, Notice } from "@/kit";
import { toChoice, useRecipientChoices } from "./recipient-choices";
import { RuleDialog, SEVERITY_CHOICES } from "./rule-dialog";

const MOST_NAMED = 5;

type Step = { to: "edit"; rule?: AlertRule } | { to: "remove"; rule: AlertRule };

const listed = (names: string[]): string =>
  names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "");

export function Rules(): ReactNode {
  const query = useApi<AlertRule[]>("rules", "/api/rules");
  const choices = useRecipientChoices();
  const { siteName } = usePlaces();
  const [step, setStep] = useState<Step>();
  const onClose = (): void => setStep(undefined);

  function namesOf(recipients: Recipient[]): string {
    const names = recipients.map((recipient) => {
      const choice = choices?.find(({ value }) => value === toChoice(recipient));
      if (!choice) return choices ? "someone not on your list" : "…";
      return choice.enabled ? choice.label : `${choice.label} (off)`;
    });
    return listed(names);
  }

  function item(rule: AlertRule): ReactNode {
    const { name, quietHours, escalation } = rule;
    const where = listed([...rule.groups, ...rule.sites.map(siteName)]) || "every site";
    const terms = [
      `At most ${rule.dailyCap} a day`,
      quietHours && `quiet ${quietHours.from} to ${quietHours.to}`,
      escalation &&
        `unanswered after ${formatDuration(escalation.afterMinutes * MINUTE)}: ${namesOf(escalation.recipients)}`,
    ];
    const actions = (
      <>
        <Button
          size="small"
          variant="quiet"
          aria-label={`Remove: ${name}`}
          onClick={() => setStep({ to: "remove", rule })}
        >
          Remove
        </Button>
        <Button size="small" aria-label={`Edit: ${name}`} onClick={() => setStep({ to: "edit", rule })}>
          Edit
        </Button>
      </>
    );
    return (
      <Item key={rule.id} title={name} badges={!rule.enabled && <Badge>Off</Badge>} actions={actions}>
        <span className="soft">
          {SEVERITY_CHOICES[rule.minSeverity]} at {where} go to {namesOf(rule.recipients)}.
        </span>
        <span className="small faint">{terms.filter(Boolean).join("; ")}.</span>
      </Item>
    );
  }

  return (
    <Card
      title="Who is told"
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setStep({ to: "edit" })}>
          Add a rule
        </Button>
      }
    >
      <Loaded query={query} height={80}>
        {(rules) =>
          rules.length > 0 ? (
            <>
              <UncoveredSites rules={rules} />
              <ItemList label="Rules">{rules.map(item)}</ItemList>
            </>
          ) : (
            <Empty icon={Split} title="No rules yet">
              A rule says who is sent which alerts. Without one, alerts show only in this dashboard.
            </Empty>
          )
        }
      </Loaded>
      {step?.to === "edit" && choices && <RuleDialog saved={step.rule} choices={choices} onClose={onClose} />}
      {step?.to === "remove" && (
        <ActionDialog
          title={`Remove ${step.rule.name}?`}
          submit="Remove"
          danger
          topics={["rules"]}
          act={() => api.delete(`/api/rules/${step.rule.id}`)}
          onClose={onClose}
        >
          <p>Its recipients will no longer be told about these alerts.</p>
        </ActionDialog>
      )}
    </Card>
  );
}

/** Only an administrator sees every rule, and so can be told that a site has none. */
function UncoveredSites({ rules }: { rules: AlertRule[] }): ReactNode {
  const isAdministrator = useCan()("admin");
  const fleet = useFleet().data ?? [];
  const inUse = rules.filter(({ enabled }) => enabled);
  if (!isAdministrator || inUse.some(({ sites, groups }) => sites.length + groups.length === 0)) return null;
  const uncovered = fleet.filter(
    ({ id, group }) => !inUse.some(({ sites, groups }) => sites.includes(id) || groups.includes(group ?? "")),
  );
  if (uncovered.length === 0) return null;
  return <Notice tone="warning">Nobody is told of alerts at {listed(uncovered.map(({ name }) => name))}.</Notice>;
}
