import {
  type Contact,
  type Grant,
  type Language,
  type Permission,
  roleAllows,
  SITE_ROLES,
  type SiteRole,
} from "@headrace/protocol";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { follow } from "../../platform/database/follow";
import type { Tables } from "../../platform/database/schema";
import type { Principal } from "../../platform/http/principal";
import { EventBus } from "../../platform/runtime/event-bus";
import { SitesService } from "../sites/sites.service";

export interface PersonRecord {
  id: string;
  username: string;
  name: string;
  contact: Contact;
  language: Language | null;
  administrator: boolean;
  grants: Grant[];
  /** Null until the invitation is taken up. */
  passwordHash: string | null;
  createdAt: number;
}

export type Place = { site: string } | { group: string };

const strength = (role: SiteRole | undefined): number => (role ? SITE_ROLES.indexOf(role) : -1);

/** Everyone and their grants. They are kept in memory, since access is checked for each live message. */
@Injectable()
export class Directory implements OnModuleInit {
  private readonly people = new Map<string, PersonRecord>();

  constructor(
    private readonly database: Database,
    private readonly sites: SitesService,
    private readonly events: EventBus,
  ) {}

  onModuleInit(): Promise<void> {
    return follow(this.database, "people", {
      by: "id",
      orderBy: "created_at",
      held: () => this.people.keys(),
      apply: (id, [row]) => {
        // In place, since a request that is under way may hold the record.
        if (row) this.people.set(id, Object.assign(this.people.get(id) ?? {}, fromRow(row)));
        else this.people.delete(id);
        this.events.emitHere("access.changed");
      },
    });
  }

  list(): PersonRecord[] {
    return [...this.people.values()];
  }

  find(id: string | null | undefined): PersonRecord | undefined {
    return id ? this.people.get(id) : undefined;
  }

  withUsername(username: string): PersonRecord | undefined {
    return this.list().find((person) => person.username === username);
  }

  /** The administrators who can sign in. */
  administrators(): PersonRecord[] {
    return this.list().filter((person) => person.administrator && person.passwordHash !== null);
  }

  /** The strongest role that the person's grants give at the site, directly or through its group. */
  roleAt(person: PersonRecord, siteId: string): SiteRole | undefined {
    const group = this.sites.find(siteId)?.group;
    let best: SiteRole | undefined;
    for (const grant of person.grants) {
      const applies = "site" in grant ? grant.site === siteId : grant.group === group;
      if (applies && strength(grant.role) > strength(best)) best = grant.role;
    }
    return best;
  }

  allows(personId: string, permission: Permission, siteId?: string): boolean {
    const person = this.people.get(personId);
    if (!person) return false;
    if (person.administrator || permission === "signed-in") return true;
    if (siteId !== undefined) return roleAllows(this.roleAt(person, siteId), permission);
    // Someone with no sites yet gets empty lists, not refusals.
    return permission === "site:read" || person.grants.some(({ role }) => roleAllows(role, permission));
  }

  /** Whether the manager's own role reaches all that the grant does, now and as its group grows. */
  private manages(manager: PersonRecord, grant: Place): boolean {
    if (manager.administrator) return true;
    if ("site" in grant) return this.roleAt(manager, grant.site) === "manager";
    return manager.grants.some((own) => own.role === "manager" && "group" in own && own.group === grant.group);
  }

  /** Whether the caller has a manager's permission throughout a site or a group. */
  reaches(caller: Principal, permission: "people:manage" | "site:manage", place: Place): boolean {
    if (caller.can("admin")) return true;
    if ("site" in place) return caller.can(permission, place.site);
    const manager = this.find(caller.personId);
    return manager !== undefined && caller.can(permission) && caller.onlySites === null && this.manages(manager, place);
  }

  /** Whether the manager would gain nothing by taking over the person's account. */
  outranks(manager: PersonRecord, person: PersonRecord): boolean {
    if (manager.administrator) return true;
    if (person.administrator || person.grants.length === 0) return false;
    return person.grants.every((grant) => this.manages(manager, grant));
  }

  async add(person: PersonRecord): Promise<void> {
    await this.database.insertInto("people").values(toRow(person)).execute();
    this.people.set(person.id, person);
  }

  /** Changes only the given fields, so that a slow password change cannot bring back grants withdrawn meanwhile. */
  async change(person: PersonRecord, changes: Partial<Omit<PersonRecord, "id">>): Promise<void> {
    const before = { ...person };
    Object.assign(person, changes);
    try {
      await this.database
        .updateTable("people")
        .set(changedColumns(before, person))
        .where("id", "=", person.id)
        .execute();
    } catch (error) {
      Object.assign(person, before);
      throw error;
    }
    this.events.emit("access.changed");
  }

  async remove(id: string): Promise<void> {
    await this.database.deleteFrom("people").where("id", "=", id).execute();
    this.people.delete(id);
    this.events.emit("access.changed");
  }
}

function fromRow(row: Tables["people"]): PersonRecord {
  return {
    id: row.id,
    username: row.username,
    name: row.name,
    contact: JSON.parse(row.contact),
    language: row.language as Language | null,
    administrator: row.administrator === 1,
    grants: JSON.parse(row.grants),
    passwordHash: row.password_hash,
    createdAt: row.created_at,
  };
}

/** Only these are written, since another server may have changed the others meanwhile. */
function changedColumns(before: PersonRecord, after: PersonRecord): Partial<Tables["people"]> {
  const old: Record<string, unknown> = toRow(before);
  return Object.fromEntries(
    Object.entries(toRow(after)).filter(([name, value]) => name === "id" || value !== old[name]),
  );
}

function toRow(person: PersonRecord): Tables["people"] {
  return {
    id: person.id,
    username: person.username,
    name: person.name,
    contact: JSON.stringify(person.contact),
    language: person.language,
    administrator: Number(person.administrator),
    grants: JSON.stringify(person.grants),
    password_hash: person.passwordHash,
    created_at: person.createdAt,
  };
}
