import { type DynamicModule, Module } from "@nestjs/common";
import { AgentsModule } from "./agents/agents.module";
import { AlertsModule } from "./alerts/alerts.module";
import { AuditModule } from "./audit/audit.module";
import { AuthModule } from "./auth/auth.module";
import { Database } from "./database/database";
import { DemoModule } from "./demo/demo.module";
import { DevicesModule } from "./devices/devices.module";
import { FleetModule } from "./fleet/fleet.module";
import { HealthModule } from "./health/health.module";
import { ImportsModule } from "./imports/imports.module";
import { IngestModule } from "./ingest/ingest.module";
import { LiveModule } from "./live/live.module";
import { LogbookModule } from "./logbook/logbook.module";
import { MqttModule } from "./mqtt/mqtt.module";
import { NotificationsModule } from "./notifications/notifications.module";
import { PeopleModule } from "./people/people.module";
import { PipelineModule } from "./pipeline/pipeline.module";
import { ReadingStore } from "./readings/reading-store";
import { ReadingsModule } from "./readings/readings.module";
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
  store: ReadingStore;
}

@Module({
  imports: [
    HealthModule,
    SitesModule,
    DevicesModule,
    ReadingsModule,
    PipelineModule,
    IngestModule,
    MqttModule,
    FleetModule,
    LiveModule,
    AuthModule,
    PeopleModule,
    AuditModule,
    AlertsModule,
    LogbookModule,
    NotificationsModule,
    ImportsModule,
    AgentsModule,
    ReportsModule,
    DemoModule,
  ],
})
class AppModule {}

export function appModule({ settings, log, clock, events, db, store }: Runtime): DynamicModule {
  const providers = [
    { provide: Settings, useValue: settings },
    { provide: Log, useValue: log },
    { provide: Clock, useValue: clock },
    { provide: EventBus, useValue: events },
    { provide: Database, useValue: db },
    { provide: ReadingStore, useValue: store },
  ];
  return { module: AppModule, global: true, providers, exports: providers };
}
