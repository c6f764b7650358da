// No zod here: the dashboard's import page loads this file.
import { countOf } from "../../text";
import type { ImportChoice, ImportJob } from "./imports";

const FLAGS = { dateOrder: "--date-order", decimal: "--decimal", map: "--map", sheet: "--sheet" };

const shellWord = (text: string): string => (/^\w+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

/** The end of a message about an ambiguous file: `; add --decimal point for 1.234, or --decimal comma for 1234`. */
export function settlingFlags(choices: ImportChoice[]): string {
  const flags = choices.map(({ option, value, meaning }) => `${FLAGS[option]} ${shellWord(value)} for ${meaning}`);
  return flags.length === 0 ? "" : `; add ${flags.join(", or ")}`;
}

function outcomeHeadline({ stored, changed }: ImportJob, siteName: string): string {
  if (stored === 0) return "No reading could be stored.";
  if (changed === 0)
    return `Nothing changed: ${siteName} already had ${stored === 1 ? "this" : "these"} ${countOf(stored, "reading")}.`;
  const known = stored > changed ? ` It already had the other ${(stored - changed).toLocaleString("en")}.` : "";
  return `Imported ${countOf(changed, "reading")} into ${siteName}.${known}`;
}

/** What a finished import did, for the command line and the dashboard alike. */
export function importOutcome(job: ImportJob, siteName: string): { headline: string; notes: string[] } {
  const refusals = job.refused.map(
    ({ count, example }) => `The server refused ${count.toLocaleString("en")}, for instance: ${example}`,
  );
  return { headline: outcomeHeadline(job, siteName), notes: [...refusals, ...job.warnings] };
}
