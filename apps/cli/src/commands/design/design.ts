import { designReport, loadSiteFile, type RiverRecord, readRiverRecord } from "@headrace/design-model";
import type { TableOptions } from "@headrace/logfiles/table";
import { InputError, MAX_SITE_FILE_BYTES, type Site, siteJsonSchema } from "@headrace/protocol";
import { printJson, printLines } from "../../print";
import { readUpTo } from "../../read-up-to";
import { designText } from "./design-text";
import { quantityFlag, readTableFile } from "./input";
import { PROPOSAL_FLAGS, type ProposalFlags, propose, type RiverInput } from "./propose";

interface DesignFlags extends ProposalFlags, TableOptions {
  json?: boolean;
  schema?: boolean;
  river?: string;
  riverColumn?: string;
  riverUnit?: string;
  environmentalFlow?: string;
}

async function readRiver(flags: DesignFlags): Promise<RiverRecord | undefined> {
  if (flags.river === undefined) return undefined;
  const table = await readTableFile(flags.river, flags);
  return readRiverRecord(table, { name: flags.river, column: flags.riverColumn, unit: flags.riverUnit });
}

async function readSite(path: string, flags: DesignFlags, { curve, environmentalFlow }: RiverInput): Promise<Site> {
  const stray = PROPOSAL_FLAGS.find((name) => flags[name] !== undefined);
  if (stray) {
    const flag = `--${stray.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    throw new InputError(
      `${flag} is for proposing a new plant, but "${path}" is given as a site file; quote values that hold a space, as in --head '30 m'`,
    );
  }
  const { site } = loadSiteFile(await readUpTo(path, MAX_SITE_FILE_BYTES), path);
  const river = {
    ...site.river,
    flowDuration: curve ?? site.river?.flowDuration,
    environmentalFlow: environmentalFlow ?? site.river?.environmentalFlow,
  };
  return { ...site, river };
}

export async function design(path: string | undefined, flags: DesignFlags): Promise<void> {
  if (flags.schema) return printJson(siteJsonSchema());
  const record = await readRiver(flags);
  const environmentalFlow = quantityFlag("--environmental-flow", flags.environmentalFlow, "flow");
  const river = { curve: record?.curve, environmentalFlow };
  const { site, notes, siteFile } =
    path === undefined
      ? await propose(flags, river)
      : { site: await readSite(path, flags, river), notes: [], siteFile: undefined };

  const report = designReport(site);
  const allNotes = [...notes, ...(record?.warnings ?? [])];
  if (record && !report.river) allNotes.push("The river's record is not used, since this scheme pumps its own water.");
  if (flags.json) return printJson({ ...report, notes: allNotes, riverRecord: record, siteFile });
  printLines([...designText(report, allNotes), ...(siteFile ? ["", `Wrote ${siteFile}`] : [])]);
}
