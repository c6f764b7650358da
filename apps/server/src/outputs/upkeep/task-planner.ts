import { tariffAt } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { InputError, type Job, jobFor, LANGUAGES, type TaskInput, t, taskTitle, worded } from "@headrace/protocol";
import { ConflictException, Injectable, NotFoundException } from "@nestjs/common";
import type { TaskRow } from "../../platform/database/tables/tasks.tables";
import type { Principal } from "../../platform/http/principal";
import { Clock } from "../../platform/runtime/clock";
import { newId } from "../../platform/runtime/secrets";
import { AlertActions } from "../../records/alerts/alert-actions";
import { dueDate, isFinished } from "../../records/tasks/schedule";
import { TaskStore } from "../../records/tasks/task-store";
import { Directory } from "../../registry/auth/directory";
import { SitesService } from "../../registry/sites/sites.service";
import { TaskViews } from "./task-views";

const MOST_TASKS_A_SITE = 100;

const NEW_TASK = {
  removed_at: null,
  done_at: null,
  done_by: null,
  reached_at: null,
  reached_by: null,
  due_at: null,
  count_at: null,
  reminded_at: null,
};

const isJobsOwn = (job: Job, title: string | null): boolean =>
  LANGUAGES.some((language) => title === inLanguage(language, () => taskTitle({ job, title: null })));

function columnsOf({ job, title, everyDays, everyHours, lossLimit, dueOn, person, cost }: TaskInput) {
  return {
    job,
    // A job's own words are not stored, so that they can follow the reader's language.
    title: job !== null && isJobsOwn(job, title) ? null : title,
    every_days: everyDays,
    every_hours: everyHours,
    loss_cause: lossLimit?.cause ?? null,
    loss_per_day: lossLimit?.perDay ?? null,
    loss_unit: lossLimit?.unit ?? null,
    due_on: dueOn,
    person_id: person,
    cost,
  };
}

/** What people can do to a site's list of tasks. Ticking one off is a logbook entry. */
@Injectable()
export class TaskPlanner {
  constructor(
    private readonly store: TaskStore,
    private readonly views: TaskViews,
    private readonly alerts: AlertActions,
    private readonly sites: SitesService,
    private readonly directory: Directory,
    private readonly clock: Clock,
  ) {}

  /** Making a task of an alert also acknowledges it: someone has seen it, and has a plan. */
  async add(caller: Principal, siteId: string, given: TaskInput): Promise<TaskRow> {
    const { site } = this.sites.get(siteId);
    const open = (await this.store.select().where("site_id", "=", siteId).execute()).filter((row) => !isFinished(row));
    if (open.length >= MOST_TASKS_A_SITE) {
      throw new InputError(`A site may have ${MOST_TASKS_A_SITE} tasks. Remove one first.`);
    }
    const alert = given.alert === null ? undefined : await this.alerts.get(caller, given.alert);
    if (alert && alert.site !== siteId) throw new NotFoundException("The site has no such alert.");
    const earlier = alert && open.find(({ alert_id }) => alert_id === alert.id);
    if (earlier)
      throw worded(ConflictException, () => t("This alert has a task already: {task}.", { task: taskTitle(earlier) }));
    const input =
      alert && given.job === null && given.title === null ? { ...given, job: jobFor(alert, site.units) } : given;
    this.check(siteId, input);
    const made = { id: newId(), site_id: siteId, alert_id: input.alert, created_at: this.clock.now() };
    const task = await this.store.add({ ...NEW_TASK, ...made, ...columnsOf(input) });
    if (alert) await this.alerts.acknowledge(caller, alert.id);
    return task;
  }

  /** Adds those of the usual tasks that the site lacks. */
  async addUsual(caller: Principal, siteId: string): Promise<void> {
    const { suggestions } = await this.views.checklist(caller, siteId);
    for (const input of suggestions) await this.add(caller, siteId, input);
  }

  async change(siteId: string, id: string, input: TaskInput): Promise<TaskRow> {
    const zone = this.sites.get(siteId).site.timezone;
    await this.get(siteId, id);
    this.check(siteId, input);
    return this.store.change(siteId, id, (task) => {
      const columns = columnsOf(input);
      const limits = ["every_hours", "loss_cause", "loss_per_day", "loss_unit"] as const;
      const hasNewLimit = limits.some((name) => columns[name] !== task[name]);
      const hasNewDate = dueDate({ ...task, ...columns }, zone) !== dueDate(task, zone);
      return {
        ...columns,
        ...(hasNewLimit && { reached_at: null, reached_by: null }),
        ...((hasNewDate || columns.person_id !== task.person_id) && { reminded_at: null }),
      };
    });
  }

  async remove(siteId: string, id: string): Promise<TaskRow> {
    await this.get(siteId, id);
    return this.store.change(siteId, id, () => ({ removed_at: this.clock.now() }));
  }

  private async get(siteId: string, id: string): Promise<void> {
    const { removed_at } = await this.store.get(siteId, id);
    if (removed_at !== null) throw worded(NotFoundException, () => t("This task has been removed."));
  }

  private check(siteId: string, { job, title, person, lossLimit }: TaskInput): void {
    if (job === null && title === null) throw worded(InputError, () => t("Give the task a title."));
    if (person !== null && !this.directory.allows(person, "site:operate", siteId)) {
      throw worded(InputError, () =>
        t("A task's person must be an operator or manager of the site. Give the role under People."),
      );
    }
    if (lossLimit?.unit === "money" && !tariffAt(this.sites.get(siteId).site, this.clock.now())) {
      throw worded(InputError, () =>
        t("The site has no tariff, so a loss has no price. Give the limit in kWh, or add a tariff."),
      );
    }
  }
}
