import { Module } from "@nestjs/common";
import { DatabaseModule } from "../../platform/database/database.module";
import { RuntimeModule } from "../../platform/runtime/runtime.module";
import { AgentRecordsModule } from "../../records/agents/agent-records.module";
import { DevicesModule } from "../../registry/devices/devices.module";
import { SitesModule } from "../../registry/sites/sites.module";
import { IngestModule } from "../ingest/ingest.module";
import { MqttModule } from "../mqtt/mqtt.module";
import { AgentExportsService } from "./agent-exports.service";
import { AgentQuestionsService } from "./agent-questions.service";
import { AgentReportsService } from "./agent-reports.service";
import { AgentSettingsService } from "./agent-settings.service";
import { AgentSetupController } from "./agent-setup.controller";
import { AgentsController } from "./agents.controller";
import { EnrolmentService } from "./enrolment.service";
import { ShippedAgent } from "./shipped-agent";
import { ShippedAgentController } from "./shipped-agent.controller";

@Module({
  imports: [AgentRecordsModule, DatabaseModule, DevicesModule, IngestModule, MqttModule, RuntimeModule, SitesModule],
  controllers: [AgentsController, AgentSetupController, ShippedAgentController],
  providers: [
    EnrolmentService,
    AgentReportsService,
    AgentExportsService,
    AgentSettingsService,
    AgentQuestionsService,
    ShippedAgent,
  ],
  exports: [AgentReportsService],
})
export class AgentsModule {}
