import {
  LARGEST_PHOTO_BYTES,
  type LogbookEntry,
  type LogbookInput,
  logbookEntrySchema,
  logbookInputSchema,
  logbookQuerySchema,
  type MaintenanceInput,
  type MaintenanceWindow,
  maintenanceInputSchema,
  maintenanceWindowSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { z } from "zod";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { type LogbookFilter, LogbookService } from "./logbook.service";
import { MaintenanceService } from "./maintenance.service";
import { Photos } from "./photos";

type Item = { params: { id: string; item: string } };
type ItemInput = RouteInput<Item>;

const describeWindow = ({ from, to, reason }: MaintenanceInput): string => `${from} to ${to}: ${reason}`;

@Controller()
export class LogbookController {
  constructor(
    private readonly logbook: LogbookService,
    private readonly maintenance: MaintenanceService,
    private readonly photos: Photos,
  ) {}

  @Route({
    method: "GET",
    path: "sites/:id/logbook",
    permission: "site:read",
    summary: "The site's logbook, newest first",
    query: logbookQuerySchema,
    response: logbookEntrySchema.array(),
  })
  list({ params, query, language }: RouteInput<{ query: LogbookFilter }>): Promise<LogbookEntry[]> {
    return this.logbook.list({ ...query, site: params.id, language });
  }

  @Route({
    method: "POST",
    path: "sites/:id/logbook",
    permission: "site:operate",
    summary: "Write in the logbook",
    body: logbookInputSchema,
    response: logbookEntrySchema,
    status: 201,
  })
  async add({ params, principal, body, request }: RouteInput<{ body: LogbookInput }>): Promise<LogbookEntry> {
    const entry = await this.logbook.add(params.id, principal.name, body);
    noteForAudit(request, { detail: entry.text });
    return entry;
  }

  @Route({
    method: "PUT",
    path: "sites/:id/logbook/:item/photo",
    permission: "site:operate",
    summary: "Add a photo to a logbook entry",
    body: z.string(),
    rawBody: true,
    bodyLimit: LARGEST_PHOTO_BYTES,
    consumes: ["image/jpeg"],
    status: 204,
  })
  addPhoto({ principal, params, body }: RouteInput<Item & { body: Buffer }>): Promise<void> {
    return this.photos.add(principal, params.id, params.item, body);
  }

  @Route({
    method: "GET",
    path: "sites/:id/logbook/:item/photo",
    permission: "site:read",
    summary: "A logbook entry's photo",
    produces: ["image/jpeg"],
  })
  async photo({ params, reply }: ItemInput): Promise<Buffer> {
    const jpeg = await this.photos.get(params.id, params.item);
    reply.header("content-type", "image/jpeg");
    return jpeg;
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/logbook/:item",
    permission: "site:manage",
    summary: "Remove a logbook entry",
    status: 204,
  })
  async remove({ params, request }: ItemInput): Promise<void> {
    const { time, author, text } = await this.logbook.remove(params.id, params.item);
    noteForAudit(request, { detail: `${time}, ${author}: ${text}` });
  }

  @Route({
    method: "GET",
    path: "sites/:id/maintenance",
    permission: "site:read",
    summary: "The site's maintenance windows",
    response: maintenanceWindowSchema.array(),
  })
  listWindows({ params }: RouteInput): MaintenanceWindow[] {
    return this.maintenance.list(params.id);
  }

  @Route({
    method: "POST",
    path: "sites/:id/maintenance",
    permission: "site:operate",
    summary: "Plan maintenance",
    body: maintenanceInputSchema,
    response: maintenanceWindowSchema,
    status: 201,
  })
  plan({ params, principal, body, request }: RouteInput<{ body: MaintenanceInput }>): Promise<MaintenanceWindow> {
    noteForAudit(request, { detail: describeWindow(body) });
    return this.maintenance.plan(params.id, principal.name, body);
  }

  @Route({
    method: "POST",
    path: "sites/:id/maintenance/:item/finish",
    permission: "site:operate",
    summary: "End maintenance early",
    response: maintenanceWindowSchema,
  })
  finish({ params }: ItemInput): Promise<MaintenanceWindow> {
    return this.maintenance.finish(params.id, params.item);
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/maintenance/:item",
    permission: "site:operate",
    summary: "Remove a maintenance window",
    status: 204,
  })
  async removeWindow({ params, request }: ItemInput): Promise<void> {
    noteForAudit(request, { detail: describeWindow(await this.maintenance.remove(params.id, params.item)) });
  }
}
