import { Injectable } from "@nestjs/common";
import { expressionBuilder, sql, type Transaction } from "kysely";
import { Database } from "../../platform/database/database";
import type { Tables } from "../../platform/database/schema";
import { Cluster } from "../../platform/runtime/cluster";
import { GroupCommit } from "../../platform/runtime/group-commit";
import { END_OF_TIME, type RollupChange, RollupsRepository } from "../../records/rollups/rollups.repository";
import type { BaselineReset, TaughtCondition } from "./guidance";
import type { Hole } from "./holes";
import type { Checkpoint } from "./judge";

/**
 * A checkpoint is `provisional` until its replay has handed over its alerts, and `outdated` once something before it has
 * changed. An outdated one is never replayed from, but it is the best that is left of readings that the store has lost.
 */
const STANDINGS = { confirmed: 0, provisional: 1, outdated: 2 } as const;
export type Standing = keyof typeof STANDINGS;

export type SiteRow = Omit<Tables["site_tracks"], "site_id">;

/** What to save for one site, all or nothing, in this order. */
export interface Save {
  siteId: string;
  /** Replaces the resets at or after its time. */
  reset?: BaselineReset;
  /** Replaces any from the same alert. */
  known?: TaughtCondition;
  /** Marks the checkpoints at or after this time as outdated. */
  outdateFrom?: number;
  checkpoints?: Checkpoint[];
  /** Of those checkpoints; confirmed by default. */
  standing?: Standing;
  /** Confirms the provisional checkpoints. */
  confirm?: boolean;
  /** Drops the checkpoints that are no longer needed by an analysis that has come this far. */
  tidy?: { judgedUntil: number; expiredUntil: number };
  /** Drops the outdated checkpoints up to a time, but not those in the holes. */
  dropOutdated?: { until: number; holes: Hole[] };
  /** Replaces all the site's holes. */
  holes?: Hole[];
  rollups?: RollupChange[];
  row?: SiteRow;
  /** It may wait a little longer for others to share its commit. */
  canWait?: boolean;
}

/** All that is kept of one site's pipeline. */
export interface SavedPipeline {
  row: SiteRow;
  /** The newest, whatever its standing. */
  checkpoint?: Checkpoint & { isOutdated: boolean };
  resets: BaselineReset[];
  known: TaughtCondition[];
  holes: Hole[];
}

/** Data that is minutes late replays from a checkpoint this recent; later than that, from the day's start. */
export const RECENT_CHECKPOINTS_MS = 45 * 60_000;
/** Keeps one transaction to some tens of milliseconds. */
const SAVES_PER_COMMIT = 200;
/** Each commit holds up the whole server while the disk syncs, and a fleet closes its quarter hours together. */
const LONG_LINGER_MS = 100;

const among = (siteIds?: string[]) =>
  siteIds ? expressionBuilder<Tables, "site_tracks">()("site_id", "in", siteIds) : sql<boolean>`1 = 1`;

function toCheckpoint(row: Tables["checkpoints"]): NonNullable<SavedPipeline["checkpoint"]> {
  const { time, reset_id, closed_until, daily, provisional, state } = row;
  const isOutdated = provisional === STANDINGS.outdated;
  return { time, resetId: reset_id, closedUntil: closed_until, daily: daily === 1, state, isOutdated };
}

/** The pipeline's durable state. Every write of it passes through `save`, and many sites' saves share a transaction. */
@Injectable()
export class PipelineRepository {
  private readonly grouping = {
    commit: (saves: Save[]) => this.commit(saves),
    weigh: () => 1,
    fullWeight: SAVES_PER_COMMIT,
    concurrency: 1,
  };
  private readonly commits = new GroupCommit<Save>(this.grouping);
  private readonly unhurried = new GroupCommit<Save>({ ...this.grouping, lingerMs: LONG_LINGER_MS });

