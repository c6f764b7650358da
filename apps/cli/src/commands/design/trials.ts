import { analyseTrials } from "@headrace/design-model/trials";
import type { TableOptions } from "@headrace/logfiles/table";
import { printJson, printLines } from "../../print";
import { readTableFile } from "./input";
import { trialsText } from "./trials-text";

interface TrialFlags extends TableOptions {
  json?: boolean;
  set?: string[];
  factors?: string;
  best?: string;
  fit?: string[];
}

export async function trials(path: string, flags: TrialFlags): Promise<void> {
  const { set, best, fit: fits } = flags;
  const table = await readTableFile(path, flags);
  const result = analyseTrials(table, { name: path, set, best, fits, factors: flags.factors?.split(",") });
  if (flags.json) printJson(result);
  else printLines(trialsText(result, { allFits: fits !== undefined }));
}
