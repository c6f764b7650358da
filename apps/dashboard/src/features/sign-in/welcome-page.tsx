"use client";

import { LANGUAGES, type LinkInfo, languageInUse, t } from "@headrace/protocol";
import { useQuery } from "@tanstack/react-query";
import { Unlink } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { api, enterDashboard, isUnreachable, useAction } from "@/client";
import { Button, ButtonLink, Card, Empty, ErrorNotice, Form, Loaded, Page, TextField } from "@/kit";
import { DeviceLanguageField } from "@/language/language-field";
import { OpenPage } from "@/shell/open-page";
import { NewPasswordField } from "./new-password-field";

function titleOf(link: LinkInfo | null | undefined): string {
  if (link?.purpose === "set-up") return t("Create the administrator");
  if (link?.purpose === "reset") return t("Choose a new password");
  return link?.name ? t("Welcome, {name}", { name: link.name }) : t("Welcome");
}

/** Null for a link that has signed its holder straight in. */
async function openLink(code: string): Promise<LinkInfo | null> {
  const link = await api.post<LinkInfo>("/api/links/describe", { code });
  if (link.purpose !== "sign-in") return link;
  await api.post("/api/links/use", { code });
  enterDashboard();
  return null;
}

/** Where every one-time link leads. Its code is in the fragment, which the browser sends to nobody. */
export function WelcomePage(): ReactNode {
  const [code, setCode] = useState<string>();
  useEffect(() => {
    const read = (): void => setCode(location.hash.slice(1));
    read();
    addEventListener("hashchange", read);
    return () => removeEventListener("hashchange", read);
  }, []);
  const link = useQuery({
    queryKey: ["link", code],
    queryFn: () => openLink(code ?? ""),
    enabled: code !== undefined,
    staleTime: Number.POSITIVE_INFINITY,
    retry: false,
  });

  return (
    <OpenPage narrow>
      <Page title={titleOf(link.data)}>
        <Card>
          {link.error && !isUnreachable(link.error) ? (
            <Empty
              icon={Unlink}
              title={t("This link does not work")}
              action={<ButtonLink href="/">{t("Go to Headrace")}</ButtonLink>}
            >
              {link.error.message}
            </Empty>
          ) : (
            <Loaded query={link}>
              {(info) => (info ? <AccountForm code={code ?? ""} link={info} /> : t("Signing in…"))}
            </Loaded>
          )}
        </Card>
        <DeviceLanguageField />
      </Page>
    </OpenPage>
  );
}

function AccountForm({ code, link }: { code: string; link: LinkInfo }): ReactNode {
  const isSetUp = link.purpose === "set-up";
  const [name, setName] = useState("");
  const [username, setUsername] = useState(link.username ?? "");
  const [password, setPassword] = useState("");
  const save = useAction(async () => {
    // English may only be the default, so it is not recorded as a choice.
    const language = LANGUAGES.find((one) => one !== "en" && one === languageInUse());
    await api.post("/api/links/use", { code, password, language, ...(isSetUp && { name, username }) });
    enterDashboard();
  });
  return (
    <Form onSubmit={() => save.mutate()}>
      {isSetUp && <TextField label={t("Your name")} autoComplete="name" required value={name} onValue={setName} />}
      <TextField
        label={t("Username")}
        hint={isSetUp ? t("A short name, an email address or a phone number.") : t("You will sign in with this.")}
        autoComplete="username"
        autoCapitalize="none"
        required
        readOnly={!isSetUp}
        value={username}
        onValue={setUsername}
      />
      <NewPasswordField value={password} onValue={setPassword} />
      <ErrorNotice error={save.error} />
      <Button type="submit" variant="primary" busy={save.isPending || save.isSuccess}>
        {t("Save and sign in")}
      </Button>
    </Form>
  );
}
