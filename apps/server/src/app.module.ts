import { Module } from "@nestjs/common";
import { AgentsModule } from "./inputs/agents/agents.module";
import { DecodingModule } from "./inputs/decoding/decoding.module";
import { DeviceSetupModule } from "./inputs/device-setup/device-setup.module";
import { HandReadingsModule } from "./inputs/hand-readings/hand-readings.module";
import { ImportsModule } from "./inputs/imports/imports.module";
import { IngestModule } from "./inputs/ingest/ingest.module";
import { MqttModule } from "./inputs/mqtt/mqtt.module";
import { CorrectionsModule } from "./monitoring/corrections/corrections.module";
import { HistoryModule } from "./monitoring/history/history.module";
import { OwnerModule } from "./monitoring/owner/owner.module";
import { PipelineModule } from "./monitoring/pipeline/pipeline.module";
import { TeachingModule } from "./monitoring/teaching/teaching.module";
import { DemoModule } from "./operations/demo/demo.module";
import { HealthModule } from "./operations/health/health.module";
import { SiteDeletionModule } from "./operations/site-deletion/site-deletion.module";
import { WatchdogModule } from "./operations/watchdog/watchdog.module";
import { ChartsModule } from "./outputs/charts/charts.module";
import { CommissioningModule } from "./outputs/commissioning/commissioning.module";
import { FleetModule } from "./outputs/fleet/fleet.module";
import { LiveModule } from "./outputs/live/live.module";
import { ManySitesModule } from "./outputs/many-sites/many-sites.module";
import { NotificationsModule } from "./outputs/notifications/notifications.module";
import { ReportsModule } from "./outputs/reports/reports.module";
import { UpkeepModule } from "./outputs/upkeep/upkeep.module";
import { DatabaseModule } from "./platform/database/database.module";
import { RuntimeModule } from "./platform/runtime/runtime.module";
import { AlertsModule } from "./records/alerts/alerts.module";
import { ChangesModule } from "./records/corrections/changes.module";
import { LogbookModule } from "./records/logbook/logbook.module";
import { ReadingsModule } from "./records/readings/readings.module";
import { RollupsModule } from "./records/rollups/rollups.module";
import { AuditModule } from "./registry/audit/audit.module";
import { AuthModule } from "./registry/auth/auth.module";
import { DevicesModule } from "./registry/devices/devices.module";
import { PeopleModule } from "./registry/people/people.module";
import { SitesModule } from "./registry/sites/sites.module";

@Module({
  imports: [
    DatabaseModule,
    RuntimeModule,
    AuditModule,
    AuthModule,
    DevicesModule,
    PeopleModule,
    SitesModule,
    AlertsModule,
    ChangesModule,
    LogbookModule,
    ReadingsModule,
    RollupsModule,
    CorrectionsModule,
    HistoryModule,
    OwnerModule,
    PipelineModule,
    TeachingModule,
    AgentsModule,
    DecodingModule,
    DeviceSetupModule,
    HandReadingsModule,
    ImportsModule,
    IngestModule,
    MqttModule,
    ChartsModule,
    CommissioningModule,
    FleetModule,
    LiveModule,
    ManySitesModule,
    NotificationsModule,
    ReportsModule,
    UpkeepModule,
    DemoModule,
    HealthModule,
    SiteDeletionModule,
    WatchdogModule,
  ],
})
export class AppModule {}