  constructor(
    private readonly db: Database,
    private readonly rollups: RollupsRepository,
    private readonly cluster: Cluster,
  ) {}

  async save(save: Save): Promise<void> {
    await (save.canWait ? this.unhurried : this.commits).add(save);
  }

  /** As `read`, for the sites' new owner. What a replay left unconfirmed is outdated first. */
  async load(siteIds?: string[]): Promise<Map<string, SavedPipeline>> {
    await this.db.transaction().execute(async (transaction) => {
      await this.cluster.fence(transaction, siteIds ?? []);
      const unconfirmed = transaction.updateTable("checkpoints").where("provisional", "=", STANDINGS.provisional);
      await unconfirmed.where(among(siteIds)).set({ provisional: STANDINGS.outdated }).execute();
    });
    return this.read(siteIds);
  }

  /** Each site that has been sent readings, among those given or all. */
  async read(siteIds?: string[]): Promise<Map<string, SavedPipeline>> {
    const [{ db }, wanted] = [this, among(siteIds)];
    const sites = new Map<string, SavedPipeline>();
    for (const { site_id, ...row } of await db.selectFrom("site_tracks").selectAll().where(wanted).execute()) {
      sites.set(site_id, {
        row,
        checkpoint: await this.anyCheckpoint(site_id, END_OF_TIME),
        resets: [],
        known: [],
        holes: [],
      });
    }
    for (const row of await db.selectFrom("baseline_resets").selectAll().where(wanted).orderBy("id").execute()) {
      const period = row.period_from === null ? undefined : { from: row.period_from, to: row.period_to ?? undefined };
      sites.get(row.site_id)?.resets.push({ id: row.id, after: row.after_time, period });
    }
    for (const { site_id, data } of await db.selectFrom("known_conditions").selectAll().where(wanted).execute()) {
      sites.get(site_id)?.known.push(JSON.parse(data));
    }
    for (const row of await db.selectFrom("store_holes").selectAll().where(wanted).orderBy("starts_at").execute()) {
      sites.get(row.site_id)?.holes.push({ from: row.starts_at, to: row.ends_at });
    }
    return sites;
  }

  /** The site's last checkpoint before a time that is not outdated. */
  async checkpointBefore(siteId: string, time: number): Promise<Checkpoint | undefined> {
    // The plus keeps SQLite on the index by time.
    const row = await this.lastBefore(siteId, time)
      .where(sql`+provisional`, "<", STANDINGS.outdated)
      .executeTakeFirst();
    return row && toCheckpoint(row);
  }

  /** The site's last checkpoint before a time, outdated or not. */
  async anyCheckpoint(siteId: string, before: number): Promise<SavedPipeline["checkpoint"]> {
    const row = await this.lastBefore(siteId, before).executeTakeFirst();
    return row && toCheckpoint(row);
  }

  private lastBefore(siteId: string, time: number) {
    const ofSite = this.db.selectFrom("checkpoints").selectAll().where("site_id", "=", siteId);
    return ofSite.where("time", "<", time).orderBy("time", "desc").limit(1);
  }

  private async commit(saves: Save[]): Promise<undefined> {
    await this.db.transaction().execute(async (transaction) => {
      await this.cluster.fence(
        transaction,
        saves.map(({ siteId }) => siteId),
      );
      for (const save of saves) {
        if (save.reset) await saveReset(transaction, save.siteId, save.reset);
        if (save.known) await saveKnown(transaction, save.siteId, save.known);
        await saveCheckpoints(transaction, save);
        await dropCheckpoints(transaction, save);
        if (save.holes) await saveHoles(transaction, save.siteId, save.holes);
        if (save.row) await saveRow(transaction, save.siteId, save.row);
      }
      const changes = saves.flatMap(({ rollups }) => rollups ?? []);
      await this.rollups.apply(transaction, changes);
    });
  }
}

