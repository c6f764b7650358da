import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { InputError } from "@headrace/protocol";
import { encodeBatch } from "@headrace/protocol/batch";
import { exportEnd, exportFrame, exportStart } from "@headrace/protocol/export-file";
import { z } from "zod";
import { type AgentConfig, loadConfig } from "../config/config";
import { askAgent, claimFolder } from "../control-socket";
import { openOutbox } from "../data-folder";
import { messageOf } from "../log";
import { readChunk, shiftOf } from "../outbox/chunk";
import { emptyLedger } from "../outbox/ledger";
import { outboxPath } from "../outbox/outbox-disk";
import type { OutboxFile } from "../outbox/outbox-file";
import { inspectOutbox } from "./status";

export interface ExportOptions {
  config: string;
  out?: string;
  /** An ISO 8601 date or time; earlier readings are left out. */
  since?: string;
  /** The time now, as ISO 8601 or `system`, for an agent that has never learnt it. */
  time?: string;
}

export interface Exported {
  site: string;
  path: string;
  readings: number;
  /** Readings that were damaged on disk. */
  unreadable: number;
  from: number | null;
  to: number | null;
}

const timeWithZone = z.iso.datetime({ offset: true }).or(z.iso.datetime({ offset: true, precision: -1 }));

function readTime(text: string, flag: string, schema: z.ZodType): number {
  if (schema.safeParse(text).success) return Date.parse(text);
  throw new InputError(`${flag} is "${text}"; write a time with its zone, such as 2026-02-01T10:00+01:00`);
}

/** Gets all readings on disk with their times settled, through the running agent if there is one. */
async function settleOutbox(config: AgentConfig, time: number | undefined): Promise<void> {
  if (await askAgent(config.data, { commit: true, time })) return;
  if (!existsSync(outboxPath(config.data))) throw new InputError(`There is no outbox in ${config.data} yet`);
  const claim = await claimFolder(config.data);
  try {
    const { outbox, clock } = openOutbox(config, () => {});
    if (time !== undefined) clock.tell(time);
    outbox.close();
  } finally {
    claim.close();
  }
}

function copyReadings(file: OutboxFile, since: number, result: Exported, write: (bytes: Buffer) => void): void {
  const ledger = file.readLedger() ?? emptyLedger(result.site);
  for (const chunk of file.after(0)) {
    const shift = shiftOf(chunk, ledger);
    if (shift === null) {
      const mend =
        "If that is right, add `--time system`; if not, give the time now, as `--time 2026-02-01T10:00+01:00`.";
      throw new InputError(
        `Nothing has confirmed this computer's clock, which says ${new Date().toISOString()}. ${mend}`,
      );
    }
    const readings = readChunk(chunk, shift)?.filter(({ time }) => time >= since);
    if (!readings) result.unreadable += chunk.count;
    if (!readings?.length) continue;
    write(exportFrame(encodeBatch({ id: 0, readings })));
    result.readings += readings.length;
    result.from ??= readings[0]?.time ?? null;
    result.to = readings.at(-1)?.time ?? null;
  }
}

/** Copies the outbox to a file to carry to the server. The readings stay in the outbox, since the file may be lost. */
export async function exportOutbox(options: ExportOptions): Promise<Exported> {
  const config = loadConfig(options.config);
  const since = options.since ? readTime(options.since, "--since", timeWithZone.or(z.iso.date())) : -Infinity;
  const given = options.time === "system" ? new Date().toISOString() : options.time;
  await settleOutbox(config, given === undefined ? undefined : readTime(given, "--time", timeWithZone));

  const { site } = config;
  const path = options.out ?? `${site}-${new Date().toISOString().slice(0, 10)}.hrx`;
  const result: Exported = { site, path, readings: 0, unreadable: 0, from: null, to: null };
  const partial = `${path}.part`;
  const writing = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      throw new InputError(`Cannot write ${path}: ${messageOf(error)}`);
    }
  };
  const descriptor = writing(() => openSync(partial, "w"));
  const write = (bytes: Buffer): void => writing(() => writeFileSync(descriptor, bytes));
  try {
    write(exportStart(site));
    inspectOutbox(config.data, (file) => copyReadings(file, since, result, write));
    write(exportEnd());
    // The stick is pulled out the moment this returns.
    writing(() => fsyncSync(descriptor));
    writing(() => renameSync(partial, path));
  } finally {
    closeSync(descriptor);
    rmSync(partial, { force: true });
  }
  return result;
}
