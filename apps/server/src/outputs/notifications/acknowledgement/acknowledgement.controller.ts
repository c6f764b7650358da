import { inLanguage } from "@headrace/languages/catalogues";
import { Controller, HttpException } from "@nestjs/common";
import { noteForAudit } from "../../../platform/http/audit-note";
import type { CallerRequest } from "../../../platform/http/decorators";
import { Route, type RouteInput } from "../../../platform/http/route";
import { AlertActions } from "../../../records/alerts/alert-actions";
import { AlertViews } from "../../../records/alerts/alert-views";
import { AcknowledgementLinks } from "./links";
import { alertPage, faultPage } from "./page";

type Input = RouteInput<{ params: { token: string } }>;

const LINK = { path: "ack/:token", permission: "public" } as const;
const STATUSES = { unknown: 404, expired: 410, "no-access": 403 };
const SEE_OTHER = 303;

@Controller()
export class AcknowledgementController {
  constructor(
    private readonly links: AcknowledgementLinks,
    private readonly alerts: AlertActions,
    private readonly views: AlertViews,
  ) {}

  /** Mail scanners and chat previews open links by themselves, so this changes nothing. */
  @Route({ ...LINK, method: "GET", summary: "The page of a message's link", produces: ["text/html"] })
  async show({ params, reply, language }: Input): Promise<string> {
    const link = await this.links.open(params.token);
    reply.type("text/html; charset=utf-8");
    if ("holder" in link) {
      const alert = this.views.reworded(await this.alerts.get(link.holder, link.alertId), link.language);
      return inLanguage(link.language, () => alertPage(alert, link.holder.name));
    }
    reply.status(STATUSES[link.fault]);
    return inLanguage(language, () => faultPage(link.fault));
  }

  /** It always leads back to the page, which says how things now stand. */
  @Route({ ...LINK, method: "POST", summary: "Acknowledge an alert from a message", status: SEE_OTHER })
  async acknowledge({ params, request, reply }: Input): Promise<void> {
    const link = await this.links.open(params.token);
    reply.header("location", `/api/ack/${encodeURIComponent(params.token)}`);
    if ("fault" in link) throw new HttpException("This link does not work. Its page says why.", SEE_OTHER);
    const { site, title } = await this.alerts.acknowledge(link.holder, link.alertId);
    (request as CallerRequest).principal = link.holder;
    noteForAudit(request, { site, detail: title, path: "/api/ack/:token" });
  }
}
