import { LANGUAGES, msg } from "@headrace/languages";
import { z } from "zod";
import { grantSchema, oneLineSchema } from "./access";

/** Many operators have no mailbox, so a plain name or a phone number does as well as an email address. */
export const usernameSchema = z
  .string()
  .trim()
  .toLowerCase()
  .regex(
    /^[a-z0-9+][a-z0-9@._+-]{1,253}$/,
    msg("must be a short name, an email address or a phone number, with no spaces"),
  );

export const emailAddressSchema = z.email(msg("must be an email address")).max(254);

/** Where a person's messages go. Each is an address within a channel that an administrator set up, never a URL. */
export const contactSchema = z.strictObject({
  email: emailAddressSchema.optional(),
  phone: z
    .string()
    .regex(/^\+[1-9]\d{6,14}$/, msg("must have the country code and no spaces, such as +2348012345678"))
    .optional(),
  telegram: z
    .string()
    .regex(/^(-?\d{1,20}|@\w{4,32})$/, msg("must be a numeric chat id or a channel's @name"))
    .optional(),
  ntfy: z
    .string()
    .regex(/^[\w-]{1,64}$/, msg("must be a topic of up to 64 letters, digits, - and _"))
    .optional(),
});
export type Contact = z.infer<typeof contactSchema>;

export const languageSchema = z.enum(LANGUAGES);

export const personInputSchema = z.strictObject({
  username: usernameSchema,
  name: oneLineSchema(100),
  contact: contactSchema.default({}),
  /** Left as it is when absent. */
  language: languageSchema.nullable().optional(),
  administrator: z.boolean().default(false),
  grants: z.array(grantSchema).max(1000).default([]),
});
export type PersonInput = z.infer<typeof personInputSchema>;

export const personSchema = z.object({
  id: z.string(),
  username: z.string(),
  name: z.string(),
  contact: contactSchema,
  /** Null until one is chosen. Pages then follow the browser, and messages the site. */
  language: languageSchema.nullable(),
  administrator: z.boolean(),
  grants: z.array(grantSchema),
  /** Invited until a password is set. An invited person can already be sent alerts. */
  state: z.enum(["invited", "active"]),
  createdAt: z.iso.datetime(),
});
export type Person = z.infer<typeof personSchema>;

/** `editable` is false for someone who also has access that the caller does not manage. */
export const listedPersonSchema = personSchema.extend({ editable: z.boolean() });
export type ListedPerson = z.infer<typeof listedPersonSchema>;

export const grantsInputSchema = z.strictObject({ grants: z.array(grantSchema).max(1000) });

export const invitationSchema = z.object({
  person: personSchema,
  /** The one-time link, to be put after the server's address. */
  path: z.string(),
  expiresAt: z.iso.datetime(),
});
export type Invitation = z.infer<typeof invitationSchema>;
