// No zod here: the dashboard's site page loads this file.
import { msg, t } from "@headrace/languages";
import type { Cause } from "../../causes";
import type { TurbineType } from "../../site/unit";

export interface JobInfo {
  title: string;
  /** Whether doing it can raise output. The others prevent faults, and a report credits them with no energy. */
  restores: boolean;
}

/** The jobs that Headrace knows by name. Codes are stored: only add. */
export const JOBS = {
  "clean-intake": { title: msg("Clean the intake screen"), restores: true },
  "flush-silt": { title: msg("Flush silt from the forebay"), restores: true },
  "clear-nozzle": { title: msg("Check and clear the nozzle"), restores: true },
  "clear-vanes": { title: msg("Clear and grease the guide vanes"), restores: true },
  "clear-screw": { title: msg("Clear the screw and check its lower bearing"), restores: true },
  "check-wheel": { title: msg("Check the wheel's buckets and bolts"), restores: true },
  "check-seal": { title: msg("Check the pump's seal and impeller"), restores: true },
  "grease-bearings": { title: msg("Grease the bearings"), restores: false },
  "tension-belt": { title: msg("Check the belt and its tension"), restores: true },
  "change-gear-oil": { title: msg("Change the gearbox oil"), restores: false },
  "walk-penstock": { title: msg("Walk the penstock and look for leaks"), restores: false },
  "clean-generator": { title: msg("Clean the generator and tighten its wiring"), restores: false },
  "check-battery": { title: msg("Check the battery and its terminals"), restores: false },
  "fix-fault": { title: msg("Find and fix the fault"), restores: true },
} as const satisfies Record<string, JobInfo>;

export type Job = keyof typeof JOBS;
export const JOB_CODES = Object.keys(JOBS) as [Job, ...Job[]];

/** A task is named by its job, unless someone has given it words of their own. */
export interface TaskName {
  job: Job | null;
  title: string | null;
}

export const taskTitle = ({ job, title }: TaskName): string => title ?? t(JOBS[job ?? "fix-fault"].title);

/** The job that keeps each turbine's water passages clear, and the days between two of them. */
export const TURBINE_JOBS: Record<TurbineType, [Job, number]> = {
  pelton: ["clear-nozzle", 30],
  turgo: ["clear-nozzle", 30],
  crossflow: ["clear-vanes", 90],
  francis: ["clear-vanes", 90],
  kaplan: ["clear-vanes", 90],
  propeller: ["clear-vanes", 90],
  screw: ["clear-screw", 30],
  waterwheel: ["check-wheel", 90],
  pump: ["check-seal", 90],
};

/** The job that answers an alert. */
export function jobFor(
  { cause, unit }: { cause: Cause | null; unit: string | null },
  units: { id: string; turbine: { type: TurbineType } }[],
): Job {
  if (cause === "intake-blocked") return "clean-intake";
  if (cause === "belt-slip") return "tension-belt";
  const machine = units.find(({ id }) => id === unit) ?? units[0];
  return cause === "nozzle-blocked" && machine ? TURBINE_JOBS[machine.turbine.type][0] : "fix-fault";
}

/** The causes whose loss can make a task due: those that routine work removes. */
export const UPKEEP_CAUSES = ["intake-blocked", "nozzle-blocked", "belt-slip"] as const satisfies Cause[];
export type UpkeepCause = (typeof UPKEEP_CAUSES)[number];

/** In the order in which they want attention. */
export const TASK_STATES = ["overdue", "due", "later", "done"] as const;
export type TaskState = (typeof TASK_STATES)[number];

/** The most that the server takes for a logbook photo. The dashboard sends far less. */
export const LARGEST_PHOTO_BYTES = 500_000;
