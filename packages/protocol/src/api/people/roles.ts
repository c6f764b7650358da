// No zod here: every page of the dashboard loads this file.
import type { Session } from "./account";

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

/** Whether to offer an action at a site or, with no site, anywhere. The server checks again. */
export function sessionCan(session: Session | undefined, permission: Permission, site?: string): boolean {
  if (permission === "public") return true;
  if (!session) return false;
  if (session.administrator || permission === "signed-in") return true;
  if (site === undefined) return Object.values(session.roles).some((role) => roleAllows(role, permission));
  return Object.hasOwn(session.roles, site) && roleAllows(session.roles[site], permission);
}

export const SHORTEST_PASSWORD = 10;
