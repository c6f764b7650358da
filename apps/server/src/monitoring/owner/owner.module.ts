import { Module } from "@nestjs/common";
import { APP_INTERCEPTOR } from "@nestjs/core";
import { DatabaseModule } from "../../platform/database/database.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { AgentRecordsModule } from "../../records/agents/agent-records.module";
import { AlertsModule } from "../../records/alerts/alerts.module";
import { ReadingsModule } from "../../records/readings/readings.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { PipelineModule } from "../pipeline/pipeline.module";
import { BaselineController } from "./baseline.controller";
import { FreshReads } from "./fresh-reads";
import { Lingering } from "./lingering";
import { OwnerTroubles } from "./owner-troubles";
import { ReplayScheduler } from "./replay-scheduler";
import { Retention } from "./retention";
import { SilenceWatch } from "./silence-watch";
import { SiteOwners } from "./site-owners";
import { StoreCheck } from "./store-check";

@Module({
  imports: [
    AgentRecordsModule,
    AlertsModule,
    DatabaseModule,
    PipelineModule,
    ReadingsModule,
    RuntimeModule,
    SitesModule,
  ],
  controllers: [BaselineController],
  providers: [
    SiteOwners,
    ReplayScheduler,
    Lingering,
    OwnerTroubles,
    Retention,
    SilenceWatch,
    StoreCheck,
    { provide: APP_INTERCEPTOR, useClass: FreshReads },
  ],
  exports: [SiteOwners],
})
export class OwnerModule {}
