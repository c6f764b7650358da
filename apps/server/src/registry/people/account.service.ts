import {
  type ApiToken,
  type BrowserSession,
  DAY,
  InputError,
  type Language,
  type NewApiToken,
  type Person,
  type Profile,
  type TokenInput,
} from "@headrace/protocol";
import { ForbiddenException, Injectable, NotFoundException } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { Directory, type PersonRecord } from "../auth/directory";
import { type Credential, Keyring } from "../auth/keyring";
import { toPerson } from "../auth/sessions.service";

const MOST_TOKENS_A_PERSON = 50;

function toApiToken({ id, label, scopes, sites, createdAt, lastUsedAt, expiresAt }: Credential): ApiToken {
  return {
    id,
    name: label,
    scopes: scopes ?? [],
    sites,
    createdAt: isoTime(createdAt),
    lastUsedAt: isoTime(lastUsedAt),
    expiresAt: isoTime(expiresAt),
  };
}

/** A person's own profile, sessions and API tokens. */
@Injectable()
export class AccountService {
  constructor(
    private readonly directory: Directory,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
  ) {}

  /** Only a session will do, or a narrow token could make itself a wider one. */
  owner(caller: Principal): PersonRecord {
    const person = caller.kind === "session" ? this.directory.find(caller.personId) : undefined;
    if (!person) throw new ForbiddenException("A token cannot manage an account. Sign in to do this.");
    return person;
  }

  async changeProfile(caller: Principal, profile: Profile | { language: Language | null }): Promise<Person> {
    const person = this.owner(caller);
    await this.directory.change(person, profile);
    return toPerson(person);
  }

  sessions(caller: Principal): BrowserSession[] {
    return this.keyring.of(this.owner(caller).id, "session").map((session) => ({
      id: session.id,
      current: session.id === caller.credentialId,
      createdAt: isoTime(session.createdAt),
      lastUsedAt: isoTime(session.lastUsedAt ?? session.createdAt),
      address: session.address ?? "",
      userAgent: session.label,
    }));
  }

  tokens(caller: Principal): ApiToken[] {
    return this.keyring.of(this.owner(caller).id, "token").map(toApiToken);
  }

  async addToken(caller: Principal, { name, scopes, sites, expiresInDays }: TokenInput): Promise<NewApiToken> {
    if (this.tokens(caller).length >= MOST_TOKENS_A_PERSON) {
      throw new InputError(`A person may hold ${MOST_TOKENS_A_PERSON} tokens. Revoke one first.`);
    }
    for (const scope of scopes) caller.require(scope);
    for (const site of sites ?? []) caller.require("site:read", site);
    const { credential, secret } = await this.keyring.issue({
      kind: "token",
      personId: this.owner(caller).id,
      label: name,
      address: null,
      scopes,
      sites,
      expiresAt: expiresInDays === null ? null : this.clock.now() + expiresInDays * DAY,
    });
    return { ...toApiToken(credential), token: secret };
  }

  async revoke(caller: Principal, kind: Credential["kind"], id: string): Promise<Credential> {
    const credential = this.keyring.of(this.owner(caller).id, kind).find((held) => held.id === id);
    if (!credential) throw new NotFoundException(`You have no such ${kind}.`);
    await this.keyring.revoke([credential]);
    return credential;
  }
}
