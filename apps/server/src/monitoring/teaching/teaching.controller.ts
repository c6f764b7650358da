import {
  type Alert,
  alertSchema,
  type Closing,
  closingSchema,
  type KnownConditionView,
  knownConditionSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { AlertViews } from "../../records/alerts/alert-views";
import { audited } from "../../records/alerts/alerts.controller";
import { TeachingService } from "./teaching.service";

type UndoInput = RouteInput<{ params: { id: string; alert: string } }>;

@Controller()
export class TeachingController {
  constructor(
    private readonly teaching: TeachingService,
    private readonly views: AlertViews,
  ) {}

  @Route({
    method: "POST",
    path: "alerts/:id/close",
    permission: "site:operate",
    summary: "Close an alert",
    body: closingSchema,
    response: alertSchema,
  })
  async close({ principal, params, body, request, language }: RouteInput<{ body: Closing }>): Promise<Alert> {
    const alert = audited(request, await this.teaching.close(principal, params.id, body), body.finding, body.note);
    return this.views.reworded(alert, language);
  }

  @Route({
    method: "GET",
    path: "sites/:id/known-conditions",
    permission: "site:read",
    summary: "What operators have called normal for this plant, newest first",
    response: knownConditionSchema.array(),
  })
  list({ params, language }: RouteInput): Promise<KnownConditionView[]> {
    return this.teaching.list(params.id, language);
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/known-conditions/:alert",
    permission: "site:operate",
    summary: "Stop taking a condition as normal",
    response: knownConditionSchema,
  })
  async undo({ principal, params, request }: UndoInput): Promise<KnownConditionView> {
    const condition = await this.teaching.undo(principal, params.id, params.alert);
    noteForAudit(request, { detail: condition.title });
    return condition;
  }
}
