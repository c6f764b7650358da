import { BUCKET_MS, DAY_MS, decodeTotals, encodeRollup, type Rollup } from "@headrace/analysis";
import { Injectable } from "@nestjs/common";
import type { Transaction } from "kysely";
import { Database } from "../database/database";
import type { Tables } from "../database/schema";
import { Clock } from "../runtime/clock";
import { RECENT_BUCKETS, RecentOutput } from "./recent-output";

/** The site's rollups that start in [from, to) are these and no others. */
export interface RollupChange {
  siteId: string;
  from: number;
  to: number;
  rollups: Rollup[];
}

export const END_OF_TIME = Number.MAX_SAFE_INTEGER;

const ROWS_PER_INSERT = 64;

function* slices<Row>(rows: Row[]): Generator<Row[]> {
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT) yield rows.slice(start, start + ROWS_PER_INSERT);
}

@Injectable()
export class RollupsRepository {
  private readonly recent = new Map<string, RecentOutput>();

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Encoded rollups that start in [from, to), oldest first. */
  between(siteId: string, from: number, to: number): Promise<{ start: number; data: Uint8Array }[]> {
    return this.db
      .selectFrom("rollups")
      .select(["start", "data"])
      .where("site_id", "=", siteId)
      .where("start", ">=", from)
      .where("start", "<", to)
      .orderBy("start")
      .execute();
  }

  /** Also marks the days that the reports must sum again. Call `committed` afterwards. */
  async apply(transaction: Transaction<Tables>, changes: RollupChange[]): Promise<void> {
    const rows: Tables["rollups"][] = [];
    const marks: Tables["rollup_changes"][] = [];
    for (const { siteId: site_id, from, to, rollups } of changes) {
      const removed = await transaction
        .deleteFrom("rollups")
        .where("site_id", "=", site_id)
        .where("start", ">=", Math.min(from, rollups[0]?.start ?? from))
        .where("start", "<", to)
        .returning("start")
        .execute();
      const days = new Set([...removed, ...rollups].map(({ start }) => Math.floor(start / DAY_MS)));
      for (const day of days) marks.push({ site_id, day });
      for (const rollup of rollups) rows.push({ site_id, start: rollup.start, data: encodeRollup(rollup) });
    }
    for (const slice of slices(rows)) await transaction.insertInto("rollups").values(slice).execute();
    for (const slice of slices(marks)) {
      await transaction
        .insertInto("rollup_changes")
        .values(slice)
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    }
  }

  committed(changes: RollupChange[]): void {
    for (const { siteId, from, to, rollups } of changes) this.recent.get(siteId)?.replace(from, to, rollups);
  }

  /** Read from the table when it is first wanted, and kept up to date from then on. */
  async recentOutput(siteId: string): Promise<RecentOutput> {
    const known = this.recent.get(siteId);
    if (known) return known;
    const rows = await this.between(siteId, this.clock.now() - RECENT_BUCKETS * BUCKET_MS, END_OF_TIME);
    const recent = new RecentOutput();
    recent.replace(
      0,
      0,
      rows.map(({ start, data }) => ({ start, totals: decodeTotals(data), channels: {} })),
    );
    this.recent.set(siteId, recent);
    return recent;
  }
}
