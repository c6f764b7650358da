import type { Migration } from "../migration";

export interface PeopleTables {
  people: {
    id: string;
    username: string;
    name: string;
    administrator: number;
    /** JSON, as in the API. */
    contact: string;
    grants: string;
    password_hash: string | null;
    created_at: number;
    language: string | null;
  };
}

export const migrations: Migration[] = [
  (db) =>
    db.schema
      .createTable("people")
      .addColumn("id", "text", (column) => column.primaryKey())
      .addColumn("username", "text", (column) => column.notNull().unique())
      .addColumn("name", "text", (column) => column.notNull())
      .addColumn("administrator", "integer", (column) => column.notNull())
      .addColumn("contact", "text", (column) => column.notNull())
      .addColumn("grants", "text", (column) => column.notNull())
      .addColumn("password_hash", "text")
      .addColumn("created_at", "bigint", (column) => column.notNull())
      .execute(),
  (db) => db.schema.alterTable("people").addColumn("language", "text").execute(),
];
