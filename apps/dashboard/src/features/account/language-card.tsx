import { type Language, type Person, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { api, useAction } from "@/client";
import { Card, ErrorNotice, Stack } from "@/kit";
import { LanguageField } from "@/language/language-field";

export function LanguageCard({ person }: { person: Person }): ReactNode {
  const save = useAction((language: Language) => api.put("/api/account/language", { language }), "session");
  return (
    <Card title={t("Your language")} subtitle={t("For these pages, and for the messages that you are sent.")}>
      <Stack>
        <LanguageField value={save.isPending ? save.variables : person.language} onValue={save.mutate} />
        <ErrorNotice error={save.error} />
      </Stack>
    </Card>
  );
}
