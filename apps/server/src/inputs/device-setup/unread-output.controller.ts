import { describeLiveMisfit, unreadField } from "@headrace/analysis/input-check";
import { inLanguage } from "@headrace/languages/catalogues";
import { SHARED_SENDERS, type UnreadOutput, unreadOutputSchema } from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { z } from "zod";
import { Route, type RouteInput } from "../../platform/http/route";
import { DevicesService } from "../../registry/devices/devices.service";
import { SitesService } from "../../registry/sites/sites.service";
import { SendersService } from "../decoding/senders.service";

@Controller()
export class UnreadOutputController {
  constructor(
    private readonly senders: SendersService,
    private readonly devices: DevicesService,
    private readonly sites: SitesService,
  ) {}

  @Route({
    method: "GET",
    path: "sites/:id/unread-output",
    permission: "site:manage",
    summary: "Fields that the site's devices send, that are not used, and that look like its output",
    response: z.array(unreadOutputSchema),
  })
  async list({ params: { id }, language }: RouteInput<{ params: { id: string } }>): Promise<UnreadOutput[]> {
    const { site } = this.sites.get(id);
    const devices = [...this.devices.list(id).map(({ username }) => username), ...Object.keys(SHARED_SENDERS)];
    const found = devices.map(async (device) => {
      const misfit = unreadField(site, await this.senders.traffic(id, device));
      return misfit ? [{ device, ...inLanguage(language, () => describeLiveMisfit(misfit)) }] : [];
    });
    return (await Promise.all(found)).flat();
  }
}
