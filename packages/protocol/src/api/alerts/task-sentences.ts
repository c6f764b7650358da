// No zod here: the dashboard's site page loads this file.
import { formatCount, msg, t } from "@headrace/languages";
import { formatDate, formatKWh, formatMoney } from "../../format";
import type { UpkeepCause } from "./jobs";
import type { Task, TaskInput } from "./tasks";

const lossText = (amount: number, unit: string | undefined, currency: string | null): string =>
  unit === "money" && currency ? formatMoney(amount, currency) : formatKWh(amount);

const hoursText = (hours: number): string => formatCount(Math.floor(hours));

/** When a task is due, or why it is. */
export function whyDue({ due, dueOn, state, timezone, hoursRun, lossPerDay, lossLimit, currency }: Task): string {
  if (due?.by === "hours")
    return t("The plant has run {hours} hours since the count began.", { hours: hoursText(hoursRun ?? 0) });
  if (due && lossPerDay)
    return t("Doing it could win {amount} a day.", { amount: lossText(lossPerDay, lossLimit?.unit, currency) });
  if (due)
    return state === "overdue" ? t("Due since {date}.", { date: formatDate(due.since, timezone) }) : t("Due today.");
  return dueOn === null ? "" : t("Due on {date}.", { date: formatDate(dueOn, "UTC") });
}

const LOSS_SENTENCES: Record<UpkeepCause, string> = {
  "intake-blocked": msg("When a blocked intake loses over {amount} a day"),
  "nozzle-blocked": msg("When a blocked nozzle or vane loses over {amount} a day"),
  "belt-slip": msg("When a slipping belt loses over {amount} a day"),
};

type Repeats = Pick<TaskInput, "everyDays" | "everyHours" | "lossLimit"> & { hoursRun?: number | null };

/** Each thing that makes a task come again, as a label of its own. */
export function repeatLabels(
  { everyDays, everyHours, hoursRun, lossLimit }: Repeats,
  currency: string | null,
): string[] {
  const labels: string[] = [];
  if (everyDays !== null) labels.push(t("{days, plural, =1 {Every day} other {Every # days}}", { days: everyDays }));
  if (everyHours !== null && !hoursRun) labels.push(t("Every {hours} running hours", { hours: hoursText(everyHours) }));
  if (everyHours !== null && hoursRun) {
    labels.push(
      t("Every {hours} running hours ({run} so far)", { hours: hoursText(everyHours), run: hoursText(hoursRun) }),
    );
  }
  if (lossLimit)
    labels.push(t(LOSS_SENTENCES[lossLimit.cause], { amount: lossText(lossLimit.perDay, lossLimit.unit, currency) }));
  return labels;
}
