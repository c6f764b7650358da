import { type Alert, type Closing, HOUR, type Permission, t, worded } from "@headrace/protocol";
import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { LogbookService } from "../logbook/logbook.service";
import { type Action, type AlertRecord, type Handling, isOpen } from "./alert-record";
import { AlertStore } from "./alert-store";
import { AlertViews } from "./alert-views";

function refuseUnlessClosable({ closed, detection }: AlertRecord): void {
  if (detection.kind === "no-data" && detection.end === null) {
    throw worded(ConflictException, () => t("The site is still silent. Shelve this alert, or archive the site."));
  }
  if (closed) throw worded(ConflictException, () => t("{name} has closed this alert already.", { name: closed.by }));
}

/** What an operator can do about an alert. */
@Injectable()
export class AlertActions {
  constructor(
    private readonly store: AlertStore,
    private readonly views: AlertViews,
    private readonly logbook: LogbookService,
    private readonly clock: Clock,
  ) {}

  async get(caller: Principal, id: string): Promise<Alert> {
    return this.views.view(await this.find(caller, id, "site:read"));
  }

  /** The first acknowledgement stands, unless a later one brings a note. */
  acknowledge(caller: Principal, id: string, note?: string): Promise<Alert> {
    return this.apply(caller, id, ({ acknowledged }) => ({
      acknowledged: acknowledged && !note ? acknowledged : this.action(caller, note),
    }));
  }

  shelve(caller: Principal, id: string, hours: number, note?: string): Promise<Alert> {
    return this.apply(caller, id, (alert) => {
      if (!isOpen(alert))
        throw worded(ConflictException, () => t("This alert is over, so there is nothing to shelve."));
      return { shelved: { ...this.action(caller, note), until: this.clock.now() + Math.round(hours * HOUR) } };
    });
  }

  unshelve(caller: Principal, id: string): Promise<Alert> {
    return this.apply(caller, id, () => ({ shelved: null }));
  }

  /** The alert, if the caller may close it now. */
  async closable(caller: Principal, id: string): Promise<AlertRecord> {
    const alert = await this.find(caller, id, "site:operate");
    refuseUnlessClosable(alert);
    return alert;
  }

  /** Leaves the alert closed, with no word on what it was. */
  retractFinding(caller: Principal, id: string): Promise<Alert> {
    return this.apply(caller, id, ({ closed }) => ({ closed: closed && { ...closed, finding: null } }));
  }

  /** What was found goes into the logbook, dated when the trouble ended, so that a report can tell what it won back. */
  async close(caller: Principal, id: string, { finding, note, cost }: Closing): Promise<Alert> {
    const alert = await this.apply(caller, id, (found) => {
      refuseUnlessClosable(found);
      return { closed: { ...this.action(caller, note), finding: finding ?? null } };
    });
    if (!finding && !note && cost === undefined) return alert;
    const isRepair = finding ? finding !== "no-fault" && finding !== "normal" : cost !== undefined;
    const { kind, size, unit, channel, facts } = alert;
    const title = { kind, size, unit, channel, facts: facts && { ...facts, evidence: [], advice: [] } };
    const time = new Date(Math.min(Date.parse(alert.end as string), this.clock.now())).toISOString();
    await this.logbook.add(
      alert.site,
      caller.name,
      { time, kind: isRepair ? "repair" : "inspection", text: note, cost },
      { alertId: id, finding: finding ?? null, title },
    );
    return alert;
  }

  private action(caller: Principal, note: string | undefined): Action {
    return { at: this.clock.now(), by: caller.name, note: note || null };
  }

  private async apply(
    caller: Principal,
    id: string,
    decide: (alert: AlertRecord) => Partial<Handling>,
  ): Promise<Alert> {
    const [changed] = await this.store.change(async () => {
      const alert = await this.find(caller, id, "site:operate");
      return [{ ...alert, ...decide(alert) }];
    });
    return this.views.view(changed as AlertRecord);
  }

  private async find(caller: Principal, id: string, permission: Permission): Promise<AlertRecord> {
    const alert = await this.store.find(id);
    if (!alert) throw worded(NotFoundException, () => t("There is no such alert."));
    caller.require(permission, alert.siteId);
    return alert;
  }
}
