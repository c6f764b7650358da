import type { SiteHistory, Span } from "@headrace/analysis";
import type { Database } from "../../platform/database/database";

type Upkeep = Required<Pick<SiteHistory, "ticks" | "waits">>;

/** The jobs done in the span, and each wait for a job that began before its end: over since, or still going on. */
export async function loadUpkeep(
  db: Database,
  siteIds: string[],
  { start, end }: Span,
  stopAlertIds: Set<string>,
): Promise<Map<string, Upkeep>> {
  const upkeep = new Map(siteIds.map((id): [string, Upkeep] => [id, { ticks: [], waits: [] }]));
  const ticks = await db
    .selectFrom("logbook")
    .leftJoin("tasks", "tasks.id", "logbook.task_id")
    .leftJoin("people", "people.id", "tasks.person_id")
    .select(["logbook.site_id", "time", "author", "logbook.cost", "logbook.alert_id", "people.name as person"])
    .select(["task_job as job", "task_title as title", "task_due_at"])
    .where("logbook.site_id", "in", siteIds)
    .where("task_id", "is not", null)
    .where("time", ">=", start)
    .where((where) => where("time", "<", end).or("task_due_at", "<", end))
    .orderBy("time")
    .execute();
  for (const { site_id, time, author, cost, alert_id, person, job, title, task_due_at: dueAt } of ticks) {
    const site = upkeep.get(site_id);
    const answersStop = alert_id !== null && stopAlertIds.has(alert_id);
    site?.ticks.push({ time, job, title, by: author, cost, dueAt, answersAlert: alert_id !== null, answersStop });
    if (dueAt !== null) site?.waits.push({ start: dueAt, end: time, job, title, person });
  }
  const due = await db
    .selectFrom("tasks")
    .leftJoin("people", "people.id", "tasks.person_id")
    .select(["site_id", "job", "title", "due_at", "people.name as person"])
    .where("site_id", "in", siteIds)
    .where("due_at", "<", end)
    .execute();
  for (const { site_id, due_at, ...task } of due) {
    upkeep.get(site_id)?.waits.push({ ...task, start: due_at as number, end: Number.POSITIVE_INFINITY });
  }
  return upkeep;
}
