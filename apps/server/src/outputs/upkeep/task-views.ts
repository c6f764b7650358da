import { tariffAt } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import {
  alertTitle,
  type Checklist,
  DAY,
  type DueTasks,
  type Locale,
  TASK_STATES,
  type Task,
  taskTitle,
} from "@headrace/protocol";
import { Injectable } from "@nestjs/common";
import type { TaskRow } from "../../platform/database/tables/tasks.tables";
import { isoTime } from "../../platform/http/iso-time";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { AlertStore } from "../../records/alerts/alert-store";
import { dueDate, isFinished, stateOf } from "../../records/tasks/schedule";
import { TaskStore } from "../../records/tasks/task-store";
import { Directory } from "../../registry/auth/directory";
import { SitesService } from "../../registry/sites/sites.service";
import { type Gauged, Gauges } from "./gauges";
import { usualTasks } from "./usual-tasks";

/** A single task stays on the list, ticked, for this long. After that it is only in the logbook. */
const DONE_SHOWN_MS = 7 * DAY;

const byUrgency = (a: Task, b: Task): number =>
  TASK_STATES.indexOf(a.state) - TASK_STATES.indexOf(b.state) ||
  (a.due?.since ?? a.dueOn ?? "9").localeCompare(b.due?.since ?? b.dueOn ?? "9") ||
  a.title.localeCompare(b.title);

/** Tasks as the API gives them. */
@Injectable()
export class TaskViews {
  constructor(
    private readonly store: TaskStore,
    private readonly gauges: Gauges,
    private readonly alerts: AlertStore,
    private readonly sites: SitesService,
    private readonly directory: Directory,
    private readonly clock: Clock,
  ) {}

  async checklist(caller: Principal, siteId: string, language?: Locale): Promise<Checklist> {
    const { site } = this.sites.get(siteId);
    const now = this.clock.now();
    const rows = await this.store.select().where("site_id", "=", siteId).execute();
    const shown = rows.filter((row) => !isFinished(row) || now - (row.done_at ?? 0) < DONE_SHOWN_MS);
    const routine = rows.filter(({ alert_id }) => alert_id === null);
    const people = caller.can("site:operate", siteId) ? this.directory.list() : [];
    return {
      tasks: (await this.ofSite(siteId, shown, language)).sort(byUrgency),
      suggestions: usualTasks(site, now).filter(({ job }) => !routine.some((row) => row.job === job)),
      people: people
        .filter(({ id }) => this.directory.allows(id, "site:operate", siteId))
        .map(({ id, name }) => ({ id, name }))
        .sort((a, b) => a.name.localeCompare(b.name)),
      currency: site.economics?.currency ?? null,
      hasTariff: Boolean(tariffAt(site, now)),
    };
  }

  /** What is due at the sites in service that the caller may see. */
  async due(caller: Principal, limit: number, language?: Locale): Promise<DueTasks> {
    const rows = await this.store.select().where("due_at", "<=", this.clock.now()).orderBy("due_at").execute();
    const seen = rows.filter(
      ({ site_id }) => caller.can("site:read", site_id) && this.sites.find(site_id)?.archivedAt === null,
    );
    const tasks: Task[] = [];
    for (const row of seen.slice(0, limit)) tasks.push(await this.one(row, language));
    const stillDue = tasks.filter(({ due }) => due !== null);
    return { tasks: stillDue.sort(byUrgency), total: seen.length - (tasks.length - stillDue.length) };
  }

  async one(row: TaskRow, language?: Locale): Promise<Task> {
    return (await this.ofSite(row.site_id, [row], language))[0] as Task;
  }

  async view({ task, hoursRun, lossPerDay }: Gauged, now: number, language: Locale = "en"): Promise<Task> {
    const { site } = this.sites.get(task.site_id);
    const { loss_cause: cause, loss_per_day: perDay, loss_unit: unit, due_at, done_at } = task;
    const state = stateOf(task, now);
    const person = this.directory.find(task.person_id);
    const hasAccess = person && this.directory.allows(person.id, "site:operate", site.id);
    const alert = task.alert_id === null ? undefined : await this.alerts.find(task.alert_id);
    const by = (due_at === task.reached_at && task.reached_by) || "date";
    return inLanguage(language, () => ({
      id: task.id,
      site: site.id,
      siteName: site.name,
      timezone: site.timezone,
      currency: site.economics?.currency ?? null,
      job: task.job,
      title: taskTitle(task),
      ownTitle: task.title,
      everyDays: task.every_days,
      everyHours: task.every_hours,
      lossLimit: cause && perDay && unit ? { cause, perDay, unit } : null,
      person: hasAccess ? { id: person.id, name: person.name } : null,
      cost: task.cost,
      alert: alert ? { id: alert.id, title: alertTitle(alert.detection, site) } : null,
      state,
      dueOn: dueDate(task, site.timezone),
      due: due_at !== null && due_at <= now ? { since: isoTime(due_at), by } : null,
      hoursRun,
      lossPerDay,
      lastDone: done_at === null ? null : { at: isoTime(done_at), by: task.done_by ?? "" },
    }));
  }

  private async ofSite(siteId: string, rows: TaskRow[], language?: Locale): Promise<Task[]> {
    const now = this.clock.now();
    return Promise.all((await this.gauges.read(siteId, rows, now)).map((gauged) => this.view(gauged, now, language)));
  }
}
