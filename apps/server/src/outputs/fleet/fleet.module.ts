import { Module } from "@nestjs/common";
import { IngestModule } from "../../inputs/ingest/ingest.module";
import { OwnerModule } from "../../monitoring/owner/owner.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { AgentRecordsModule } from "../../records/agents/agent-records.module";
import { AlertsModule } from "../../records/alerts/alerts.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { FleetController } from "./fleet.controller";
import { FleetIndex } from "./fleet-index";
import { FleetListController } from "./fleet-list.controller";
import { SiteEditor } from "./site-editor";
import { SiteFilesController } from "./site-files.controller";
import { SiteSummaries } from "./site-summaries";

@Module({
  imports: [AgentRecordsModule, AlertsModule, IngestModule, OwnerModule, RuntimeModule, SitesModule],
  controllers: [FleetController, FleetListController, SiteFilesController],
  providers: [FleetIndex, SiteEditor, SiteSummaries],
  exports: [FleetIndex, SiteEditor, SiteSummaries],
})
export class FleetModule {}
