import { Module } from "@nestjs/common";
import { AgentsModule } from "../../inputs/agents/agents.module";
import { HistoryModule } from "../../monitoring/history/history.module";
import { OwnerModule } from "../../monitoring/owner/owner.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { AgentRecordsModule } from "../../records/agents/agent-records.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { Checklist } from "./checklist";
import { CommissioningController } from "./commissioning.controller";

@Module({
  imports: [AgentRecordsModule, AgentsModule, HistoryModule, OwnerModule, RuntimeModule, SitesModule],
  controllers: [CommissioningController],
  providers: [Checklist],
})
export class CommissioningModule {}
