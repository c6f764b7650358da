"use client";

import { type Session, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { api, enterDashboard, useAction } from "@/client";
import { Button, Card, ErrorNotice, Form, Page, TextField } from "@/kit";
import { DeviceLanguageField } from "@/language/language-field";
import { rememberLanguage } from "@/language/store";
import { OpenPage } from "@/shell/open-page";

export function SignInPage(): ReactNode {
  const [username, setUsername] = useState("");
  const [password, setPassword] = useState("");
  const signIn = useAction(async () => {
    const { person } = await api.post<Session>("/api/session", { username, password });
    if (person?.language) rememberLanguage(person.language);
    enterDashboard(new URLSearchParams(location.search).get("next"));
  });
  return (
    <OpenPage narrow>
      <Page title={t("Sign in")}>
        <Card>
          <Form method="post" onSubmit={() => signIn.mutate()}>
            <TextField
              label={t("Username")}
              autoComplete="username"
              autoCapitalize="none"
              spellCheck={false}
              required
              value={username}
              onValue={setUsername}
            />
            <TextField
              label={t("Password")}
              type="password"
              autoComplete="current-password"
              required
              value={password}
              onValue={setPassword}
            />
            <ErrorNotice error={signIn.error} />
            <Button type="submit" variant="primary" busy={signIn.isPending || signIn.isSuccess}>
              {t("Sign in")}
            </Button>
          </Form>
        </Card>
        <p className="small faint">
          {t(
            "Forgotten your password? Your manager can give you a reset link. On a new server or in the demo, open the link that was printed in the terminal.",
          )}
        </p>
        <DeviceLanguageField />
      </Page>
    </OpenPage>
  );
}
