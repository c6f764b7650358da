import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { type Brief, type Proposal, proposeSite } from "@headrace/design-model";
import { InputError, PIPE_MATERIALS, siteToYaml, TURBINE_TYPES } from "@headrace/protocol";
import { quantityFlag } from "./input";
import { wrap } from "./layout";

// biome-ignore format: a list of names
export const PROPOSAL_FLAGS = [
  "head", "flow", "length", "load", "sunHours", "turbine", "material", "lossLimit", "frequency", "name", "id",
  "timezone", "out",
] as const;

export type ProposalFlags = Partial<Record<(typeof PROPOSAL_FLAGS)[number], string>> & { force?: boolean };

export interface RiverInput {
  curve: Brief["river"];
  environmentalFlow: number | undefined;
}

function choiceFlag<Choice extends string>(flag: string, text: string | undefined, choices: readonly Choice[]) {
  const choice = choices.find((name) => name === text?.toLowerCase());
  if (text !== undefined && !choice) throw new InputError(`${flag} is "${text}"; use one of ${choices.join(", ")}`);
  return choice;
}

function briefFrom(flags: ProposalFlags, { curve, environmentalFlow }: RiverInput): Brief {
  const head = quantityFlag("--head", flags.head, "length");
  if (head === undefined) {
    throw new InputError(
      "Give a site file, or what to propose a plant for: --head '30 m' --flow '20 L/s' --length '150 m'",
    );
  }
  // A bare number of sun hours is in hours, though any other duration would be in seconds.
  const sunTime = quantityFlag("--sun-hours", flags.sunHours?.replace(/\d$/, "$& h"), "duration");
  return {
    head,
    flow: quantityFlag("--flow", flags.flow, "flow"),
    length: quantityFlag("--length", flags.length, "length"),
    load: quantityFlag("--load", flags.load, "power"),
    sunHours: sunTime && sunTime / 3600,
    river: curve,
    environmentalFlow,
    turbine: choiceFlag("--turbine", flags.turbine, TURBINE_TYPES),
    material: choiceFlag("--material", flags.material, PIPE_MATERIALS),
    lossLimit: quantityFlag("--loss-limit", flags.lossLimit, "ratio"),
    frequency: quantityFlag("--frequency", flags.frequency, "frequency"),
    name: flags.name,
    id: flags.id,
    timezone: flags.timezone ?? Intl.DateTimeFormat().resolvedOptions().timeZone,
  };
}

function freeFileName(id: string): string {
  let name = `${id}.yaml`;
  for (let copy = 2; existsSync(name); copy++) name = `${id}-${copy}.yaml`;
  return name;
}

/** Proposes a plant and writes its site file, never over another file unless told to. */
export async function propose(flags: ProposalFlags, river: RiverInput): Promise<Proposal & { siteFile: string }> {
  const proposal = proposeSite(briefFrom(flags, river));
  const { document, site, notes } = proposal;
  const siteFile = flags.out ?? (flags.force ? `${site.id}.yaml` : freeFileName(site.id));
  const heading = ["Proposed by headrace design. Change the values to those of the plant as built.", ...notes];
  const text = siteFile.endsWith(".json")
    ? `${JSON.stringify(document, null, 2)}\n`
    : `${heading.flatMap((note) => wrap(note, "# ")).join("\n")}\n${siteToYaml(document)}`;
  await writeFile(siteFile, text, { flag: flags.force ? "w" : "wx" }).catch(({ code }) => {
    throw new InputError(
      code === "EEXIST"
        ? `${siteFile} exists already; give --out another name, or add --force to write over it`
        : `${siteFile} cannot be written (${code}); give --out a file in a folder that you may write to`,
    );
  });
  return { ...proposal, siteFile };
}
