import { type Task, t, taskTitle, whyDue } from "@headrace/protocol";
import { type Content, oneLine, openingWith, sentence } from "../notifications/content";
import { fitSms, smsName } from "../notifications/sms";

const titleOf = ({ job, ownTitle }: Task): string => taskTitle({ job, title: ownTitle });

function heading(place: string, [first, ...others]: [Task, ...Task[]]): string {
  if (others.length > 0) return t("{place}: {count} tasks to do", { place, count: others.length + 1 });
  return t(first.state === "overdue" ? "{place}: a task is overdue" : "{place}: a task is due", { place });
}

function line(task: Task): string {
  const person = task.person && t("For {name}.", { name: task.person.name });
  return ["-", sentence(titleOf(task)), whyDue(task), person].filter(Boolean).join(" ");
}

/** The due tasks of one site. */
export function reminderMessage(tasks: [Task, ...Task[]], publicUrl: string): Content {
  const [first] = tasks;
  const subject = oneLine(heading(first.siteName, tasks));
  const gist = sentence(heading(smsName(first), tasks));
  const opening = [gist, ...tasks.map((task) => sentence(titleOf(task)))];
  return {
    subject: tasks.length === 1 ? `${sentence(subject)} ${titleOf(first)}` : subject,
    sms: fitSms([...opening, tasks.length === 1 ? whyDue(first) : undefined], opening),
    gist,
    ...openingWith(sentence(subject), tasks.map(line).join("\n")),
    link: `${publicUrl}/upkeep?site=${first.site}`,
    tasks,
  };
}
