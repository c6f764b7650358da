import { isDeepStrictEqual } from "node:util";
import { InputError, parseSite, type SiteDocument } from "@headrace/protocol";
import { Injectable, NotFoundException } from "@nestjs/common";
import { sql } from "kysely";
import { Database } from "../../platform/database/database";
import { isPostgres, ownTables } from "../../platform/database/dialect";
import { followChanges } from "../../platform/database/follow";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { EventBus } from "../../platform/runtime/event-bus";
import { UnavailableError } from "../../platform/runtime/unavailable-error";
import { currentRevision, type Revision, type SiteRecord } from "./site-record";

export type { SiteRecord };

export interface Revising {
  author: string;
  note?: string;
  /** When the revision takes effect; now by default. */
  from?: number | "start";
}

async function create(transaction: Database, id: string, now: number): Promise<void> {
  const insert = transaction.insertInto("sites").values({ id, created_at: now });
  const made = await insert
    .onConflict((conflict) => conflict.doNothing())
    .returning("id")
    .executeTakeFirst();
  if (!made) throw new UnavailableError(`The site "${id}" has just been made through another server; try again.`);
}

/** Every site with its revisions, held in memory because each reading needs its site. */
@Injectable()
export class SitesService {
  private readonly records = new Map<string, SiteRecord>();
  private saving: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
    private readonly events: EventBus,
    private readonly cluster: Cluster,
  ) {}

  async load(): Promise<this> {
    const reload = (ids: string[] | undefined): Promise<void> => this.inTurn(() => this.reload(ids));
    await followChanges(this.db, "sites", "id", reload);
    if (isPostgres(this.db)) await followChanges(this.db, "site_revisions", "site_id", reload);
    return this;
  }

  find(id: string): SiteRecord | undefined {
    return this.records.get(id);
  }

  get(id: string): SiteRecord {
    const record = this.records.get(id);
    if (!record) throw new NotFoundException(`There is no site "${id}".`);
    return record;
  }

  /** Archived sites included. */
  list(): SiteRecord[] {
    return [...this.records.values()];
  }

  /** Creates the site or adds a revision. Saving the same file again changes nothing, and gives undefined. */
  save(document: SiteDocument, revising: Revising): Promise<Revision | undefined> {
    return this.inTurn(() => this.revise(document, revising));
  }

  /** False if the same file is already in force from that time or earlier. */
  isChange(id: string, document: SiteDocument, from: number | "start"): boolean {
    const record = this.records.get(id);
    if (!record) return true;
    const last = currentRevision(record);
    const reachesFurtherBack = (from === "start" ? -1 : from) < (last.effectiveFrom ?? -1);
    return reachesFurtherBack || !isDeepStrictEqual(last.document, document);
  }

  setGroup(id: string, group: string | null): Promise<void> {
    return this.setGroups([id], group);
  }

  /** All of them, or none. */
  async setGroups(ids: string[], group: string | null): Promise<void> {
    const records = ids.map((id) => this.get(id));
    await this.db.updateTable("sites").set({ group_name: group }).where("id", "in", ids).execute();
    for (const record of records) record.group = group;
    this.events.emit("access.changed");
    for (const siteId of ids) this.events.emit("changed", { siteId, what: "site" });
  }

  async setArchived(id: string, archived: boolean): Promise<void> {
    const record = this.get(id);
    const archivedAt = archived ? (record.archivedAt ?? this.clock.now()) : null;
    await this.db.updateTable("sites").set({ archived_at: archivedAt }).where("id", "=", id).execute();
    record.archivedAt = archivedAt;
    this.events.emit("changed", { siteId: id, what: "site" });
  }

  /** Deletes the site's rows from every table that has a `site_id`, but for the audit log. */
  async remove(id: string): Promise<void> {
    const tables = (await ownTables(this.db)).filter(
      ({ name, columns }) => name !== "audit_log" && columns.some((column) => column.name === "site_id"),
    );
    await this.db.transaction().execute(async (transaction) => {
      // This waits for days that are being summed, whose sums would otherwise be written after the site had gone.
      await transaction.deleteFrom("rollup_changes").where("site_id", "=", id).execute();
      for (const { name } of tables)
        await sql`delete from ${sql.table(name)} where site_id = ${id}`.execute(transaction);
      await transaction.deleteFrom("sites").where("id", "=", id).execute();
    });
    this.forget(id);
  }

  /** One at a time, so that two editors cannot take the same revision number. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.saving.then(work);
    this.saving = done.catch(() => {});
    return done;
  }

  private forget(id: string): void {
    if (!this.records.delete(id)) return;
    this.events.emitHere("site.deleted", { siteId: id });
    this.events.emitHere("changed", { siteId: id, what: "site" });
  }

  /** Brings these sites, or all, to what the tables say. */
  private async reload(ids: string[] | undefined): Promise<void> {
    const all = this.db
      .selectFrom("site_revisions")
      .innerJoin("sites", "sites.id", "site_id")
      .selectAll("site_revisions")
      .select(["group_name", "archived_at"])
      .orderBy("site_id")
      .orderBy("revision");
    const rows = await (ids ? all.where("site_id", "in", ids) : all).execute();
    // A site may have been deleted and made again since it was last read.
    const madeAt = new Map(rows.filter(({ revision }) => revision === 1).map((row) => [row.site_id, row.created_at]));
    for (const id of ids ?? [...this.records.keys()]) if (madeAt.get(id) !== this.find(id)?.createdAt) this.forget(id);

    const changed = new Set<string>();
    for (const { site_id, revision, effective_from, created_at, author, note, ...row } of rows) {
      if (revision > (this.find(site_id)?.revisions.length ?? 0)) {
        const document = JSON.parse(row.document);
        const dates = { effectiveFrom: effective_from, createdAt: created_at };
        this.add(site_id, { revision, ...dates, author, note, document, site: parseSite(document) });
        changed.add(site_id);
      }
      const record = this.get(site_id);
      if (record.group !== row.group_name || record.archivedAt !== row.archived_at) changed.add(site_id);
      Object.assign(record, { group: row.group_name, archivedAt: row.archived_at });
    }
    if (changed.size > 0) this.events.emitHere("access.changed");
    for (const siteId of changed) this.events.emitHere("changed", { siteId, what: "site" });
  }

  private async revise(document: SiteDocument, { author, note, from }: Revising): Promise<Revision | undefined> {
    const site = parseSite(document);
    const now = this.clock.now();
    if (typeof from === "number" && from > now) {
      throw new InputError("A revision cannot take effect in the future; save it once the plant has changed.");
    }
    const record = this.records.get(site.id);
    const last = record && currentRevision(record);
    const effectiveFrom = last === undefined || from === "start" ? null : (from ?? now);
    if (!this.isChange(site.id, document, from ?? now)) return undefined;

    const row = { revision: (last?.revision ?? 0) + 1, author, note: note ?? null };
    await this.db.transaction().execute(async (transaction) => {
      if (record) await this.cluster.fence(transaction, [site.id]);
      else await create(transaction, site.id, now);
      const dates = { effective_from: effectiveFrom, created_at: now };
      await transaction
        .insertInto("site_revisions")
        .values({ ...row, ...dates, site_id: site.id, document: JSON.stringify(document) })
        .execute();
    });
    const revision = { ...row, effectiveFrom, createdAt: now, document, site };
    this.add(site.id, revision);
    this.events.emit("changed", { siteId: site.id, what: "site" });
    return revision;
  }

  private add(id: string, revision: Revision): SiteRecord {
    const { site, createdAt } = revision;
    const record = this.records.get(id) ?? { id, site, group: null, createdAt, archivedAt: null, revisions: [] };
    record.site = site;
    record.revisions.push(revision);
    this.records.set(id, record);
    return record;
  }
}
