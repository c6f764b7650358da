import type { Contact } from "@headrace/protocol";
import type { ReactNode } from "react";
import { FieldGroup } from "@/features/forms/field-group";
import { Grid, TextField } from "@/kit";

export const CONTACT_FIELDS: Record<keyof Contact, { label: string; type: string; placeholder?: string }> = {
  phone: { label: "Phone, for SMS", type: "tel", placeholder: "+234…" },
  email: { label: "Email", type: "email" },
  telegram: { label: "Telegram chat id", type: "text" },
  ntfy: { label: "ntfy topic", type: "text" },
};

export function ContactFields({
  contact,
  onContact,
}: {
  contact: Contact;
  onContact: (contact: Contact) => void;
}): ReactNode {
  return (
    <FieldGroup legend="Where alerts can be sent (optional)">
      <Grid min={200} gap={10}>
        {Object.entries(CONTACT_FIELDS).map(([name, field]) => (
          <TextField
            key={name}
            {...field}
            autoCapitalize="none"
            value={contact[name as keyof Contact] ?? ""}
            // Phone numbers are often pasted with spaces, and no address has any.
            onValue={(value) => onContact({ ...contact, [name]: value.replace(/\s/g, "") || undefined })}
          />
        ))}
      </Grid>
    </FieldGroup>
  );
}
