import { inLanguage } from "@headrace/languages/catalogues";
import {
  type AlertFinding,
  type ClosedAlert,
  entryText,
  InputError,
  type Locale,
  type LogbookEntry,
  type LogbookInput,
  MINUTE,
  t,
  taskTitle,
  worded,
} from "@headrace/protocol";
import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
import { Database } from "../../platform/database/database";
import type { LogbookRow } from "../../platform/database/tables/logbook.tables";
import type { TaskRow } from "../../platform/database/tables/tasks.tables";
import { isoTime } from "../../platform/http/iso-time";
import { Clock } from "../../platform/runtime/clock";
import { EventBus } from "../../platform/runtime/event-bus";
import { newId } from "../../platform/runtime/secrets";
import { SitesService } from "../../registry/sites/sites.service";
import { TaskStore } from "../tasks/task-store";

/** A phone's clock may run a little ahead. */
const CLOCK_SLACK_MS = 10 * MINUTE;

export interface LogbookFilter {
  /** Every site's if absent. */
  site?: string;
  from?: number;
  to?: number;
  limit?: number;
  /** For the words that are not a person's own. English if absent. */
  language?: Locale;
}

export const closedBy = ({
  alert_title,
  finding,
}: Pick<LogbookRow, "alert_title" | "finding">): ClosedAlert | undefined =>
  alert_title === null ? undefined : { title: JSON.parse(alert_title), finding };

function toEntry(row: LogbookRow): LogbookEntry {
  const { id, kind, cost, author, finding, task_id } = row;
  const task =
    task_id === null ? null : { id: task_id, title: taskTitle({ job: row.task_job, title: row.task_title }) };
  const text = entryText(row.text, closedBy(row)) || (task?.title ?? "");
  const where = { site: row.site_id, time: isoTime(row.time), alert: row.alert_id };
  return { id, ...where, kind, text, cost, author, finding, task, photoBytes: row.photo_bytes };
}

/** The entry keeps the task's name and due time as they were, since the task goes on changing. */
function asTick(row: LogbookRow, task: TaskRow): LogbookRow {
  return {
    ...row,
    kind: "upkeep",
    cost: row.cost ?? task.cost,
    alert_id: task.alert_id,
    task_id: task.id,
    task_job: task.job,
    task_title: task.title,
    task_due_at: task.due_at !== null && task.due_at <= row.time ? task.due_at : null,
  };
}

/** What people saw and did at each site. */
@Injectable()
export class LogbookService {
  constructor(
    private readonly database: Database,
    private readonly sites: SitesService,
    private readonly tasks: TaskStore,
    private readonly clock: Clock,
    private readonly events: EventBus,
  ) {}

  /** Newest first. */
  async list({ site, from, to, limit, language = "en" }: LogbookFilter): Promise<LogbookEntry[]> {
    let query = this.database.selectFrom("logbook").selectAll().orderBy("time", "desc");
    if (site !== undefined) query = query.where("site_id", "=", this.sites.get(site).id);
    if (from !== undefined) query = query.where("time", ">=", from);
    if (to !== undefined) query = query.where("time", "<=", to);
    if (limit !== undefined) query = query.limit(limit);
    const rows = await query.execute();
    return inLanguage(language, () => rows.map(toEntry));
  }

  /** An entry whose id is already stored is answered as it stands, so a phone can safely send it again. */
  async add(
    siteId: string,
    author: string,
    { id = newId(), time, kind, text = "", cost, task: taskId }: LogbookInput,
    closed?: { alertId: string; finding: AlertFinding | null; title: ClosedAlert["title"] },
  ): Promise<LogbookEntry> {
    const now = this.clock.now();
    const given: LogbookRow = {
      id,
      site_id: this.sites.get(siteId).id,
      time: time === undefined ? now : Date.parse(time),
      kind,
      text,
      cost: cost ?? null,
      author,
      alert_id: closed?.alertId ?? null,
      finding: closed?.finding ?? null,
      alert_title: closed ? JSON.stringify(closed.title) : null,
      task_id: null,
      task_job: null,
      task_title: null,
      task_due_at: null,
      photo_bytes: null,
    };
    if (given.time > now + CLOCK_SLACK_MS) {
      throw worded(InputError, () => t("A logbook entry cannot be in the future. For work to come, plan maintenance."));
    }
    const stored = await this.database.transaction().execute(async (transaction) => {
      const task = taskId === undefined ? undefined : await this.tasks.lock(transaction, siteId, taskId);
      const row = task ? asTick(given, task) : given;
      const insert = transaction.insertInto("logbook").values(row);
      const isNew = await insert
        .onConflict((conflict) => conflict.column("id").doNothing())
        .returning("id")
        .executeTakeFirst();
      if (!isNew) return transaction.selectFrom("logbook").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
      if (task) await this.tasks.tick(transaction, task, row);
      return row;
    });
    if (stored.site_id !== siteId) throw new ConflictException("Another entry has this id. Give a new, random one.");
    this.events.emit("changed", { siteId, what: "logbook" });
    return toEntry(stored);
  }

  async remove(siteId: string, id: string): Promise<LogbookEntry> {
    const removed = await this.database.transaction().execute(async (transaction) => {
      const query = transaction.deleteFrom("logbook").where("site_id", "=", siteId).where("id", "=", id);
      const row = await query.returningAll().executeTakeFirst();
      if (!row) throw worded(NotFoundException, () => t("The site's logbook has no such entry."));
      await transaction.deleteFrom("logbook_photos").where("entry_id", "=", id).execute();
      await this.tasks.untick(transaction, row);
      return row;
    });
    this.events.emit("changed", { siteId, what: "logbook" });
    return toEntry(removed);
  }
}
