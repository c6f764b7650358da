import {
  type Alert,
  type AlertQuery,
  acknowledgementSchema,
  alertQuerySchema,
  alertSchema,
  shelvingSchema,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import type { FastifyRequest } from "fastify";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { AlertActions } from "./alert-actions";
import { AlertViews } from "./alert-views";

const ACTION = { permission: "site:operate", response: alertSchema } as const;

export function audited(request: FastifyRequest, alert: Alert, ...details: (string | undefined)[]): Alert {
  noteForAudit(request, { site: alert.site, detail: [alert.title, ...details].filter(Boolean).join("; ") });
  return alert;
}

@Controller()
export class AlertsController {
  constructor(
    private readonly views: AlertViews,
    private readonly actions: AlertActions,
  ) {}

  @Route({
    method: "GET",
    path: "alerts",
    permission: "site:read",
    summary: "List alerts, newest first",
    query: alertQuerySchema,
    response: alertSchema.array(),
  })
  async list({ principal, query, language }: RouteInput<{ query: AlertQuery }>): Promise<Alert[]> {
    return (await this.views.list(principal, query)).map((alert) => this.views.reworded(alert, language));
  }

  @Route({ method: "GET", path: "alerts/:id", permission: "site:read", summary: "One alert", response: alertSchema })
  async get({ principal, params, language }: RouteInput): Promise<Alert> {
    return this.views.reworded(await this.actions.get(principal, params.id), language);
  }

  @Route({
    ...ACTION,
    method: "POST",
    path: "alerts/:id/acknowledge",
    summary: "Acknowledge an alert",
    body: acknowledgementSchema,
  })
  async acknowledge({
    principal,
    params,
    body,
    request,
    language,
  }: RouteInput<{ body: { note?: string } }>): Promise<Alert> {
    return this.views.reworded(
      audited(request, await this.actions.acknowledge(principal, params.id, body.note), body.note),
      language,
    );
  }

  @Route({ ...ACTION, method: "POST", path: "alerts/:id/shelve", summary: "Shelve an alert", body: shelvingSchema })
  async shelve(input: RouteInput<{ body: { hours: number; note?: string } }>): Promise<Alert> {
    const { hours, note } = input.body;
    const alert = await this.actions.shelve(input.principal, input.params.id, hours, note);
    return this.views.reworded(audited(input.request, alert, `for ${hours} h`, note), input.language);
  }

  @Route({ ...ACTION, method: "DELETE", path: "alerts/:id/shelve", summary: "Take an alert off the shelf" })
  async unshelve({ principal, params, request, language }: RouteInput): Promise<Alert> {
    return this.views.reworded(audited(request, await this.actions.unshelve(principal, params.id)), language);
  }
}
