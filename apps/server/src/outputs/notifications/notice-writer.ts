import { type Alert, type AlertRule, DAY, isAgentOnline, type Recipient } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { NewMessage } from "../../platform/database/tables/notifications.tables";
import { newId } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { type AlertRecord, severityRank } from "../../records/alerts/alert-record";
import { AlertViews } from "../../records/alerts/alert-views";
import { AddressBook, type Envelope } from "./address-book";
import { type Content, contentIn } from "./content";
import { afterQuietHours, nextDigestTime } from "./quiet-hours";
import type { Notice } from "./thread";
import {
  alertMessage,
  escalationMessage,
  historyMessage,
  outageMessage,
  recoveryMessage,
  type Telling,
} from "./wording";

type Alerts = [Alert, ...Alert[]];
type Timing = Pick<NewMessage, "state" | "due_at" | "reason">;

export interface Reminder {
  rule: AlertRule;
  recipient: Recipient;
  siteId: string;
  timezone: string;
  /** Called in each recipient's language. */
  word: () => Content;
}

/** Joins the notices of silence that go to one recipient at one time. */
function joinOutages(notices: Notice[]): Notice[] {
  const joined = new Map<string | Notice, Notice>();
  for (const notice of notices) {
    const { purpose, recipient, alerts, stillOpen = [] } = notice;
    const detection = alerts[0]?.detection;
    // A site whose agent is online has no part in an outage of the network.
    const isSilence = purpose !== "history" && detection?.kind === "no-data" && !isAgentOnline(detection);
    const key = isSilence ? `${purpose} ${recipient.channel} ${recipient.person}` : notice;
    const earlier = joined.get(key);
    earlier?.alerts.push(...alerts);
    earlier?.stillOpen?.push(...stillOpen);
    if (!earlier) joined.set(key, { ...notice, alerts: [...alerts], stillOpen: [...stillOpen] });
  }
  return [...joined.values()];
}

function wordNotice({ purpose }: Notice, alerts: Alerts, telling: Telling): Content {
  if (purpose === "history") return historyMessage(alerts, telling);
  if (alerts.length > 1) return outageMessage(alerts, purpose === "recovery", telling);
  const wordings = { alert: alertMessage, escalation: escalationMessage, recovery: recoveryMessage };
  return wordings[purpose](alerts[0], telling);
}

/** Words and addresses each notice, and holds it back for quiet hours or the daily cap. */
@Injectable()
export class NoticeWriter {
  constructor(
    private readonly views: AlertViews,
    private readonly addressBook: AddressBook,
    private readonly settings: Settings,
  ) {}

  /** Queues the messages within the caller's transaction. */
  async write(transaction: Database, notices: Notice[], now: number): Promise<void> {
    for (const notice of joinOutages(notices)) {
      const { siteId } = notice.alerts[0] as AlertRecord;
      const alerts = notice.alerts.map((alert) => this.views.view(alert)) as Alerts;
      const [first] = alerts;
      const stillOpen = (notice.stillOpen ?? []).map((alert) => this.views.view(alert));
      stillOpen.sort((a, b) => severityRank(b.severity) - severityRank(a.severity));
      const critical = ["alert", "escalation"].includes(notice.purpose) && first.severity === "critical";
      for (const envelope of await this.addressBook.envelopes(transaction, notice.recipient, siteId)) {
        const timing = await this.timing(transaction, notice, { ...envelope, critical, timezone: first.timezone, now });
        const language = this.addressBook.languageOf(envelope, siteId);
        const reworded = (some: Alert[]): Alert[] => some.map((alert) => this.views.reworded(alert, language));
        const telling = { at: timing.due_at, publicUrl: this.settings.publicUrl, stillOpen: reworded(stillOpen) };
        const content = contentIn(language, () => wordNotice(notice, reworded(alerts) as Alerts, telling));
        const message: NewMessage = {
          ...envelope,
          ...timing,
          id: newId(),
          purpose: notice.purpose === "history" ? "digest" : notice.purpose,
          site_id: alerts.every(({ site }) => site === first.site) ? first.site : null,
          alert_id: alerts.length === 1 ? first.id : null,
          critical: Number(critical),
          content: JSON.stringify(content),
          created_at: now,
        };
        await transaction.insertInto("messages").values(message).execute();
      }
    }
  }

  /** Queues a reminder of tasks, under the same quiet hours and daily cap as the rule's warnings. */
  async remind(
    transaction: Database,
    { rule, recipient, siteId, timezone, word }: Reminder,
    now: number,
  ): Promise<void> {
    const purpose = "reminder";
    for (const envelope of await this.addressBook.envelopes(transaction, recipient, siteId)) {
      const timing = await this.timing(transaction, { purpose, rule }, { ...envelope, critical: false, timezone, now });
      const content = contentIn(this.addressBook.languageOf(envelope, siteId), word);
      const what = { purpose, site_id: siteId, critical: 0, content: JSON.stringify(content) } as const;
      await transaction
        .insertInto("messages")
        .values({ ...envelope, ...timing, ...what, id: newId(), created_at: now })
        .execute();
    }
  }

  private async timing(
    transaction: Database,
    { purpose, rule }: { purpose: Notice["purpose"] | "reminder"; rule: AlertRule },
    { channel_id, address, critical, timezone, now }: Envelope & { critical: boolean; timezone: string; now: number },
  ): Promise<Timing> {
    const held = (due_at: number, reason: string): Timing => ({ state: "held", due_at, reason });
    if (purpose === "history") return held(nextDigestTime(rule, timezone, now), "Found in older data");
    const quietUntil = afterQuietHours(rule, critical, timezone, now);
    if (quietUntil > now) return held(quietUntil, "Quiet hours");
    // Critical messages have an allowance of their own, so that a day of warnings cannot use it up. Nor can reminders
    // use up the warnings' allowance.
    const { count } = await transaction
      .selectFrom("messages")
      .select((row) => row.fn.countAll<number>().as("count"))
      .where("channel_id", "=", channel_id)
      .where("address", "=", address)
      .where("created_at", ">", now - DAY)
      .where("critical", "=", Number(critical))
      .where("purpose", "in", ["alert", "escalation", "recovery", ...(purpose === "reminder" ? [purpose] : [])])
      .where("state", "in", ["queued", "sent"])
      .executeTakeFirstOrThrow();
    if (count >= rule.dailyCap) return held(nextDigestTime(rule, timezone, now), "Over the daily cap");
    return { state: "queued", due_at: now, reason: null };
  }
}
