import { formatDateTime, type Invitation, type ListedPerson } from "@headrace/protocol";
import { UserPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, useApi, useSession } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Item, ItemList } from "@/features/forms/item-list";
import { usePlaces } from "@/features/forms/places";
import { SecretDialog } from "@/features/forms/secret-dialog";
import { Badge, Button, Card, Loaded, TextField } from "@/kit";
import { ROLE_LABELS } from "./grant-fields";
import { PersonDialog } from "./person-dialog";

const FEW_PEOPLE = 10;
const MOST_SHOWN = 100;

type Step =
  | { to: "edit"; person?: ListedPerson }
  | { to: "link" | "sign-out" | "remove"; person: ListedPerson }
  | { to: "show"; invitation: Invitation };

export function PeopleList(): ReactNode {
  const query = useApi<ListedPerson[]>("people", "/api/people");
  const ownId = useSession().person?.id;
  const { siteName } = usePlaces();
  const [search, setSearch] = useState("");
  const [step, setStep] = useState<Step>();

  function accessOf({ administrator, grants }: ListedPerson): string {
    if (administrator) return "Administrator";
    const roles = grants.map(
      (grant) => `${ROLE_LABELS[grant.role]} of ${"site" in grant ? siteName(grant.site) : `the group ${grant.group}`}`,
    );
    return roles.join(" · ") || "No sites";
  }

  function item(person: ListedPerson): ReactNode {
    const button = (to: "edit" | "link" | "sign-out" | "remove", words: string): ReactNode => (
      <Button
        size="small"
        variant={to === "edit" ? "secondary" : "quiet"}
        aria-label={`${words}: ${person.name}`}
        onClick={() => setStep({ to, person })}
      >
        {words}
      </Button>
    );
    const isOwn = person.id === ownId;
    const isTheirsToManage = person.editable && !isOwn;
    return (
      <Item
        key={person.id}
        title={person.name}
        badges={isOwn ? <Badge>You</Badge> : person.state === "invited" && <Badge tone="info">Invited</Badge>}
        actions={
          <>
            {isTheirsToManage && button("link", person.state === "invited" ? "New link" : "Reset link")}
            {isTheirsToManage && person.state === "active" && button("sign-out", "Sign out")}
            {isTheirsToManage && button("remove", "Remove")}
            {button("edit", "Edit")}
          </>
        }
      >
        <span className="soft">{accessOf(person)}</span>
        <span className="small faint">
          {[person.username, person.contact.phone, person.contact.email].filter(Boolean).join(" · ")}
        </span>
      </Item>
    );
  }

  const matches = (person: ListedPerson): boolean =>
    `${person.name} ${person.username} ${accessOf(person)}`.toLowerCase().includes(search.trim().toLowerCase());
  return (
    <Card
      title="Who has access"
      actions={
        <Button variant="primary" icon={UserPlus} onClick={() => setStep({ to: "edit" })}>
          Invite a person
        </Button>
      }
    >
      <Loaded query={query}>
        {(people) => {
          const found = search ? people.filter(matches) : people;
          return (
            <>
              {people.length > FEW_PEOPLE && (
                <TextField
                  label="Search people"
                  hideLabel
                  type="search"
                  placeholder="Name, role or site"
                  value={search}
                  onValue={setSearch}
                />
              )}
              <ItemList label="People">{found.slice(0, MOST_SHOWN).map(item)}</ItemList>
              {found.length === 0 && <p className="soft">Nobody matches.</p>}
              {found.length > MOST_SHOWN && (
                <p className="small faint">Search to see the other {found.length - MOST_SHOWN}.</p>
              )}
            </>
          );
        }}
      </Loaded>
      {step && <StepDialog step={step} onStep={setStep} />}
    </Card>
  );
}

function StepDialog({ step, onStep }: { step: Step; onStep: (step?: Step) => void }): ReactNode {
  const onClose = (): void => onStep(undefined);
  const show = (invitation: Invitation): void => onStep({ to: "show", invitation });
  if (step.to === "edit") return <PersonDialog person={step.person} onInvited={show} onClose={onClose} />;
  if (step.to === "show") {
    const { person, path, expiresAt } = step.invitation;
    return (
      <SecretDialog title={`A link for ${person.name}`} secrets={{ Link: location.origin + path }} onClose={onClose}>
        Send it only to {person.name}. Anyone who opens it can set the password. It works once, until{" "}
        {formatDateTime(expiresAt)}.
      </SecretDialog>
    );
  }
  const { id, name } = step.person;
  const path = `/api/people/${id}`;
  const shared = { topics: ["people"], onClose };
  if (step.to === "link") {
    return (
      <ActionDialog
        title={`A new link for ${name}?`}
        submit="Make the link"
        act={() => api.post<Invitation>(`${path}/link`)}
        onDone={show}
        {...shared}
      >
        <p>It lets them choose a password. Any earlier link stops working.</p>
      </ActionDialog>
    );
  }
  if (step.to === "sign-out") {
    return (
      <ActionDialog
        title={`Sign ${name} out everywhere?`}
        submit="Sign out"
        danger
        act={() => api.delete(`${path}/sessions`)}
        {...shared}
      >
        <p>All their sessions and API tokens end now. Their password still works.</p>
      </ActionDialog>
    );
  }
  return (
    <ActionDialog title={`Remove ${name}?`} submit="Remove" danger act={() => api.delete(path)} {...shared}>
      <p>They lose access now and get no more alerts. Their entries in logbooks and the audit log are kept.</p>
    </ActionDialog>
  );
}
