import { Module } from "@nestjs/common";
import { AgentExportsService } from "./agent-exports.service";
import { AgentReportsService } from "./agent-reports.service";
import { AgentsController } from "./agents.controller";
import { EnrolmentService } from "./enrolment.service";

@Module({ controllers: [AgentsController], providers: [EnrolmentService, AgentReportsService, AgentExportsService] })
export class AgentsModule {}
