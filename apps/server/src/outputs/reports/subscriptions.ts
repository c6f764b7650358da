import { lastWhole, localDate, type Period } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import {
  HOUR,
  InputError,
  type Locale,
  MINUTE,
  msg,
  type ReportScope,
  type Subscription,
  type SubscriptionInput,
  t,
} from "@headrace/protocol";
import { Injectable, NotFoundException, type OnModuleInit } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { ReportsTables } from "../../platform/database/tables/reports.tables";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { Cluster } from "../../platform/runtime/cluster";
import { Log } from "../../platform/runtime/log";
import { newId } from "../../platform/runtime/secrets";
import { Settings } from "../../platform/runtime/settings";
import { Directory } from "../../registry/auth/directory";
import type { SiteRecord } from "../../registry/sites/sites.service";
import { MessageQueue } from "../notifications/message-queue";
import { reportEmail } from "./formats/email";
import { noticeLanguageOf, ReportsService } from "./reports.service";

type Row = ReportsTables["report_subscriptions"];

const CHECK_EVERY_MS = MINUTE;
/** A report waits until the morning after its period, by when a night's backlog has come in. */
const SEND_AFTER_MS = 6 * HOUR;
const MOST_FOR_A_PERSON = 100;

/** The latest period that is due at a time in every one of the sites' zones. */
function duePeriod(every: Row["every"], records: SiteRecord[], time: number): Period {
  const zones = new Set(records.map(({ site }) => site.timezone));
  const [today = ""] = [...zones].map((zone) => localDate(time - SEND_AFTER_MS, zone)).sort();
  return lastWhole(every, today);
}

/** Reports by email. Each goes to the person who asked for it, and covers the sites that they may see that day. */
@Injectable()
export class Subscriptions implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly reports: ReportsService,
    private readonly directory: Directory,
    private readonly queue: MessageQueue,
    private readonly settings: Settings,
    private readonly clock: Clock,
    private readonly cluster: Cluster,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.cluster.every(CHECK_EVERY_MS, () => this.sendDue());
  }

  async list(principal: Principal, language?: Locale): Promise<Subscription[]> {
    const rows = await this.db
      .selectFrom("report_subscriptions")
      .selectAll()
      .where("person_id", "=", this.personOf(principal))
      .orderBy("created_at")
      .execute();
    return rows.map((row) => this.describe(row, language));
  }

  /** Asking twice for the same report gives the one subscription. */
  async add(principal: Principal, { scope, every }: SubscriptionInput, language?: Locale): Promise<Subscription> {
    const person_id = this.personOf(principal);
    if (this.sitesFor(person_id, scope).length === 0)
      throw new NotFoundException("You can see no site for this report.");
    if ((await this.list(principal)).length >= MOST_FOR_A_PERSON) {
      throw new InputError(
        `A person may have ${MOST_FOR_A_PERSON} reports by email. Ask for a group's report instead.`,
      );
    }
    const row = await this.db
      .insertInto("report_subscriptions")
      .values({ id: newId(), person_id, scope: JSON.stringify(scope), every, created_at: this.clock.now() })
      .onConflict((conflict) => conflict.columns(["person_id", "scope", "every"]).doUpdateSet({ every }))
      .returningAll()
      .executeTakeFirstOrThrow();
    return this.describe(row, language);
  }

  async remove(principal: Principal, id: string): Promise<void> {
    const { numDeletedRows } = await this.db
      .deleteFrom("report_subscriptions")
      .where("id", "=", id)
      .where("person_id", "=", this.personOf(principal))
      .executeTakeFirstOrThrow();
    if (numDeletedRows === 0n) throw new NotFoundException("You have no such subscription.");
  }

  async dropSite(id: string): Promise<void> {
    const scope: ReportScope = { kind: "site", id };
    await this.db.deleteFrom("report_subscriptions").where("scope", "=", JSON.stringify(scope)).execute();
  }

  private personOf({ kind, personId }: Principal): string {
    if (kind === "session" && personId) return personId;
    throw new InputError("Reports by email belong to a person; sign in, and do not use a token.");
  }

  private sitesFor(personId: string, scope: ReportScope): SiteRecord[] {
    return this.reports.sitesIn(scope, (siteId) => this.directory.allows(personId, "site:read", siteId));
  }

  private problem({ person_id, scope }: Row): string | null {
    if (!this.directory.find(person_id)?.contact.email)
      return msg("Add an email address to your account to receive it.");
    if (!this.queue.canSendEmail())
      return msg("The server cannot send email yet; an administrator sets that up under Notifications.");
    const isInUse = this.sitesFor(person_id, JSON.parse(scope)).some(({ archivedAt }) => archivedAt === null);
    return isInUse ? null : msg("Its sites are archived, or you can no longer see them.");
  }

  private describe(row: Row, language: Locale = "en"): Subscription {
    const problem = this.problem(row);
    return {
      id: row.id,
      scope: JSON.parse(row.scope),
      every: row.every,
      sentTo: row.sent_to,
      problem: problem && inLanguage(language, () => t(problem)),
    };
  }

  private async sendDue(): Promise<void> {
    for (const row of await this.db.selectFrom("report_subscriptions").selectAll().execute()) {
      await this.send(row).catch((err) => this.log.error({ err, subscription: row.id }, "a report could not be sent"));
    }
  }

  /** After a long stop, only the latest period is sent. */
  private async send(row: Row): Promise<void> {
    const to = this.directory.find(row.person_id)?.contact.email;
    if (!to || this.problem(row)) return;
    const scope: ReportScope = JSON.parse(row.scope);
    const records = this.sitesFor(row.person_id, scope);
    const period = duePeriod(row.every, records, this.clock.now());
    if (period.to <= (row.sent_to ?? duePeriod(row.every, records, row.created_at).to)) return;

    const ofSite = noticeLanguageOf(scope, records);
    const report = await this.reports.report(
      scope,
      records,
      period,
      this.directory.find(row.person_id)?.language ?? ofSite,
    );
    const email = await reportEmail(report, this.settings.publicUrl, ofSite);
    // The queue takes a key once, so a crash before the next line cannot send the report twice.
    const key = `report:${row.id}:${period.to}`;
    const site = scope.kind === "site" ? scope.id : undefined;
    await this.queue.sendEmail({ key, to, person: row.person_id, site, language: report.language, ...email });
    await this.db.updateTable("report_subscriptions").set({ sent_to: period.to }).where("id", "=", row.id).execute();
  }
}
