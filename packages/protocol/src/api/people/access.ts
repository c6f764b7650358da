import { msg } from "@headrace/languages";
import { z } from "zod";
import { ID_PATTERN } from "../../channels";
import { SITE_ROLES } from "./roles";

export const identifierSchema = z.string().regex(ID_PATTERN, "must be up to 64 letters, digits, - and _");

/** Text that goes into lists, mail headers and messages, where a line break or control character has no place. */
export function oneLineSchema(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, msg("must not be empty"))
    .max(longest)
    .refine((text) => !/[\p{Cc}\u2028\u2029]/u.test(text), msg("must be one line of text"));
}

export const grantSchema = z.union([
  z.strictObject({ role: z.enum(SITE_ROLES), site: identifierSchema }),
  z.strictObject({ role: z.enum(SITE_ROLES), group: oneLineSchema(100) }),
]);
export type Grant = z.infer<typeof grantSchema>;

/** `?site=` with nothing after it means every site, as it does when left out. */
export const siteFilterSchema = z
  .string()
  .max(64)
  .transform((site) => site || undefined)
  .optional();
