import type { Log } from "../runtime/log";
import { serially } from "../runtime/serially";
import type { LeaseTable, Member, Roster, Standing } from "./lease-table";
import { LEAD } from "./shares";
import { quotaOf } from "./spread";

/** What the leases need of their server. */
export interface Tenant {
  standing(): Standing & Pick<Member, "version" | "started_at">;
  /** A member that this server may join; undefined if there is none. It throws if it may not. */
  sponsor(): Promise<string | undefined>;
  take(shares: Set<number>): Promise<void>;
  release(shares: Set<number>, maySave: boolean): Promise<void>;
  /** The roster, or what this server holds, may have changed. `byThisServer` means that the others should look too. */
  changed(byThisServer: boolean): void;
}

/** The server stops a little before the others may evict it, in case its clock runs slow. */
const SAFE_SHARE_OF_LEASE = 0.9;
const tickMs = (leaseMs: number): number => Math.min(1000, leaseMs / 10);
/** An outage of PostgreSQL or NATS ends for each server at its own moment. Nothing moves until it has had time to. */
export const settlingMs = (leaseMs: number): number => 2.5 * tickMs(leaseMs);
/** An eighth of the fleet. Its sites wait while they move, so no more move at once. */
const SHARES_AT_ONCE = 32;

/** Keeps this server's leases alive, and takes and gives up shares until it holds its part of the fleet. */
export class Leases {
  roster: Roster = { members: [], holders: [] };
  /** Why the shares could not be balanced the last time. */
  failure: Error | undefined;
  /** Those whose state it may write, and of those the ones that are loaded and are not being given up. */
  private readonly held = new Set<number>();
  private readonly served = new Set<number>();
  /** By both clocks, since the monotonic one stands still while a machine is suspended. */
  private validUntil = { uptime: 0, wall: 0 };
  private steadySince: number | undefined;
  private overQuotaSince: number | undefined;
  private isMember = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly renew = serially(() => this.renewOnce());
  private readonly balance = serially(() => this.balanceOnce());

  constructor(
    private readonly table: LeaseTable,
    private readonly serverId: string,
    private readonly leaseMs: number,
    private readonly tenant: Tenant,
    private readonly log: Log,
  ) {}

  get isValid(): boolean {
    return performance.now() < this.validUntil.uptime && Date.now() < this.validUntil.wall;
  }

  /** The shares that it serves, as far as it knows. */
  get count(): number {
    return this.served.size - Number(this.served.has(LEAD));
  }

  holds(share: number): boolean {
    return this.held.has(share) && this.isValid;
  }

  serves(share: number): boolean {
    return this.served.has(share) && this.isValid;
  }

  /** True also while PostgreSQL cannot say whether it still does. */
  lastServed(share: number): boolean {
    return this.served.has(share);
  }

  async start(): Promise<void> {
    // Renewals have their own turn, so that loading many sites cannot delay them.
    this.timer = setInterval(() => void this.renew().then(() => this.look()), tickMs(this.leaseMs)).unref();
    await this.balance();
  }

  look(): void {
    if (!this.timer) return;
    this.balance().then(
      () => {
        this.failure = undefined;
      },
      (err) => {
        if (!this.failure) this.log.warn({ err }, "the sites cannot be spread over the servers now");
        this.failure = err;
      },
    );
  }

  async read(): Promise<Roster> {
    this.roster = await this.table.roster();
    this.tenant.changed(false);
    return this.roster;
  }

  /** Call it once `standing` says that the server is leaving. It keeps the lead until `leave`. */
  async handOver(): Promise<void> {
    await this.renew();
    await this.balance();
  }

  async leave(): Promise<void> {
    if (!this.timer) return;
    clearInterval(this.timer);
    this.timer = undefined;
    await Promise.allSettled([this.renew(), this.balance()]);
    await this.drop([...this.held], false);
    await this.table.leave();
    this.tenant.changed(true);
  }

  private async renewOnce(): Promise<void> {
    if (!this.isMember) return;
    const until = this.deadline();
    const { name, on_bus, is_leaving } = this.tenant.standing();
    try {
      if (await this.table.renew({ name, on_bus, is_leaving })) {
        if (!this.isValid) this.steadySince = undefined;
        this.steadySince ??= performance.now();
        this.validUntil = until;
        return;
      }
      this.log.warn("this server was silent for too long, and the others have taken its sites");
      this.validUntil = { uptime: 0, wall: 0 };
      this.isMember = false;
    } catch {
      // The database's session reports the outage. The lease runs out by itself.
      this.steadySince = undefined;
    }
  }

