import { type Kysely, sql } from "kysely";
import type { Database } from "../database/database";
import { LOCKS } from "../database/postgres/locks";
import type { Tables } from "../database/schema";
import { UnavailableError } from "../runtime/unavailable-error";
import { noteLost } from "./lost-servers";
import { LEAD } from "./shares";

export type Member = Tables["cluster_servers"] & { isLate: boolean };

export interface Roster {
  /** Oldest first. */
  members: Member[];
  /** The id of each lease's holder, by share. */
  holders: (string | null)[];
}

export type Standing = Pick<Member, "name" | "on_bus" | "is_leaving">;

/** All leases go by this one clock, so the servers' own need not agree. */
const NOW = sql<number>`(extract(epoch from clock_timestamp()) * 1000)::bigint`;

export async function readRoster(db: Database): Promise<Roster> {
  const servers = db.selectFrom("cluster_servers").selectAll().select(sql<boolean>`expires_at < ${NOW}`.as("isLate"));
  const members = await servers.orderBy("started_at").orderBy("id").execute();
  const leases = await db.selectFrom("cluster_leases").select("server_id").orderBy("share").execute();
  return { members, holders: leases.map(({ server_id }) => server_id) };
}

/**
 * One server's statements on the leases. PostgreSQL's row locks decide every race: a renewal and an eviction want the
 * same row of `cluster_servers`, and a fenced write and a change of holder the same row of `cluster_leases`.
 */
export class LeaseTable {
  constructor(
    private readonly db: Database,
    private readonly serverId: string,
    private readonly leaseMs: number,
  ) {}

  /** False if there are other members and the sponsor is not one, so that no two strangers enter at the same moment. */
  enter(facts: Standing & Pick<Member, "version" | "started_at">, sponsor: string | undefined): Promise<boolean> {
    return this.db.transaction().execute(async (transaction) => {
      await sql`select pg_advisory_xact_lock(${LOCKS.entry})`.execute(transaction);
      const others = await transaction
        .selectFrom("cluster_servers")
        .select("id")
        .where("id", "!=", this.serverId)
        .execute();
      if (others.length > 0 && !others.some(({ id }) => id === sponsor)) return false;
      const shares = sql`insert into cluster_leases (share) select generate_series(0, ${sql.lit(LEAD)})
        where not exists (select from cluster_leases)`;
      await shares.execute(transaction);
      await transaction
        .insertInto("cluster_servers")
        .values({ ...facts, id: this.serverId, expires_at: this.expiry() })
        .onConflict((conflict) => conflict.column("id").doUpdateSet({ expires_at: this.expiry() }))
        .execute();
      return true;
    });
  }

  /** False if the server has been evicted. A late renewal counts, since until then no other server has its leases. */
  async renew(standing: Standing): Promise<boolean> {
    const update = this.db.updateTable("cluster_servers").set({ ...standing, expires_at: this.expiry() });
    return (await update.where("id", "=", this.serverId).executeTakeFirstOrThrow()).numUpdatedRows > 0n;
  }

  roster(): Promise<Roster> {
    return readRoster(this.db);
  }

  /** Frees a late server's leases. It fails while one of that server's fenced writes is still open. */
  async evict({ id, name }: Member, among: number): Promise<boolean> {
    return this.db.transaction().execute(async (transaction) => {
      await sql`set local lock_timeout = 500`.execute(transaction);
      const late = transaction.deleteFrom("cluster_servers").where("id", "=", id).where("expires_at", "<", NOW);
      const isEvicted = (await late.executeTakeFirstOrThrow()).numDeletedRows > 0n;
      if (isEvicted) await noteLost(transaction, name, among);
      return isEvicted;
    });
  }

  /** Takes up to so many of the leases that are free, and gives those that it got. */
  async claim(among: number[], most: number): Promise<number[]> {
    const free = this.db.selectFrom("cluster_leases").select("share").where("share", "in", among);
    const rows = await this.db
      .with("free", () => free.where("server_id", "is", null).orderBy("share").limit(most).forUpdate().skipLocked())
      .updateTable("cluster_leases")
      .from("free")
      .set({ server_id: this.serverId })
      .whereRef("cluster_leases.share", "=", "free.share")
      .returning("cluster_leases.share")
      .execute();
    return rows.map(({ share }) => share);
  }

  async free(shares: number[]): Promise<void> {
    const own = this.db.updateTable("cluster_leases").where("server_id", "=", this.serverId);
    await own.where("share", "in", shares).set({ server_id: null }).execute();
  }

  async leave(): Promise<void> {
    await this.db.deleteFrom("cluster_servers").where("id", "=", this.serverId).execute();
  }

  /** Locks the leases, so that none can change hands before the transaction ends. */
  async fence<Any>(transaction: Kysely<Any>, shares: number[]): Promise<void> {
    const own = sql`select share from cluster_leases
      where server_id = ${this.serverId} and share = any(${shares}) order by share for share`;
    if ((await own.execute(transaction)).rows.length < shares.length) throw leaseLost();
  }

  private expiry() {
    return sql<number>`${NOW} + ${Math.round(this.leaseMs)}`;
  }
}

export const leaseLost = (): Error => new UnavailableError("The work has moved to another server; try again.");
