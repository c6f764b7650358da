import {
  changesQuerySchema,
  type ReadingChange,
  readingChangeSchema,
  rescaleSchema,
  takeOutQuerySchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import type { z } from "zod";
import { Audited } from "../../platform/http/decorators";
import { Route, type RouteInput } from "../../platform/http/route";
import { auditChange } from "./audit-change";
import { CorrectionsService } from "./corrections.service";

type ChangeInput = RouteInput<{ params: { id: string; change: string } }>;
type TakeOutInput = RouteInput<{ query: z.output<typeof takeOutQuerySchema> }>;
type RescaleInput = RouteInput<{ body: z.output<typeof rescaleSchema> }>;

@Controller()
export class CorrectionsController {
  constructor(private readonly corrections: CorrectionsService) {}

  @Route({
    method: "GET",
    path: "sites/:id/changes",
    permission: "site:read",
    summary: "The site's imports, hand readings and corrections, newest first",
    query: changesQuerySchema,
    response: readingChangeSchema.array(),
  })
  list({
    params,
    query,
    language,
  }: RouteInput<{ query: z.output<typeof changesQuerySchema> }>): Promise<ReadingChange[]> {
    return this.corrections.list(params.id, query.kind, query.limit, language);
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/readings",
    permission: "site:manage",
    summary: "Take a period, or some of its channels, out of every figure; this can be undone",
    query: takeOutQuerySchema,
    response: readingChangeSchema,
  })
  @Audited("Take readings out")
  async takeOut({ params, query, principal, request }: TakeOutInput): Promise<ReadingChange> {
    const { from, to, channel: channels, reason } = query;
    const correction = { from, to, detail: { channels, note: reason || undefined }, author: principal.name };
    return auditChange(request, await this.corrections.correct(params.id, { kind: "take-out", ...correction }));
  }

  @Route({
    method: "POST",
    path: "sites/:id/readings/rescale",
    permission: "site:manage",
    summary: "Multiply channels by a factor and add an offset, over a period; this can be undone",
    body: rescaleSchema,
    response: readingChangeSchema,
  })
  @Audited("Rescale readings")
  async rescale({ params, body, principal, request }: RescaleInput): Promise<ReadingChange> {
    const { from, to, reason, ...scale } = body;
    const correction = { from, to, detail: { ...scale, note: reason || undefined }, author: principal.name };
    return auditChange(request, await this.corrections.correct(params.id, { kind: "rescale", ...correction }));
  }

  @Route({
    method: "POST",
    path: "sites/:id/changes/:change/undo",
    permission: "site:manage",
    summary: "Undo an import, a hand reading or a correction",
    response: readingChangeSchema,
  })
  async undo({ params, principal, request }: ChangeInput): Promise<ReadingChange> {
    return auditChange(request, await this.corrections.undo(params.id, params.change, principal.name));
  }

  @Route({
    method: "POST",
    path: "sites/:id/changes/:change/redo",
    permission: "site:manage",
    summary: "Put back an import, a hand reading or a correction that was undone",
    response: readingChangeSchema,
  })
  async redo({ params, principal, request }: ChangeInput): Promise<ReadingChange> {
    return auditChange(request, await this.corrections.redo(params.id, params.change, principal.name));
  }
}
