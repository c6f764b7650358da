import { hostname } from "node:os";
import type { Kysely } from "kysely";
import { version } from "../../../../../package.json";
import type { Database } from "../database/database";
import { caughtUp } from "../database/follow";
import type { Clock } from "../runtime/clock";
import { type Calling, Cluster, type Holder, type ServerShare, type Work } from "../runtime/cluster";
import type { EventBus } from "../runtime/event-bus";
import type { Log } from "../runtime/log";
import type { Settings } from "../runtime/settings";
import { UnavailableError } from "../runtime/unavailable-error";
import { Admission, type StoreMarks } from "./admission";
import type { Bus } from "./bus";
import type { Handler } from "./callee";
import { type Call, Calls } from "./calls";
import { fleetSettings } from "./fleet-settings";
import { LeaseTable, leaseLost } from "./lease-table";
import { Leases, type Tenant } from "./leases";
import { describeServers } from "./servers";
import { LEAD, shareOf } from "./shares";

export interface Parts {
  serverId: string;
  fleetId: string;
  settings: Settings;
  marks: StoreMarks;
  db: Database;
  /** The leases have connections of their own, so that no slow query can delay a renewal. */
  leaseDb: Database;
  bus: Bus;
  clock: Clock;
  events: EventBus;
  log: Log;
  /** For tests: it holds no share, so all that it is asked goes to another server. */
  onlyForwards?: boolean;
}

/** Spans of time, as shares of the lease. A call outlasts a takeover; NATS may restart without one failing. */
const PATIENCE = { ofOwner: 2.5, ofEveryServer: 0.3, ofBus: 0.3 };
/** At a stop, readings that are with other servers get this long to be acknowledged. */
const LAST_CALLS_MS = 3000;
/** Tells the other servers to read the leases now, and not at their next turn. */
const MOVED = "moved";

/** One of several equal servers. PostgreSQL says which holds what, and NATS carries the calls between them. */
export class JoinedCluster extends Cluster {
  override readonly isShared = true;
  override readonly serverId: string;
  private readonly table: LeaseTable;
  private readonly leases: Leases;
  private readonly calls: Calls;
  private readonly admission: Admission;
  private readonly startedAt = Date.now();
  private members = new Set<string>();
  private holder: Holder | undefined;
  private isLeaving = false;
  private leadCount = 0;

  constructor(private readonly parts: Parts) {
    const { serverId, fleetId, settings, marks, leaseDb, bus, clock, log } = parts;
    super(clock);
    this.serverId = serverId;
    this.table = new LeaseTable(leaseDb, serverId, settings.leaseMs);
    this.leases = new Leases(this.table, serverId, settings.leaseMs, this.tenant(), log);
    this.calls = new Calls(
      bus,
      { serverId, isMember: (id) => this.members.has(id), outage: (call) => this.outage(call) },
      log,
    );
    const applicant = { serverId, settings, marks, fleetSettings: fleetSettings(settings, fleetId) };
    this.admission = new Admission(applicant, this.table, this.calls, async () => (await this.leases.read()).members);
    bus.listen(MOVED, () => this.leases.look());
  }

  override get leads(): boolean {
    return this.leases.serves(LEAD);
  }

  override get term(): number | undefined {
    return this.leases.lastServed(LEAD) ? this.leadCount : undefined;
  }

  override get isBusy(): boolean {
    return this.calls.isFull;
  }

  override get isVouchedFor(): boolean {
    return this.admission.isVouchedFor;
  }

  override get hasLease(): boolean {
    return this.leases.isValid && !this.isLeaving;
  }

  get figures(): { shares: number; callsSent: number; callsWaiting: number; failure: Error | undefined } {
    const { leases, calls } = this;
    return { shares: leases.count, callsSent: calls.sent, callsWaiting: calls.waiting, failure: leases.failure };
  }

  override holds(siteId: string): boolean {
    return this.leases.holds(shareOf(siteId));
  }

  override isHere(siteId: string): boolean {
    return this.leases.serves(shareOf(siteId));
  }

  override servers(siteIds: string[] = []): ServerShare[] {
    return describeServers(this.leases.roster, siteIds);
  }

  override async fence<Tables>(transaction: Kysely<Tables>, leases: string[] | "lead"): Promise<void> {
    const shares = leases === "lead" ? [LEAD] : [...new Set(leases.map(shareOf))];
    if (!shares.every((share) => this.leases.holds(share))) throw leaseLost();
    if (shares.length > 0) await this.table.fence(transaction, shares);
  }

