import { z } from "zod";
import { identifierSchema, oneLineSchema } from "./access";
import { contactSchema, languageSchema, personSchema, usernameSchema } from "./people";
import { SHORTEST_PASSWORD, SITE_ROLES, TOKEN_SCOPES } from "./roles";

const LONGEST_PASSWORD = 200;

const passwordSchema = z
  .string()
  .min(SHORTEST_PASSWORD, `must be at least ${SHORTEST_PASSWORD} characters; a few words make a good one`)
  .max(LONGEST_PASSWORD);

export const signInSchema = z.strictObject({
  username: z.string().trim().toLowerCase().max(254),
  password: z.string().max(LONGEST_PASSWORD),
});

/** Who is calling, and what they may do. */
export const sessionSchema = z.object({
  name: z.string(),
  /** Null for `HEADRACE_ADMIN_TOKEN`. */
  person: personSchema.nullable(),
  administrator: z.boolean(),
  /** The strongest role at each site, with groups resolved. Empty for an administrator. */
  roles: z.record(z.string(), z.enum(SITE_ROLES)),
});
export type Session = z.infer<typeof sessionSchema>;

const LINK_PURPOSES = ["set-up", "invitation", "reset", "sign-in"] as const;
export type LinkPurpose = (typeof LINK_PURPOSES)[number];

export const linkCodeSchema = z.strictObject({ code: z.string().max(200) });

export const linkInfoSchema = z.object({
  purpose: z.enum(LINK_PURPOSES),
  name: z.string().nullable(),
  username: z.string().nullable(),
});
export type LinkInfo = z.infer<typeof linkInfoSchema>;

/** Set-up needs every field, an invitation or a reset the password, and a sign-in link only the code. */
export const linkUseSchema = linkCodeSchema.extend({
  name: oneLineSchema(100).optional(),
  username: usernameSchema.optional(),
  password: passwordSchema.optional(),
  /** Becomes the person's language, if they have none yet. */
  language: languageSchema.optional(),
});
export type LinkUse = z.infer<typeof linkUseSchema>;

export const profileSchema = z.strictObject({ name: oneLineSchema(100), contact: contactSchema });
export type Profile = z.infer<typeof profileSchema>;

export const languageChoiceSchema = z.strictObject({ language: languageSchema.nullable() });

export const passwordChangeSchema = z.strictObject({
  current: z.string().max(LONGEST_PASSWORD),
  password: passwordSchema,
});

export const browserSessionSchema = z.object({
  id: z.string(),
  current: z.boolean(),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime(),
  address: z.string(),
  userAgent: z.string(),
});
export type BrowserSession = z.infer<typeof browserSessionSchema>;

export const tokenInputSchema = z.strictObject({
  name: oneLineSchema(100),
  scopes: z.array(z.enum(TOKEN_SCOPES)).min(1).max(TOKEN_SCOPES.length),
  /** Null for every site that the owner can reach. */
  sites: z.array(identifierSchema).min(1).max(1000).nullable().default(null),
  expiresInDays: z.int().min(1).max(3650).nullable().default(null),
});
export type TokenInput = z.infer<typeof tokenInputSchema>;

export const apiTokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  scopes: z.array(z.enum(TOKEN_SCOPES)),
  sites: z.array(z.string()).nullable(),
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable(),
  expiresAt: z.iso.datetime().nullable(),
});
export type ApiToken = z.infer<typeof apiTokenSchema>;

/** The secret is given once, and only its hash is kept. */
export const newApiTokenSchema = apiTokenSchema.extend({ token: z.string() });
export type NewApiToken = z.infer<typeof newApiTokenSchema>;
