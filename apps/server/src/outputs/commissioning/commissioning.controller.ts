import { type Commissioning, commissioningSchema } from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { Route, type RouteInput } from "../../platform/http/route";
import { Checklist } from "./checklist";

@Controller()
export class CommissioningController {
  constructor(private readonly checklist: Checklist) {}

  @Route({
    method: "GET",
    path: "sites/:id/commissioning",
    permission: "site:read",
    summary: "The commissioning checklist, as the site's agents and latest readings tick it",
    response: commissioningSchema,
  })
  get({ params }: RouteInput): Promise<Commissioning> {
    return this.checklist.of(params.id);
  }
}
