import type { AlertFinding, Job, LogbookEntry } from "@headrace/protocol";
import type { Migration } from "../migration";

export interface LogbookRow {
  id: string;
  site_id: string;
  time: number;
  kind: LogbookEntry["kind"];
  text: string;
  cost: number | null;
  author: string;
  alert_id: string | null;
  finding: AlertFinding | null;
  /** JSON: the codes from which the closed alert's title is worded. An older entry has that title in its `text`. */
  alert_title: string | null;
  /** The task that it ticks off, its name then, and since when it had been due. */
  task_id: string | null;
  task_job: Job | null;
  task_title: string | null;
  task_due_at: number | null;
  photo_bytes: number | null;
}

export interface MaintenanceRow {
  id: string;
  site_id: string;
  starts_at: number;
  ends_at: number;
  reason: string;
  author: string;
}

export interface LogbookTables {
  logbook: LogbookRow;
  logbook_photos: { entry_id: string; site_id: string; jpeg: Uint8Array };
  maintenance_windows: MaintenanceRow;
}

export const migrations: Migration[] = [
  async (db) => {
    await db.schema
      .createTable("logbook")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("site_id", "text", (column) => column.notNull())
      .addColumn("time", "bigint", (column) => column.notNull())
      .addColumn("kind", "text", (column) => column.notNull())
      .addColumn("text", "text", (column) => column.notNull())
      .addColumn("cost", "double precision")
      .addColumn("author", "text", (column) => column.notNull())
      .addColumn("alert_id", "text")
      .addColumn("finding", "text")
      .execute();
    await db.schema.createIndex("logbook_site_time").on("logbook").columns(["site_id", "time"]).execute();
    await db.schema
      .createTable("maintenance_windows")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("site_id", "text", (column) => column.notNull())
      .addColumn("starts_at", "bigint", (column) => column.notNull())
      .addColumn("ends_at", "bigint", (column) => column.notNull())
      .addColumn("reason", "text", (column) => column.notNull())
      .addColumn("author", "text", (column) => column.notNull())
      .execute();
  },
  async (db) => {
    await db.schema.alterTable("logbook").addColumn("task_id", "text").execute();
    await db.schema.alterTable("logbook").addColumn("task_job", "text").execute();
    await db.schema.alterTable("logbook").addColumn("task_title", "text").execute();
    await db.schema.alterTable("logbook").addColumn("task_due_at", "bigint").execute();
    await db.schema.alterTable("logbook").addColumn("photo_bytes", "integer").execute();
    await db.schema.createIndex("logbook_task").on("logbook").columns(["task_id", "time"]).execute();
    await db.schema
      .createTable("logbook_photos")
      .addColumn("entry_id", "text", (column) => column.primaryKey())
      .addColumn("site_id", "text", (column) => column.notNull())
      .addColumn("jpeg", "blob", (column) => column.notNull())
      .execute();
  },
  (db) => db.schema.alterTable("logbook").addColumn("alert_title", "text").execute(),
];