  override atOwner<Args extends [siteId: string, ...rest: unknown[]], Result>(
    name: string,
    work: Work<Args, Result>,
    { once, patient, otherwise }: Calling<Args, Result> = {},
  ): Work<Args, Result> {
    this.calls.handle(name, { work, accepts: ([siteId]) => this.isHere(siteId as string) } as Handler);
    const patienceMs = patient ? Infinity : PATIENCE.ofOwner * this.parts.settings.leaseMs;
    return (...args) => {
      const share = shareOf(args[0]);
      if (this.leases.serves(share)) return work(...args);
      const answer = this.calls.call({ name, args, locate: () => this.holderOf(share), patienceMs, once });
      // The caller may go on to read what the owner has changed.
      const seen = once ? answer.then(async (result) => (await caughtUp(this.parts.db)) ?? result) : answer;
      if (!otherwise) return seen as Promise<Result>;
      return (seen as Promise<Result>).catch(
        (error) => (error instanceof UnavailableError ? otherwise(...args) : undefined) ?? Promise.reject(error),
      );
    };
  }

  override atServer<Args extends unknown[], Result>(
    name: string,
    work: Work<Args, Result>,
  ): Work<[serverId: string, ...Args], Result | undefined> {
    this.calls.handle(name, { work, accepts: () => true } as Handler);
    const patienceMs = PATIENCE.ofOwner * this.parts.settings.leaseMs;
    return async (serverId, ...args) => {
      if (serverId === this.serverId) return work(...args);
      if (!this.members.has(serverId)) return undefined;
      return (await this.calls.call({ name, args, locate: () => serverId, patienceMs, once: true })) as Result;
    };
  }

  override atEveryServer<Args extends unknown[], Result>(name: string, work: Work<Args, Result>): Work<Args, Result[]> {
    this.calls.handle(name, { work, accepts: () => true } as Handler);
    const patienceMs = PATIENCE.ofEveryServer * this.parts.settings.leaseMs;
    return async (...args) => {
      const others = this.leases.roster.members.filter(({ id, on_bus }) => id !== this.serverId && on_bus);
      const call = { name, args, patienceMs, once: true, needsNoLease: true };
      const asked = others.map(({ id }) => this.calls.call({ ...call, locate: () => id }));
      const [own, answers] = await Promise.all([work(...args), Promise.allSettled(asked)]);
      return [own, ...answers.flatMap((answer) => (answer.status === "fulfilled" ? [answer.value as Result] : []))];
    };
  }

  override async join(holder: Holder): Promise<void> {
    this.holder = holder;
  }

  /** Throws unless this server is the equal of those that run. Call it before the server changes any record. */
  async apply(): Promise<void> {
    await this.admission.sponsor();
  }

  /** Call it once the server is ready for sites. */
  async start(): Promise<void> {
    await this.parts.bus.flush();
    await this.leases.start();
  }

  /** Saves its sites and gives them to the others, while it still takes and forwards readings. */
  async handOver(): Promise<void> {
    this.isLeaving = true;
    try {
      await this.leases.handOver();
    } finally {
      await this.calls.settle(this.members.size > 1 ? LAST_CALLS_MS : 0);
    }
  }

  async leave(): Promise<void> {
    await this.calls.close();
    await this.leases.leave();
  }

  private holderOf(share: number): string | undefined {
    if (this.leases.serves(share)) return this.serverId;
    const holder = this.leases.roster.holders[share];
    return holder === null || holder === this.serverId ? undefined : holder;
  }

  private isOffBus(): boolean {
    const { bus, settings } = this.parts;
    return performance.now() - (bus.downSince ?? Infinity) > PATIENCE.ofBus * settings.leaseMs;
  }

  private outage({ needsNoLease }: Call): UnavailableError | undefined {
    if (this.isOffBus()) return new UnavailableError("The other servers cannot be reached now; try again later.");
    if (needsNoLease || this.leases.isValid) return undefined;
    return new UnavailableError("The database cannot be used now; try again later.");
  }

  private tenant(): Tenant {
    const { settings, db, bus, events } = this.parts;
    const among = (shares: Set<number>) => (siteId: string) => shares.has(shareOf(siteId));
    return {
      standing: () => ({
        name: `${hostname()}:${settings.port}`,
        version,
        started_at: this.startedAt,
        on_bus: Number(!this.isOffBus()),
        is_leaving: Number(this.isLeaving || this.parts.onlyForwards === true),
      }),
      sponsor: () => this.admission.sponsor(),
      take: async (shares) => {
        // The last holder's changes must be in memory before this one acts on them.
        await caughtUp(db);
        if (shares.has(LEAD)) this.leadCount++;
        await this.holder?.take(among(shares));
      },
      release: async (shares, maySave) => this.holder?.release(among(shares), maySave),
      changed: (byThisServer) => {
        if (byThisServer) bus.send(MOVED, null);
        const before = this.members;
        this.members = new Set(this.leases.roster.members.map(({ id }) => id));
        this.admission.noteMembers(this.members);
        if ([...before].some((id) => !this.members.has(id))) events.emitHere("deaf");
        this.calls.sweep();
      },
    };
  }
}