async function saveCheckpoints(transaction: Transaction<Tables>, save: Save): Promise<void> {
  const { siteId, outdateFrom, checkpoints = [], standing = "confirmed" } = save;
  const update = () => transaction.updateTable("checkpoints").where("site_id", "=", siteId);
  if (outdateFrom !== undefined) {
    const later = update().where("time", ">=", outdateFrom).where(sql`+provisional`, "<", STANDINGS.outdated);
    await later.set({ provisional: STANDINGS.outdated }).execute();
  }
  for (const { time, resetId, closedUntil, daily, state } of checkpoints) {
    const row = { reset_id: resetId, closed_until: closedUntil, state };
    const provisional = STANDINGS[standing];
    // One that is taken again never falls in standing, and stays a day's last.
    const flags = {
      provisional:
        standing === "confirmed" ? provisional : sql<number>`case checkpoints.provisional when 0 then 0 else 1 end`,
      ...(daily && { daily: 1 }),
    };
    await transaction
      .insertInto("checkpoints")
      .values({ site_id: siteId, time, ...row, daily: Number(daily), provisional })
      .onConflict((conflict) => {
        const sameTime = conflict.columns(["site_id", "time"]);
        return standing === "outdated" ? sameTime.doNothing() : sameTime.doUpdateSet({ ...row, ...flags });
      })
      .execute();
  }
  if (!save.confirm) return;
  await update().where("provisional", "=", STANDINGS.provisional).set({ provisional: STANDINGS.confirmed }).execute();
}

async function dropCheckpoints(transaction: Transaction<Tables>, { siteId, tidy, dropOutdated }: Save): Promise<void> {
  const deleteWhere = () => transaction.deleteFrom("checkpoints").where("site_id", "=", siteId);
  if (dropOutdated) {
    let from = 0;
    for (const hole of [...dropOutdated.holes, { from: dropOutdated.until, to: END_OF_TIME }]) {
      const between = deleteWhere().where("time", ">=", from).where("time", "<", hole.from);
      await between.where("provisional", "=", STANDINGS.outdated).execute();
      from = hole.to;
    }
  }
  if (!tidy) return;
  await deleteWhere()
    .where("daily", "=", 0)
    .where("time", "<", tidy.judgedUntil - RECENT_CHECKPOINTS_MS)
    .where("time", ">", tidy.expiredUntil)
    .execute();
  if (tidy.expiredUntil > 0) await deleteWhere().where("time", "<", tidy.expiredUntil).execute();
}

async function saveReset(transaction: Transaction<Tables>, site_id: string, reset: BaselineReset): Promise<void> {
  const { id, after, period } = reset;
  await transaction
    .deleteFrom("baseline_resets")
    .where("site_id", "=", site_id)
    .where("after_time", ">=", after)
    .execute();
  await transaction
    .insertInto("baseline_resets")
    .values({ site_id, id, after_time: after, period_from: period?.from ?? null, period_to: period?.to ?? null })
    .execute();
}

async function saveKnown(transaction: Transaction<Tables>, site_id: string, known: TaughtCondition): Promise<void> {
  const data = JSON.stringify(known);
  await transaction
    .insertInto("known_conditions")
    .values({ site_id, alert_id: known.alertId, data })
    .onConflict((conflict) => conflict.columns(["site_id", "alert_id"]).doUpdateSet({ data }))
    .execute();
}

async function saveHoles(transaction: Transaction<Tables>, site_id: string, holes: Hole[]): Promise<void> {
  await transaction.deleteFrom("store_holes").where("site_id", "=", site_id).execute();
  for (const { from, to } of holes) {
    await transaction.insertInto("store_holes").values({ site_id, starts_at: from, ends_at: to }).execute();
  }
}

async function saveRow(transaction: Transaction<Tables>, site_id: string, row: SiteRow): Promise<void> {
  await transaction
    .insertInto("site_tracks")
    .values({ site_id, ...row })
    .onConflict((conflict) => conflict.column("site_id").doUpdateSet(row))
    .execute();
}
