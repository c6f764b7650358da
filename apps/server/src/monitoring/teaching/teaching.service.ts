import { inLanguage } from "@headrace/languages/catalogues";
import {
  type Alert,
  alertTitle,
  type Closing,
  InputError,
  isTeachable,
  type KnownConditionView,
  type Locale,
  t,
  worded,
} from "@headrace/protocol";
import { ConflictException, Injectable } from "@nestjs/common";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { AlertActions } from "../../records/alerts/alert-actions";
import { AlertStore } from "../../records/alerts/alert-store";
import { SiteOwners } from "../owner/site-owners";
import type { TaughtCondition } from "../pipeline/guidance";

/** Closes alerts, and tells the site's analysis of those that an operator calls normal for the plant. */
@Injectable()
export class TeachingService {
  constructor(
    private readonly actions: AlertActions,
    private readonly store: AlertStore,
    private readonly owners: SiteOwners,
  ) {}

  /** The analysis is told first: if the server stops between the two, the alert can be closed again. */
  async close(caller: Principal, id: string, closing: Closing): Promise<Alert> {
    if (closing.finding === "normal") {
      const { siteId, detection, withdrawnAt } = await this.actions.closable(caller, id);
      if (withdrawnAt !== null)
        throw worded(ConflictException, () => t("This alert was withdrawn, so it has nothing to teach."));
      if (!isTeachable(detection)) {
        throw new InputError(
          "Only a stop, or a drop from the baseline, can be called normal. For another alert, change its limit under `monitoring` in the site file.",
        );
      }
      const { kind, unit, start, end, signature } = detection;
      await this.owners.send(siteId, "teach", { alertId: id, kind, unit, start, end, signature });
    }
    return this.actions.close(caller, id, closing);
  }

  /** Newest first. */
  async list(siteId: string, language?: Locale): Promise<KnownConditionView[]> {
    const known = await this.owners.send(siteId, "knownConditions");
    return Promise.all(known.toReversed().map((condition) => this.view(condition, language)));
  }

  /** From the next reading on, the condition raises an alert again. */
  async undo(caller: Principal, siteId: string, alertId: string): Promise<KnownConditionView> {
    const undone = await this.owners.send(siteId, "unteach", { alertId, author: caller.name });
    await this.actions.retractFinding(caller, alertId);
    return this.view(undone);
  }

  private async view(
    { alertId, kind, unit, start, undone }: TaughtCondition,
    language: Locale = "en",
  ): Promise<KnownConditionView> {
    const { detection, closed } = (await this.store.find(alertId)) ?? {};
    return {
      id: alertId,
      kind,
      title: inLanguage(language, () => alertTitle(detection ?? { kind, unit, size: null, channel: null })),
      start: isoTime(start),
      taught: closed ? { at: isoTime(closed.at), by: closed.by, note: closed.note } : null,
      undone: undone ? { at: isoTime(undone.at), by: undone.by } : null,
    };
  }
}
