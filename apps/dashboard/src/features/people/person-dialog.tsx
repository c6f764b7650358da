import type { Invitation, ListedPerson } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, useCan } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { Checkbox, Grid, TextField } from "@/kit";
import { LanguageField } from "@/language/language-field";
import { ContactFields } from "./contact-fields";
import { GrantFields, type GrantLine, toGrants, toLines } from "./grant-fields";

interface PersonDialogProps {
  /** Absent for someone new. */
  person?: ListedPerson;
  onInvited: (invitation: Invitation) => void;
  onClose: () => void;
}

export function PersonDialog({ person, onInvited, onClose }: PersonDialogProps): ReactNode {
  const isAdministrator = useCan()("admin");
  const [name, setName] = useState(person?.name ?? "");
  const [username, setUsername] = useState(person?.username ?? "");
  const [contact, setContact] = useState(person?.contact ?? {});
  const [language, setLanguage] = useState(person?.language ?? null);
  const [administrator, setAdministrator] = useState(person?.administrator ?? false);
  const [lines, setLines] = useState<GrantLine[]>(
    person ? toLines(person.grants) : [{ key: 0, role: "operator", place: "" }],
  );
  const rolesOnly = person?.editable === false;

  async function save(): Promise<Invitation | undefined> {
    const grants = administrator && !rolesOnly ? [] : toGrants(lines);
    const input = { name, username, contact, language, administrator, grants };
    if (!person) return api.post<Invitation>("/api/people", input);
    if (rolesOnly) await api.put(`/api/people/${person.id}/grants`, { grants });
    else await api.put(`/api/people/${person.id}`, input);
    return undefined;
  }

  return (
    <ActionDialog
      title={person ? `Edit ${person.name}` : "Invite a person"}
      submit={person ? "Save" : "Make the invitation"}
      topics={["people", "session"]}
      act={save}
      onDone={(invitation) => (invitation ? onInvited(invitation) : onClose())}
      onClose={onClose}
    >
      {rolesOnly ? (
        <p className="soft">
          This person has access that you do not manage, so you can change only their roles at your sites.
        </p>
      ) : (
        <Grid min={200}>
          <TextField label="Name" required maxLength={100} value={name} onValue={setName} />
          <TextField
            label="Username"
            required
            autoCapitalize="none"
            autoComplete="off"
            value={username}
            onValue={setUsername}
          />
        </Grid>
      )}
      {isAdministrator && (
        <Checkbox
          label="Administrator"
          hint="Every site and every setting."
          checked={administrator}
          onValue={setAdministrator}
        />
      )}
      {(!administrator || rolesOnly) && <GrantFields lines={lines} onLines={setLines} />}
      {!rolesOnly && <LanguageField value={language} onValue={setLanguage} />}
      {!rolesOnly && <ContactFields contact={contact} onContact={setContact} saved={person} />}
    </ActionDialog>
  );
}
