import { type Language, msg, type Permission, t, worded } from "@headrace/protocol";
import { ForbiddenException } from "@nestjs/common";

const REFUSALS: Partial<Record<Permission, string>> = {
  "site:read": msg("You have no access to this site. Its manager can give you a role there."),
  "readings:write": msg("Sending readings takes the operator's role at the site, or one of its own devices."),
  "site:operate": msg("This takes the operator's role at the site."),
  "site:manage": msg("This takes the manager's role at the site."),
  "people:manage": msg("This takes the manager's role."),
  admin: msg("Only an administrator can do this."),
};

export interface Identity {
  kind: "session" | "token" | "admin-token" | "device" | "link";
  name: string;
  personId?: string;
  /** The id of the session or API token, or the device's username. */
  credentialId?: string;
  /** The sites to which an API token is narrowed. */
  onlySites?: string[] | null;
  /** Of a person who is signed in. A program that holds their token names its own. */
  language?: Language | null;
}

/** Whoever is calling. Its answers follow the present grants, so an open socket may keep it and ask again. */
export class Principal {
  readonly kind: Identity["kind"];
  readonly name: string;
  readonly personId: string | undefined;
  readonly credentialId: string | undefined;
  readonly onlySites: string[] | null;
  readonly language: Language | null;

  constructor(
    identity: Identity,
    private readonly allows: (permission: Permission, site?: string) => boolean,
  ) {
    this.kind = identity.kind;
    this.name = identity.name;
    this.personId = identity.personId;
    this.credentialId = identity.credentialId;
    this.onlySites = identity.onlySites ?? null;
    this.language = identity.language ?? null;
  }

  /** Whether the caller has the permission at the site or, with no site given, at any. */
  can(permission: Permission, site?: string): boolean {
    return permission === "public" || this.allows(permission, site);
  }

  /** The ids of those sites at which the caller has the permission. */
  among(sites: readonly { id: string }[], permission: Permission): string[] {
    return sites.filter(({ id }) => this.can(permission, id)).map(({ id }) => id);
  }

  require(permission: Permission, site?: string): void {
    if (this.can(permission, site)) return;
    const scopeHint = this.kind === "token" ? ` An API token also needs the scope ${permission}.` : "";
    throw worded(
      ForbiddenException,
      () => t(REFUSALS[permission] ?? msg("These credentials cannot do this.")) + scopeHint,
    );
  }
}
