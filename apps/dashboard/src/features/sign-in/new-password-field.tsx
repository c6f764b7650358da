import { SHORTEST_PASSWORD, t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Checkbox, TextField } from "@/kit";

export function NewPasswordField({ value, onValue }: { value: string; onValue: (value: string) => void }): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <>
      <TextField
        label={t("New password")}
        hint={t("Use at least {count} characters. A few words make a good password.", { count: SHORTEST_PASSWORD })}
        type={shown ? "text" : "password"}
        autoComplete="new-password"
        autoCapitalize="none"
        minLength={SHORTEST_PASSWORD}
        required
        value={value}
        onValue={onValue}
      />
      <Checkbox label={t("Show it")} checked={shown} onValue={setShown} />
    </>
  );
}
