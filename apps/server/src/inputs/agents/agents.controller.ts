import type { Readable } from "node:stream";
import {
  type AgentReport,
  agentReportSchema,
  DAY,
  type EnrolmentCode,
  type EnrolRequest,
  type EnrolResponse,
  type ExportUpload,
  enrolmentCodeSchema,
  enrolRequestSchema,
  enrolResponseSchema,
  exportUploadSchema,
  siteListSchema,
  type TripCode,
  type TripCodesRequest,
  tripCodeSchema,
  tripCodesRequestSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { z } from "zod";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { AgentExportsService } from "./agent-exports.service";
import { AgentReportsService } from "./agent-reports.service";
import { EnrolmentService } from "./enrolment.service";

@Controller()
export class AgentsController {
  constructor(
    private readonly enrolment: EnrolmentService,
    private readonly reports: AgentReportsService,
    private readonly exports: AgentExportsService,
  ) {}

  @Route({
    method: "POST",
    path: "sites/:id/enrolments",
    permission: "site:manage",
    summary: "Issue a one-time code for enrolling an agent",
    response: enrolmentCodeSchema,
    status: 201,
  })
  issue({ params, request }: RouteInput): Promise<EnrolmentCode> {
    return this.enrolment.issue(params.id, `${request.protocol}://${request.host}`);
  }

  @Route({
    method: "POST",
    path: "enrolments",
    permission: "site:manage",
    summary: "Issue a one-time code for each of several sites, to last for a field trip",
    body: tripCodesRequestSchema,
    response: tripCodeSchema.array(),
    status: 201,
  })
  issueMany({
    body: { sites, days },
    principal,
    request,
  }: RouteInput<{ body: TripCodesRequest }>): Promise<TripCode[]> {
    for (const id of sites) principal.require("site:manage", id);
    noteForAudit(request, { detail: `${days} d: ${sites.join(", ")}`.slice(0, 500) });
    return this.enrolment.issueFor(sites, days * DAY, `${request.protocol}://${request.host}`);
  }

  @Route({
    method: "POST",
    path: "enrolments/cancel",
    permission: "site:manage",
    summary: "Cancel the unused enrolment codes of several sites",
    body: siteListSchema,
    response: z.object({ cancelled: z.int() }),
  })
  async cancel({
    body: { sites },
    principal,
    request,
  }: RouteInput<{ body: { sites: string[] } }>): Promise<{ cancelled: number }> {
    for (const id of sites) principal.require("site:manage", id);
    noteForAudit(request, { detail: sites.join(", ").slice(0, 500) });
    return { cancelled: await this.enrolment.cancel(sites) };
  }

  @Route({
    method: "POST",
    path: "enroll",
    permission: "public",
    summary: "Exchange a one-time code for device credentials",
    body: enrolRequestSchema,
    bodyLimit: 1024,
    response: enrolResponseSchema,
    status: 201,
  })
  async enrol({ body, request }: RouteInput<{ body: EnrolRequest }>): Promise<EnrolResponse> {
    const enrolled = await this.enrolment.redeem(body);
    noteForAudit(request, { actor: `Agent on ${body.name}`, site: enrolled.site, detail: enrolled.username });
    return enrolled;
  }

  @Route({
    method: "GET",
    path: "sites/:id/agents",
    permission: "site:read",
    summary: "What the site's agents last said of their own health",
    response: agentReportSchema.array(),
  })
  list({ params }: RouteInput): Promise<AgentReport[]> {
    return this.reports.list(params.id);
  }

  @Route({
    method: "POST",
    path: "sites/:id/agent-exports",
    permission: "readings:write",
    summary: "Store a file written by `headrace agent export`",
    consumes: ["application/octet-stream"],
    response: exportUploadSchema,
  })
  upload({ params, body }: RouteInput<{ body: Readable | undefined }>): Promise<ExportUpload> {
    return this.exports.upload(params.id, body);
  }
}
