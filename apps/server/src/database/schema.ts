import { type AgentsTables, migrations as agents } from "../agents/agents.tables";
import { type AlertsTables, migrations as alerts } from "../alerts/alerts.tables";
import { type AuditTables, migrations as audit } from "../audit/audit.tables";
import { type AuthTables, migrations as auth } from "../auth/auth.tables";
import { type DevicesTables, migrations as devices } from "../devices/devices.tables";
import { type ImportsTables, migrations as imports } from "../imports/imports.tables";
import { type LogbookTables, migrations as logbook } from "../logbook/logbook.tables";
import { type NotificationsTables, migrations as notifications } from "../notifications/notifications.tables";
import { type PeopleTables, migrations as people } from "../people/people.tables";
import { type PipelineTables, migrations as pipeline } from "../pipeline/pipeline.tables";
import { type ReportsTables, migrations as reports } from "../reports/reports.tables";
import { type RollupsTables, migrations as rollups } from "../rollups/rollups.tables";
import { type SitesTables, migrations as sites } from "../sites/sites.tables";
import { type DatabaseTables, migrations as database } from "./database.tables";

export type Tables = DatabaseTables &
  SitesTables &
  DevicesTables &
  RollupsTables &
  PipelineTables &
  AuthTables &
  PeopleTables &
  AuditTables &
  AlertsTables &
  LogbookTables &
  NotificationsTables &
  ImportsTables &
  AgentsTables &
  ReportsTables;

/** Run in this order. The keys are stored, so they never change. */
export const MIGRATIONS = {
  database,
  sites,
  devices,
  rollups,
  pipeline,
  auth,
  people,
  audit,
  alerts,
  logbook,
  notifications,
  imports,
  agents,
  reports,
};
