import { formatDuration, InputError, type Person, type Session, type SiteRole, t, worded } from "@headrace/protocol";
import { HttpException, HttpStatus, Injectable, UnauthorizedException } from "@nestjs/common";
import { serialize } from "cookie";
import type { FastifyReply } from "fastify";
import { Database } from "../../platform/database/database";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { Settings } from "../../platform/runtime/settings";
import { SitesService } from "../sites/sites.service";
import { Authenticator } from "./authenticator";
import { Directory, type PersonRecord } from "./directory";
import { Keyring, SESSION_LIFE_MS } from "./keyring";
import { dropLinks } from "./links";
import { hashPassword, verifyPassword } from "./passwords";
import { SharedSignInLimiter } from "./shared-sign-in-limiter";
import { SignInLimiter, WINDOW_MS } from "./sign-in-limiter";

/** Past this many, signing in ends the oldest. */
const MOST_SESSIONS_A_PERSON = 50;

class TooManyTries extends HttpException {
  constructor(message: string) {
    super(message, HttpStatus.TOO_MANY_REQUESTS);
  }
}

export function toPerson(person: PersonRecord): Person {
  const { id, username, name, contact, language, administrator, grants } = person;
  const state = person.passwordHash === null ? "invited" : "active";
  return {
    id,
    username,
    name,
    contact,
    language,
    administrator,
    grants,
    state,
    createdAt: isoTime(person.createdAt),
  };
}

/** Signing in and out, and the cookie that carries a session. */
@Injectable()
export class SessionsService {
  private readonly limiter: SignInLimiter | SharedSignInLimiter;

  constructor(
    private readonly database: Database,
    private readonly directory: Directory,
    private readonly keyring: Keyring,
    private readonly authenticator: Authenticator,
    private readonly sites: SitesService,
    private readonly settings: Settings,
    private readonly clock: Clock,
    cluster: Cluster,
  ) {
    const shared = cluster.isShared ? new SharedSignInLimiter(database) : undefined;
    this.limiter = shared ?? new SignInLimiter();
    if (shared) cluster.every(WINDOW_MS, () => shared.prune(clock.now()));
  }

  async signIn(username: string, password: string, reply: FastifyReply): Promise<PersonRecord> {
    const person = await this.checkPassword(username, password, reply);
    if (!person) throw worded(UnauthorizedException, () => t("The username or the password is wrong."));
    await this.open(person, reply);
    return person;
  }

  async open(person: PersonRecord, reply: FastifyReply): Promise<void> {
    const { secret } = await this.keyring.issue({
      kind: "session",
      personId: person.id,
      label: (reply.request.headers["user-agent"] ?? "").slice(0, 300),
      address: reply.request.ip,
      scopes: null,
      sites: null,
      expiresAt: this.clock.now() + SESSION_LIFE_MS,
    });
    await this.keyring.revoke(this.keyring.of(person.id, "session").slice(0, -MOST_SESSIONS_A_PERSON));
    this.setCookie(reply, secret, SESSION_LIFE_MS);
  }

  async signOut({ personId = "", credentialId }: Principal, reply: FastifyReply): Promise<void> {
    await this.keyring.revoke(this.keyring.of(personId, "session").filter(({ id }) => id === credentialId));
    this.setCookie(reply, "", 0);
  }

  /** Ends every other session and any reset link, in case someone else had the old password. */
  async changePassword(person: PersonRecord, current: string, password: string, reply: FastifyReply): Promise<void> {
    if (!(await this.checkPassword(person.username, current, reply))) {
      throw worded(InputError, () =>
        t("The present password is wrong. If it is forgotten, ask a manager for a reset link."),
      );
    }
    await this.directory.change(person, { passwordHash: await hashPassword(password) });
    await dropLinks(this.database, person.id);
    await this.keyring.revoke(this.keyring.of(person.id, "session"));
    await this.open(person, reply);
  }

  describe(person: PersonRecord | undefined, name = person?.name ?? ""): Session {
    if (!person) return { name, person: null, administrator: true, roles: {} };
    const roles: [string, SiteRole][] = [];
    for (const { id } of person.administrator ? [] : this.sites.list()) {
      const role = this.directory.roleAt(person, id);
      if (role) roles.push([id, role]);
    }
    return { name, person: toPerson(person), administrator: person.administrator, roles: Object.fromEntries(roles) };
  }

  private async checkPassword(
    username: string,
    password: string,
    reply: FastifyReply,
  ): Promise<PersonRecord | undefined> {
    const wait = await this.limiter.attempt(username, reply.request.ip, this.clock.now());
    if (wait > 0) {
      reply.header("retry-after", Math.ceil(wait / 1000));
      throw worded(TooManyTries, () =>
        t("Too many wrong passwords. Try again in {duration}.", { duration: formatDuration(wait) }),
      );
    }
    const person = this.directory.withUsername(username);
    const hash = person?.passwordHash;
    // The password may have been reset while it was being checked.
    if (!(await verifyPassword(password, hash)) || person?.passwordHash !== hash) return undefined;
    await this.limiter.succeeded(username, reply.request.ip);
    return person;
  }

  private setCookie(reply: FastifyReply, value: string, lifeMs: number): void {
    const { protocol, headers } = reply.request;
    const secure = protocol === "https" || (headers.origin ?? this.settings.publicUrl)?.startsWith("https:");
    // Lax, so that the link in an alert's message opens signed in. Changing requests have their origin checked.
    const options = { httpOnly: true, sameSite: "lax", path: "/", maxAge: lifeMs / 1000, secure } as const;
    reply.header("set-cookie", serialize(this.authenticator.cookieName, value, options));
  }
}
