import {
  type Checklist,
  checklistSchema,
  type DueTasks,
  dueTasksQuerySchema,
  dueTasksSchema,
  type Task,
  type TaskInput,
  taskInputSchema,
  taskSchema,
  taskTitle,
} from "@headrace/protocol";
import { Controller } from "@nestjs/common";
import { noteForAudit } from "../../platform/http/audit-note";
import { Route, type RouteInput } from "../../platform/http/route";
import { TaskPlanner } from "./task-planner";
import { TaskViews } from "./task-views";

type Item = { params: { id: string; item: string } };

const SAVING = { permission: "site:operate", body: taskInputSchema, response: taskSchema } as const;

@Controller()
export class TasksController {
  constructor(
    private readonly views: TaskViews,
    private readonly planner: TaskPlanner,
  ) {}

  @Route({
    method: "GET",
    path: "tasks",
    permission: "site:read",
    summary: "The tasks that are due, at all sites",
    query: dueTasksQuerySchema,
    response: dueTasksSchema,
  })
  due({ principal, query, language }: RouteInput<{ query: { limit: number } }>): Promise<DueTasks> {
    return this.views.due(principal, query.limit, language);
  }

  @Route({
    method: "GET",
    path: "sites/:id/tasks",
    permission: "site:read",
    summary: "The site's tasks",
    response: checklistSchema,
  })
  checklist({ principal, params, language }: RouteInput): Promise<Checklist> {
    return this.views.checklist(principal, params.id, language);
  }

  @Route({ ...SAVING, method: "POST", path: "sites/:id/tasks", summary: "Add a task", status: 201 })
  async add({ principal, params, body, request, language }: RouteInput<{ body: TaskInput }>): Promise<Task> {
    const task = await this.planner.add(principal, params.id, body);
    noteForAudit(request, { detail: taskTitle(task) });
    return this.views.one(task, language);
  }

  @Route({
    method: "POST",
    path: "sites/:id/usual-tasks",
    permission: "site:operate",
    summary: "Add the usual tasks",
    response: checklistSchema,
  })
  async addUsual({ principal, params, language }: RouteInput): Promise<Checklist> {
    await this.planner.addUsual(principal, params.id);
    return this.views.checklist(principal, params.id, language);
  }

  @Route({ ...SAVING, method: "PUT", path: "sites/:id/tasks/:item", summary: "Change a task" })
  async change({ params, body, request, language }: RouteInput<Item & { body: TaskInput }>): Promise<Task> {
    const task = await this.planner.change(params.id, params.item, body);
    noteForAudit(request, { detail: taskTitle(task) });
    return this.views.one(task, language);
  }

  @Route({
    method: "DELETE",
    path: "sites/:id/tasks/:item",
    permission: "site:operate",
    summary: "Remove a task",
    status: 204,
  })
  async remove({ params, request }: RouteInput<Item>): Promise<void> {
    noteForAudit(request, { detail: taskTitle(await this.planner.remove(params.id, params.item)) });
  }
}
