import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { extname } from "node:path";
import { pipeline } from "node:stream/promises";
import { namedPeriod, reportText } from "@headrace/analysis";
import { InputError, type Report } from "@headrace/protocol";
import { printJson } from "../../print";
import { serverApi, serverFetch } from "../../server-api";

interface ReportFlags {
  server: string;
  group?: string;
  period?: string;
  from?: string;
  to?: string;
  output?: string;
  readings?: boolean;
  json?: boolean;
}

function formatOf({ output, readings }: ReportFlags): string | undefined {
  if (output === undefined) return undefined;
  const format = extname(output).slice(1).toLowerCase();
  const allowed = readings ? ["csv"] : ["pdf", "xlsx", "csv"];
  if (allowed.includes(format)) return readings ? undefined : format;
  throw new InputError(`--output is "${output}"; end its name in ${allowed.map((end) => `.${end}`).join(" or ")}.`);
}

function pathOf(site: string | undefined, flags: ReportFlags): string {
  const { group, period, from, to, readings } = flags;
  if (site !== undefined && group !== undefined) throw new InputError("Name a site or a --group, not both.");
  if (site === undefined && readings) throw new InputError("--readings needs a site: headrace report SITE --readings");
  const today = new Date().toLocaleDateString("en-CA");
  const query = {
    group,
    ...(period === undefined ? { from, to } : namedPeriod(period, today)),
    format: formatOf(flags),
  };
  const given = Object.entries(query).filter((entry): entry is [string, string] => entry[1] !== undefined);
  const scope = site === undefined ? "" : `/sites/${encodeURIComponent(site)}`;
  return `/api${scope}/${readings ? "readings.csv" : "report"}?${new URLSearchParams(given)}`;
}

/** Through a file beside it, so that a download that breaks off leaves no half file and spoils no earlier one. */
async function save(body: AsyncIterable<Uint8Array>, file: string): Promise<void> {
  const partial = `${file}.${process.pid}.part`;
  try {
    await pipeline(body, createWriteStream(partial));
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`${file} could not be saved (${code ?? message}). Check the folder and the connection.`);
  }
}

async function print(body: AsyncIterable<Uint8Array>): Promise<void> {
  await pipeline(body, process.stdout).catch(({ code, message }) => {
    // The reader, such as `head`, has all that it wants.
    if (code !== "EPIPE") throw new InputError(`The download broke off (${message}); the readings are incomplete.`);
  });
}

export async function report(site: string | undefined, flags: ReportFlags): Promise<void> {
  const path = pathOf(site, flags);
  if (flags.output === undefined && !flags.readings) {
    const answer = await serverApi(flags.server)<Report>("GET", path);
    if (flags.json) printJson(answer);
    else process.stdout.write(reportText(answer));
    return;
  }
  const { body, headers } = await serverFetch(flags.server)("GET", path);
  if (!body || !headers.has("content-disposition"))
    throw new InputError(`${flags.server} did not answer as Headrace would.`);
  if (flags.output === undefined) return print(body);
  await save(body, flags.output);
  process.stdout.write(`Saved ${flags.output}\n`);
}
