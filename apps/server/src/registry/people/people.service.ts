import { type Grant, InputError, type Invitation, type ListedPerson, type PersonInput } from "@headrace/protocol";
import { ConflictException, ForbiddenException, Injectable, NotFoundException } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { newId } from "../../platform/runtime/secrets";
import { Directory, type PersonRecord } from "../auth/directory";
import { Keyring } from "../auth/keyring";
import { toPerson } from "../auth/sessions.service";
import { SignInLinks } from "../auth/sign-in-links";
import { SitesService } from "../sites/sites.service";

const MOST_PEOPLE = 20_000;

const placeOf = (grant: Grant): string => ("site" in grant ? `site ${grant.site}` : `group ${grant.group}`);

/** For the audit log: `amina: operator of site hill`. */
export function describeAccess(person: Pick<PersonRecord, "username" | "administrator" | "grants">): string {
  const roles = person.grants.map((grant) => `${grant.role} of ${placeOf(grant)}`).join(", ");
  return `${person.username}: ${person.administrator ? "administrator" : roles || "no sites"}`;
}

/** Administrators manage everyone. A manager sees, gives and takes roles only where they are manager themselves. */
@Injectable()
export class PeopleService {
  constructor(
    private readonly directory: Directory,
    private readonly keyring: Keyring,
    private readonly links: SignInLinks,
    private readonly sites: SitesService,
    private readonly clock: Clock,
  ) {}

  list(caller: Principal): ListedPerson[] {
    const people = this.directory.list().filter((person) => this.canSee(caller, person));
    return people.map((person) => this.view(caller, person)).sort((a, b) => a.name.localeCompare(b.name));
  }

  async invite(caller: Principal, input: PersonInput): Promise<Invitation> {
    this.checkAccount(caller, input);
    if (input.grants.length === 0 && !caller.can("admin")) throw new InputError("Give a role at one of your sites.");
    if (this.directory.list().length >= MOST_PEOPLE)
      throw new InputError(`A server holds ${MOST_PEOPLE} people at most.`);
    const person = {
      ...input,
      language: input.language ?? null,
      id: newId(),
      passwordHash: null,
      createdAt: this.clock.now(),
    };
    await this.directory.add(person);
    return this.newLink(caller, person.id);
  }

  /** A fresh invitation or, for someone who has a password, a reset link. */
  async newLink(caller: Principal, id: string): Promise<Invitation> {
    const person = this.editable(caller, id);
    const purpose = person.passwordHash === null ? "invitation" : "reset";
    const { path, expiresAt } = await this.links.issue({ purpose, personId: id, issuerId: caller.personId ?? null });
    return { person: toPerson(person), path, expiresAt: isoTime(expiresAt) };
  }

  async change(caller: Principal, id: string, input: PersonInput): Promise<ListedPerson> {
    const person = this.editable(caller, id);
    this.checkAccount(caller, input, person);
    if (!input.administrator) this.keepAnAdministrator(person);
    await this.directory.change(person, input);
    return this.view(caller, person);
  }

  /** Replaces the roles that the caller manages, and leaves the person's others. */
  async setGrants(caller: Principal, id: string, grants: Grant[]): Promise<ListedPerson> {
    const person = this.visible(caller, id);
    this.checkGrants(caller, grants);
    const others = person.grants.filter((grant) => !this.manages(caller, grant));
    await this.directory.change(person, { grants: [...others, ...grants] });
    return this.view(caller, person);
  }

  /** Ends every session and token of the person's, as for a lost phone. */
  async signOut(caller: Principal, id: string): Promise<PersonRecord> {
    const person = this.editable(caller, id);
    await this.keyring.revokeAll(id);
    return person;
  }

  async remove(caller: Principal, id: string): Promise<PersonRecord> {
    const person = this.editable(caller, id);
    this.keepAnAdministrator(person);
    await this.directory.remove(id);
    await this.keyring.revokeAll(id);
    return person;
  }

  private manages(caller: Principal, grant: Grant): boolean {
    return this.directory.reaches(caller, "people:manage", grant);
  }

  private canSee(caller: Principal, person: PersonRecord): boolean {
    if (caller.can("admin") || person.id === caller.personId) return true;
    return person.grants.some((grant) => this.manages(caller, grant));
  }

  private canEdit(caller: Principal, { administrator, grants }: PersonRecord): boolean {
    if (caller.can("admin")) return true;
    return !administrator && grants.length > 0 && grants.every((grant) => this.manages(caller, grant));
  }

  private view(caller: Principal, person: PersonRecord): ListedPerson {
    const grants = person.grants.filter((grant) => this.manages(caller, grant));
    return { ...toPerson(person), grants, editable: this.canEdit(caller, person) };
  }

  private visible(caller: Principal, id: string): PersonRecord {
    const person = this.directory.find(id);
    if (!person || !this.canSee(caller, person)) throw new NotFoundException("There is no such person at your sites.");
    return person;
  }

  /** The person, if the caller may change their account. */
  editable(caller: Principal, id: string): PersonRecord {
    const person = this.visible(caller, id);
    if (this.canEdit(caller, person)) return person;
    throw new ForbiddenException(`${person.name} has access that you do not manage. Ask an administrator.`);
  }

  private checkAccount(caller: Principal, input: PersonInput, person?: PersonRecord): void {
    if (input.administrator) caller.require("admin");
    this.checkGrants(caller, input.grants);
    const holder = this.directory.withUsername(input.username);
    if (holder && holder !== person) throw new ConflictException(`The username ${input.username} is taken.`);
  }

  private checkGrants(caller: Principal, grants: Grant[]): void {
    for (const grant of grants) {
      if (!this.manages(caller, grant)) throw new ForbiddenException(`You are not a manager of ${placeOf(grant)}.`);
      if ("site" in grant && !this.sites.find(grant.site)) {
        throw new InputError(`There is no site "${grant.site}". Add the site first, then give roles there.`);
      }
    }
  }

  private keepAnAdministrator(leaving: PersonRecord): void {
    const administrators = this.directory.administrators();
    if (administrators.length === 1 && administrators[0] === leaving) {
      throw new ConflictException(`${leaving.name} is the only administrator. Make someone else one first.`);
    }
  }
}
