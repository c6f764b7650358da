import { type AlertRule, DAY, HOUR, type Recipient, type Task } from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { TaskRow } from "../../platform/database/tables/tasks.tables";
import { Settings } from "../../platform/runtime/settings";
import { TaskStore } from "../../records/tasks/task-store";
import { SitesService } from "../../registry/sites/sites.service";
import { AddressBook } from "../notifications/address-book";
import { type Content } from "../notifications/content";
import { NoticeWriter } from "../notifications/notice-writer";
import { RulesService } from "../notifications/rules.service";
import { reminderMessage } from "./reminder-wording";
import { TaskViews } from "./task-views";

/** A date begins at midnight, and its reminder waits for the working day. */
const MORNING_MS = 8 * HOUR;
const REPEAT_MS = 7 * DAY;

interface Route {
  rule: AlertRule;
  recipient: Recipient;
}

/** A task's first reminder goes to its person alone, if a rule can reach them. Later ones go up the rules as well. */
function routesFor(task: Task, isRepeat: boolean, rules: AlertRule[], canReach: (to: Recipient) => boolean): Route[] {
  const routes = (of: (rule: AlertRule) => Recipient[] | undefined): Route[] =>
    rules.flatMap((rule) => (of(rule) ?? []).filter(canReach).map((recipient) => ({ rule, recipient })));
  const [first, second] = [routes((rule) => rule.recipients), routes((rule) => rule.escalation?.recipients)];
  const own = [...first, ...second].filter(({ recipient }) => task.person && recipient.person === task.person.id);
  if (own.length > 0 && !isRepeat) return own;
  // A reminder counts as a warning, so a rule for critical alerts carries only its people's own tasks.
  return [...own, ...[...first, ...(isRepeat ? second : [])].filter(({ rule }) => rule.minSeverity !== "critical")];
}

/** Tells people of due tasks through the alert rules: once when due, and weekly until done. */
@Injectable()
export class Reminders {
  constructor(
    private readonly database: Database,
    private readonly store: TaskStore,
    private readonly views: TaskViews,
    private readonly rules: RulesService,
    private readonly addressBook: AddressBook,
    private readonly writer: NoticeWriter,
    private readonly sites: SitesService,
    private readonly settings: Settings,
  ) {}

  async send(now: number): Promise<void> {
    const waiting = await this.store
      .select()
      .where((where) => where("due_at", "<=", now - MORNING_MS).or("reached_at", "<=", now))
      .where((where) => where("reminded_at", "is", null).or("reminded_at", "<=", now - REPEAT_MS))
      .orderBy("due_at")
      .execute();
    const bySite = new Map<string, TaskRow[]>();
    for (const row of waiting) bySite.set(row.site_id, [...(bySite.get(row.site_id) ?? []), row]);
    for (const [siteId, rows] of bySite) await this.sendAt(siteId, rows, now);
  }

  /** One message to each recipient, with all of their tasks at the site. */
  private async sendAt(siteId: string, rows: TaskRow[], now: number): Promise<void> {
    const record = this.sites.find(siteId);
    if (record?.archivedAt !== null) return;
    const rules = this.rules.for(record).filter(({ reminders }) => reminders);
    const canReach = (recipient: Recipient): boolean => this.addressBook.envelope(recipient, siteId) !== undefined;
    if (rules.length === 0) return;
    const tasks: [TaskRow, Task][] = [];
    for (const row of rows) tasks.push([row, await this.views.one(row)]);

    await this.database.transaction().execute(async (transaction) => {
      const letters = new Map<string, Route & { tasks: Set<Task> }>();
      for (const [{ id, reminded_at, due_at }, task] of tasks) {
        const routes = routesFor(task, reminded_at !== null, rules, canReach);
        if (task.due === null || routes.length === 0) continue;
        // Only if nobody has ticked it off, or sent this reminder, since it was read.
        const isOurs = await transaction
          .updateTable("tasks")
          .set({ reminded_at: now })
          .where("id", "=", id)
          .where("due_at", "=", due_at)
          .where("reminded_at", reminded_at === null ? "is" : "=", reminded_at)
          .returning("id")
          .executeTakeFirst();
        for (const route of isOurs ? routes : []) {
          const key = `${route.recipient.channel} ${route.recipient.person}`;
          const letter = letters.get(key) ?? { ...route, tasks: new Set() };
          letters.set(key, letter);
          letter.tasks.add(task);
        }
      }
      for (const { rule, recipient, tasks } of letters.values()) {
        const word = (): Content => reminderMessage([...tasks] as [Task, ...Task[]], this.settings.publicUrl);
        const { timezone } = record.site;
        await this.writer.remind(transaction, { rule, recipient, siteId, timezone, word }, now);
      }
    });
  }
}
