import { type DynamicModule, Module } from "@nestjs/common";
import { AgentsModule } from "./agents/agents.module";
import { AlertsModule } from "./alerts/alerts.module";
import { AuditModule } from "./audit/audit.module";
import { AuthModule } from "./auth/auth.module";
import { BackupModule } from "./backup/backup.module";
import { Database } from "./database/database";
import { DevicesModule } from "./devices/devices.module";
import { HealthModule } from "./health/health.module";
import { ImportsModule } from "./imports/imports.module";
import { LogbookModule } from "./logbook/logbook.module";
import { NotificationsModule } from "./notifications/notifications.module";
import { PeopleModule } from "./people/people.module";
import { ReportsModule } from "./reports/reports.module";
import { Clock } from "./runtime/clock";
import { EventBus } from "./runtime/event-bus";
import { Log } from "./runtime/log";
import { Settings } from "./runtime/settings";
import { SitesModule } from "./sites/sites.module";

/** What exists before Nest starts, and any feature may inject. */
export interface Runtime {
  settings: Settings;
  log: Log;
  clock: Clock;
  events: EventBus;
  db: Database;
}

@Module({
  imports: [
    HealthModule,
    SitesModule,
    DevicesModule,
    AuthModule,
    PeopleModule,
    AuditModule,
    AlertsModule,
    LogbookModule,
    NotificationsModule,
    ImportsModule,
    AgentsModule,
    ReportsModule,
    BackupModule,
  ],
})
export class AppModule {}

export function appModule({ settings, log, clock, events, db }: Runtime): DynamicModule {
  const providers = [
    { provide: Settings, useValue: settings },
    { provide: Log, useValue: log },
    { provide: Clock, useValue: clock },
    { provide: EventBus, useValue: events },
    { provide: Database, useValue: db },
  ];
  return { module: AppModule, global: true, providers, exports: providers };
}
