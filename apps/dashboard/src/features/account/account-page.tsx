"use client";

import { type Person, t } from "@headrace/protocol";
import { KeyRound, LogOut } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, signOut, useAction, useSession } from "@/client";
import { ActionDialog } from "@/features/forms/action-dialog";
import { ContactFields } from "@/features/people/contact-fields";
import { NewPasswordField } from "@/features/sign-in/new-password-field";
import { Button, Card, ErrorNotice, Form, Notice, Page, Row, TextField } from "@/kit";
import { LanguageCard } from "./language-card";
import { keepingPush } from "./push";
import { PushCard } from "./push-card";
import { Sessions } from "./sessions";
import { Tokens } from "./tokens";

export function AccountPage(): ReactNode {
  const { person } = useSession();
  const [password, setPassword] = useState<"changing" | "changed">();
  const actions = (
    <>
      {person?.state === "active" && (
        <Button icon={KeyRound} onClick={() => setPassword("changing")}>
          {t("Change password")}
        </Button>
      )}
      <Button icon={LogOut} onClick={signOut}>
        {t("Sign out")}
      </Button>
    </>
  );
  return (
    <Page
      title={t("Your account")}
      subtitle={person && t("Signed in as {username}", { username: person.username })}
      actions={actions}
      narrow
    >
      {password === "changed" && (
        <Notice tone="good">{t("Your password is changed, and your other sessions have ended.")}</Notice>
      )}
      {password === "changing" && (
        <PasswordDialog onDone={() => setPassword("changed")} onClose={() => setPassword(undefined)} />
      )}
      {person && (
        <>
          <LanguageCard person={person} />
          <Profile person={person} />
          <PushCard />
          <Sessions />
          <Tokens />
        </>
      )}
    </Page>
  );
}

function Profile({ person }: { person: Person }): ReactNode {
  const [name, setName] = useState(person.name);
  const [contact, setContact] = useState(person.contact);
  const save = useAction(() => api.put("/api/account", { name, contact }), "session", "people");
  return (
    <Card title={t("Name and addresses")}>
      <Form onSubmit={() => save.mutate()} onChange={() => save.reset()}>
        <TextField label={t("Name")} required maxLength={100} autoComplete="name" value={name} onValue={setName} />
        <ContactFields contact={contact} onContact={setContact} saved={person} isOwn />
        <ErrorNotice error={save.error} />
        <Row>
          <Button type="submit" variant="primary" busy={save.isPending}>
            {t("Save")}
          </Button>
          <span role="status" className="small soft">
            {save.isSuccess && t("Saved.")}
          </span>
        </Row>
      </Form>
    </Card>
  );
}

function PasswordDialog({ onDone, onClose }: { onDone: () => void; onClose: () => void }): ReactNode {
  const [current, setCurrent] = useState("");
  const [password, setPassword] = useState("");
  const act = () => keepingPush(() => api.put("/api/account/password", { current, password }));
  return (
    <ActionDialog
      title={t("Change your password")}
      submit={t("Change")}
      topics={["sessions", "push"]}
      {...{ act, onDone, onClose }}
    >
      <TextField
        label={t("Current password")}
        type="password"
        autoComplete="current-password"
        required
        value={current}
        onValue={setCurrent}
      />
      <NewPasswordField value={password} onValue={setPassword} />
    </ActionDialog>
  );
}
