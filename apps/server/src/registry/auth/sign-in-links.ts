import { InputError, type Language, type LinkInfo, type LinkUse, t, worded } from "@headrace/protocol";
import { ConflictException, GoneException, Injectable, type OnApplicationBootstrap } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { newId } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { Directory, type PersonRecord } from "./directory";
import { Keyring } from "./keyring";
import { findLink, issueLink, type Link, spendLink } from "./links";
import { hashPassword } from "./passwords";

const DEMO_USERNAME = "demo";
const spent = (): Error => worded(GoneException, () => t("This link has been used or has expired. Ask for a new one."));

/** The one-time links that set up the server, take up an invitation, reset a password or open the demo. */
@Injectable()
export class SignInLinks implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly directory: Directory,
    private readonly keyring: Keyring,
    private readonly clock: Clock,
    private readonly settings: Settings,
    private readonly events: EventBus,
    private readonly cluster: Cluster,
  ) {}

  /** Until there is an administrator, each start prints a new link that creates one. In a cluster, each server's link works. */
  async onApplicationBootstrap(): Promise<void> {
    if (this.settings.demo || this.directory.administrators().length > 0) return;
    const link = { purpose: "set-up", personId: null, issuerId: null } as const;
    const { path } = await issueLink(this.database, link, this.clock.now(), { besideOthers: this.cluster.isShared });
    this.events.on("listening", () =>
      this.settings.announce(`Create the administrator with this one-time link: ${this.settings.publicUrl}${path}`),
    );
  }

  /** The path of a link that signs straight in, as an administrator who has no password. */
  async demo(): Promise<string> {
    const person =
      this.directory.withUsername(DEMO_USERNAME) ?? (await this.addAdministrator(DEMO_USERNAME, "Demo visitor", null));
    return (await this.issue({ purpose: "sign-in", personId: person.id, issuerId: null })).path;
  }

  issue(link: Link): Promise<{ path: string; expiresAt: number }> {
    return issueLink(this.database, link, this.clock.now());
  }

  async describe(code: string): Promise<LinkInfo> {
    const { purpose, personId } = await this.valid(code);
    const person = this.directory.find(personId);
    return { purpose, name: person?.name ?? null, username: person?.username ?? null };
  }

  /** Spends the link, and gives the person to sign in. A refused form leaves the link good. */
  async use({ code, name, username, password, language }: LinkUse): Promise<{ person: PersonRecord; link: Link }> {
    const link = await this.valid(code);
    const person = this.directory.find(link.personId);
    if (person && link.purpose === "sign-in") {
      await this.spend(code);
      return { person, link };
    }
    if (password === undefined) throw worded(InputError, () => t("Choose a password."));
    const passwordHash = await hashPassword(password);
    if (person) {
      await this.spend(code);
      await this.directory.change(person, { passwordHash, language: person.language ?? language ?? null });
      await this.keyring.revoke(this.keyring.of(person.id, "session"));
      return { person, link };
    }
    if (!name || !username) throw new InputError("Give the administrator's name and a username.");
    if (this.directory.withUsername(username)) throw new ConflictException(`The username ${username} is taken.`);
    await this.spend(code);
    return { person: await this.addAdministrator(username, name, passwordHash, language), link };
  }

  private async valid(code: string): Promise<Link> {
    const link = await findLink(this.database, code, this.clock.now());
    if (!link || !this.stillStands(link)) throw spent();
    return link;
  }

  private stillStands({ purpose, personId, issuerId }: Link): boolean {
    if (purpose === "set-up") return this.directory.administrators().length === 0;
    const person = this.directory.find(personId);
    if (!person) return false;
    if (issuerId === null) return true;
    // A manager who kept a link must not get in by it after its owner has been given more than the manager has.
    const issuer = this.directory.find(issuerId);
    return issuer !== undefined && this.directory.outranks(issuer, person);
  }

  private async spend(code: string): Promise<void> {
    if (!(await spendLink(this.database, code))) throw spent();
  }

  private async addAdministrator(
    username: string,
    name: string,
    passwordHash: string | null,
    language: Language | null = null,
  ): Promise<PersonRecord> {
    const account = { id: newId(), username, name, passwordHash, language, createdAt: this.clock.now() };
    const person = { ...account, contact: {}, administrator: true, grants: [] };
    await this.directory.add(person);
    return person;
  }
}
