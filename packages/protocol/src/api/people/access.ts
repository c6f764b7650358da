import { z } from "zod";
import { ID_PATTERN } from "../../channels";

/** What a route or a subscription asks of its caller. */
export const PERMISSIONS = [
  "public",
  "signed-in",
  "site:read",
  "readings:write",
  "site:operate",
  "site:manage",
  "people:manage",
  "admin",
] as const;
export type Permission = (typeof PERMISSIONS)[number];

/** The roles that are granted for a site or a group of sites, weakest first. An administrator needs no grant. */
export const SITE_ROLES = ["viewer", "operator", "manager"] as const;
export type SiteRole = (typeof SITE_ROLES)[number];

const ROLE_PERMISSIONS: Record<SiteRole, readonly Permission[]> = {
  viewer: ["site:read"],
  operator: ["site:read", "readings:write", "site:operate"],
  manager: ["site:read", "readings:write", "site:operate", "site:manage", "people:manage"],
};

export function roleAllows(role: SiteRole | undefined, permission: Permission): boolean {
  return role !== undefined && ROLE_PERMISSIONS[role].includes(permission);
}

/** The permissions to which an API token can be narrowed. */
export const TOKEN_SCOPES = [
  "site:read",
  "readings:write",
  "site:operate",
  "site:manage",
  "people:manage",
  "admin",
] as const satisfies Permission[];
export type TokenScope = (typeof TOKEN_SCOPES)[number];

export const identifierSchema = z.string().regex(ID_PATTERN, "must be up to 64 letters, digits, - and _");

/** Text that goes into lists, mail headers and messages, where a line break or control character has no place. */
export function oneLineSchema(longest: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, "must not be empty")
    .max(longest)
    .refine((text) => !/[\p{Cc}\u2028\u2029]/u.test(text), "must be one line of text");
}

export const grantSchema = z.union([
  z.strictObject({ role: z.enum(SITE_ROLES), site: identifierSchema }),
  z.strictObject({ role: z.enum(SITE_ROLES), group: identifierSchema }),
]);
export type Grant = z.infer<typeof grantSchema>;

export const groupInputSchema = z.strictObject({
  name: oneLineSchema(100),
  sites: z.array(identifierSchema).max(20_000),
});
export type GroupInput = z.infer<typeof groupInputSchema>;

export const groupSchema = z.object({ id: z.string(), name: z.string(), sites: z.array(z.string()) });
export type Group = z.infer<typeof groupSchema>;