  private deadline(): { uptime: number; wall: number } {
    const ms = this.leaseMs * SAFE_SHARE_OF_LEASE;
    return { uptime: performance.now() + ms, wall: Date.now() + ms };
  }

  private async balanceOnce(): Promise<void> {
    if (!this.timer) return;
    if (!this.isMember) await this.enter();
    await this.read();
    if (!this.isValid) return;
    await this.evictLate();
    // These differ only after a statement whose answer was lost, or a load that failed.
    const own = this.leasesOf(this.serverId);
    const lost = [...this.held].filter((share) => !own.includes(share));
    await this.drop(lost, false);
    await this.load(own.filter((share) => !this.held.has(share)));
    await this.shed();
    await this.fill();
  }

  /** All that an evicted server holds in memory is out of date. */
  private async enter(): Promise<void> {
    await this.drop([...this.held], false);
    while (!this.isMember) {
      const sponsor = await this.tenant.sponsor();
      const until = this.deadline();
      if (!(await this.table.enter(this.tenant.standing(), sponsor))) continue;
      this.validUntil = until;
      this.steadySince = performance.now();
      this.isMember = true;
    }
    this.tenant.changed(true);
  }

  private leasesOf(holder: string | null): number[] {
    return this.roster.holders.flatMap((id, share) => (id === holder ? share : []));
  }

  private hasSettled(since: number | undefined): boolean {
    return since !== undefined && performance.now() - since >= settlingMs(this.leaseMs);
  }

  private async evictLate(): Promise<void> {
    if (!this.hasSettled(this.steadySince)) return;
    const { members } = this.roster;
    const among = new Set(members.map(({ name }) => name)).size;
    for (const late of members.filter(({ id, isLate }) => isLate && id !== this.serverId)) {
      if (!(await this.table.evict(late, among).catch(() => false))) continue;
      this.log.warn({ server: late.name }, "a server has fallen silent; its sites go to the others");
      this.tenant.changed(true);
      await this.read();
    }
  }

  private async shed(): Promise<void> {
    const isLeaving = this.tenant.standing().is_leaving === 1;
    const quota = isLeaving ? 0 : quotaOf(this.serverId, this.roster);
    const excess = [...this.served].filter((share) => share !== LEAD).slice(quota);
    if (quota === 0 && !isLeaving && this.served.has(LEAD)) excess.push(LEAD);
    this.overQuotaSince = excess.length > 0 ? (this.overQuotaSince ?? performance.now()) : undefined;
    if (!isLeaving && !this.hasSettled(this.overQuotaSince)) return;
    while (excess.length > 0) {
      const shares = excess.splice(0, SHARES_AT_ONCE);
      await this.drop(shares, true);
      await this.table.free(shares);
      this.tenant.changed(true);
    }
  }

  private async fill(): Promise<void> {
    const quota = quotaOf(this.serverId, this.roster);
    const free = this.leasesOf(null);
    if (quota === 0) return;
    if (free.includes(LEAD)) await this.load(await this.table.claim([LEAD], 1));
    const shares = free.filter((share) => share !== LEAD);
    while (shares.length > 0 && this.count < quota && !this.tenant.standing().is_leaving) {
      const claimed = await this.table.claim(shares, Math.min(SHARES_AT_ONCE, quota - this.count));
      if (claimed.length === 0) return;
      await this.load(claimed);
    }
  }

  private async load(shares: number[]): Promise<void> {
    if (shares.length === 0) return;
    for (const share of shares) this.held.add(share);
    try {
      await this.tenant.take(new Set(shares));
    } catch (error) {
      await this.drop(shares, false);
      throw error;
    }
    for (const share of shares) this.served.add(share);
    this.tenant.changed(true);
  }

  /** A save that fails loses nothing: the next owner finds the same results from the readings. */
  private async drop(shares: number[], maySave: boolean): Promise<void> {
    if (shares.length === 0) return;
    for (const share of shares) this.served.delete(share);
    if (!maySave) for (const share of shares) this.held.delete(share);
    await this.tenant
      .release(new Set(shares), maySave)
      .catch((err) => this.log.warn({ err }, "sites were given up without being saved"));
    for (const share of shares) this.held.delete(share);
  }
}
