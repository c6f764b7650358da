import { SHORTEST_PASSWORD } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Checkbox, TextField } from "@/kit";

export function NewPasswordField({ value, onValue }: { value: string; onValue: (value: string) => void }): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <>
      <TextField
        label="New password"
        hint={`At least ${SHORTEST_PASSWORD} characters. A few words make a good one.`}
        type={shown ? "text" : "password"}
        autoComplete="new-password"
        autoCapitalize="none"
        minLength={SHORTEST_PASSWORD}
        required
        value={value}
        onValue={onValue}
      />
      <Checkbox label="Show it" checked={shown} onValue={setShown} />
    </>
  );
}
