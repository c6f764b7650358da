import { type Contact, msg, t } from "@headrace/protocol";
import { type Dispatch, type ReactNode, type SetStateAction, useCallback } from "react";
import { FieldGroup } from "@/features/forms/field-group";
import { Grid, TextField } from "@/kit";
import { TelegramJoin } from "./telegram-join";

export const CONTACT_FIELDS: Record<keyof Contact, { label: string; type: string; placeholder?: string }> = {
  phone: { label: msg("Phone, for SMS"), type: "tel", placeholder: "+234…" },
  email: { label: msg("Email"), type: "email" },
  telegram: { label: msg("Telegram chat id"), type: "text" },
  ntfy: { label: msg("ntfy topic"), type: "text" },
};

const TYPED = ["phone", "email", "ntfy"] as const;

interface ContactFieldsProps {
  contact: Contact;
  onContact: Dispatch<SetStateAction<Contact>>;
  /** The person as they are saved. Someone new can join Telegram only after that. */
  saved?: { id: string; contact: Contact };
  isOwn?: boolean;
}

export function ContactFields({ contact, onContact, saved, isOwn }: ContactFieldsProps): ReactNode {
  const onChat = useCallback((telegram?: string) => onContact((before) => ({ ...before, telegram })), [onContact]);
  const isLeaving = saved?.contact.telegram !== undefined && contact.telegram === undefined;
  return (
    <FieldGroup legend={t("Where alerts can be sent (optional)")}>
      <Grid min={200} gap={10}>
        {TYPED.map((name) => (
          <TextField
            key={name}
            {...CONTACT_FIELDS[name]}
            label={t(CONTACT_FIELDS[name].label)}
            autoCapitalize="none"
            value={contact[name] ?? ""}
            // Phone numbers are often pasted with spaces, and no address has any.
            onValue={(value) => onContact({ ...contact, [name]: value.replace(/\s/g, "") || undefined })}
          />
        ))}
      </Grid>
      {isLeaving && <p className="small soft">{t("Messages to Telegram stop when you save.")}</p>}
      {saved && !isLeaving && (
        <TelegramJoin person={isOwn ? undefined : saved.id} chat={contact.telegram} onChat={onChat} />
      )}
    </FieldGroup>
  );
}
