import { type ReactNode, useMemo, useState } from "react";
import { SelectField, TextField } from "@/kit";
import type { FieldSpec } from "./field-spec";
import { QuantityField } from "./quantity-field";

export interface ControlProps {
  label: string;
  hint?: string;
  error?: string;
  value: string | number | undefined;
  onValue: (value: string | number | undefined) => void;
}

/** It keeps the text as typed, since "6." or "-" is no number yet and would otherwise vanish under the finger. */
function NumberField({ value, onValue, ...rest }: ControlProps): ReactNode {
  const [typed, setTyped] = useState("");
  const read = (text: string) => (text.trim() === "" ? undefined : Number.isFinite(Number(text)) ? Number(text) : text);
  function change(text: string): void {
    setTyped(text);
    onValue(read(text));
  }
  return (
    <TextField {...rest} autoComplete="off" value={read(typed) === value ? typed : (value ?? "")} onValue={change} />
  );
}

function ZoneField({ value = "", ...rest }: ControlProps): ReactNode {
  const zones = useMemo(
    () => [...new Set([...Intl.supportedValuesOf("timeZone"), "UTC", String(value)])].sort(),
    [value],
  );
  return <SelectField {...rest} options={zones} value={value} />;
}

export function Control({ spec, ...props }: ControlProps & { spec: FieldSpec }): ReactNode {
  const { value = "", onValue } = props;
  if (spec.kind === "quantity") return <QuantityField {...props} dimension={spec.dimension} units={spec.units} />;
  if (spec.kind === "number") return <NumberField {...props} />;
  if (spec.kind === "timezone") return <ZoneField {...props} />;
  if (spec.kind !== "choice")
    return (
      <TextField
        {...props}
        type={spec.kind === "date" ? "date" : "text"}
        value={value}
        onValue={(text) => onValue(text || undefined)}
      />
    );
  const isListed = spec.options.some(
    (option) => (typeof option === "string" ? option : option.value) === String(value),
  );
  return (
    <SelectField
      {...props}
      options={isListed ? spec.options : [String(value), ...spec.options]}
      value={value}
      onValue={(picked) => onValue((spec.isNumeric ? Number(picked) : picked) || undefined)}
    />
  );
}
