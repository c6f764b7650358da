import { z } from "zod";
import { identifierSchema, oneLineSchema } from "../people/access";
import { JOB_CODES, TASK_STATES, UPKEEP_CAUSES } from "./jobs";

const date = z.iso.date("must be a date such as 2026-03-01");
const money = z.number().nonnegative().max(1e15);

const lossLimitSchema = z.strictObject({
  cause: z.enum(UPKEEP_CAUSES),
  perDay: z.number().positive().max(1e15),
  /** `money` is the site's currency, and needs a tariff. */
  unit: z.enum(["money", "kWh"]),
});
export type LossLimit = z.infer<typeof lossLimitSchema>;

/** A task with none of `everyDays`, `everyHours` and `lossLimit` is done once. With several, the first to come counts. */
export const taskInputSchema = z.strictObject({
  job: z.enum(JOB_CODES).nullable().default(null),
  title: oneLineSchema(120).nullable().default(null),
  everyDays: z.int().min(1).max(3660).nullable().default(null),
  /** Running hours. */
  everyHours: z.int().min(1).max(100_000).nullable().default(null),
  lossLimit: lossLimitSchema.nullable().default(null),
  /** The local date on which it is next due. By default today for a single task, and else a full interval from now. */
  dueOn: date
    .refine((text) => text >= "2000" && text < "2200", "must be in the years 2000 to 2199")
    .nullable()
    .default(null),
  person: identifierSchema.nullable().default(null),
  /** What it usually costs each time, in the site's currency. */
  cost: money.nullable().default(null),
  /** The alert that it answers. It cannot be changed later. */
  alert: identifierSchema.nullable().default(null),
});
export type TaskInput = z.infer<typeof taskInputSchema>;

const personSchema = z.object({ id: z.string(), name: z.string() });

export const taskSchema = z.object({
  id: z.string(),
  site: z.string(),
  siteName: z.string(),
  timezone: z.string(),
  currency: z.string().nullable(),
  job: z.enum(JOB_CODES).nullable(),
  title: z.string(),
  /** The title that someone gave it. Null if it is named by its job, in the reader's language. */
  ownTitle: z.string().nullable(),
  everyDays: z.number().nullable(),
  everyHours: z.number().nullable(),
  lossLimit: lossLimitSchema.nullable(),
  person: personSchema.nullable(),
  cost: z.number().nullable(),
  alert: z.object({ id: z.string(), title: z.string() }).nullable(),
  state: z.enum(TASK_STATES),
  /** When the calendar makes it due. */
  dueOn: date.nullable(),
  /** Since when it has been due, and why. */
  due: z.object({ since: z.iso.datetime(), by: z.enum(["date", "hours", "loss"]) }).nullable(),
  /** Running hours since it was last done; null if it does not count them, or there are no readings. */
  hoursRun: z.number().nullable(),
  /** What its cause is losing now, in the limit's unit. */
  lossPerDay: z.number().nullable(),
  lastDone: z.object({ at: z.iso.datetime(), by: z.string() }).nullable(),
});
export type Task = z.infer<typeof taskSchema>;

export const checklistSchema = z.object({
  /** The most pressing first. */
  tasks: z.array(taskSchema),
  /** The usual tasks for this plant that it does not have. */
  suggestions: z.array(taskInputSchema),
  /** Who can be given a task. Empty for a viewer. */
  people: z.array(personSchema),
  currency: z.string().nullable(),
  hasTariff: z.boolean(),
});
export type Checklist = z.infer<typeof checklistSchema>;

export const dueTasksQuerySchema = z.object({ limit: z.coerce.number().int().min(1).max(500).default(100) });

export const dueTasksSchema = z.object({
  /** The longest due first. */
  tasks: z.array(taskSchema),
  total: z.number(),
});
export type DueTasks = z.infer<typeof dueTasksSchema>;
