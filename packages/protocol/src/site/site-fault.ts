import { InputError } from "../input-error";
import { printable } from "../text";

export type FieldPath = (string | number)[];

/** One thing wrong with a site file. The message follows the field's name: "is 100 m; did you mean 100 mm?" */
export interface SiteFault {
  path: FieldPath;
  /** The path as written in messages, such as `penstock[0].diameter`. Empty for the file as a whole. */
  field: string;
  /** Counted from 1. Absent where the site came as data, not text. */
  line?: number;
  message: string;
}

/** More than this is a wrong file, not a list to work through. */
const MOST_FAULTS_SHOWN = 50;
/** Messages quote what was written, which could be a page long. */
const LONGEST_QUOTE = /"([^"]{60})[^"]+"/g;
const LONGEST_MESSAGE = 400;
const LONGEST_KEY = 60;

export function siteFault(path: FieldPath, message: string, line?: number): SiteFault {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step.slice(0, LONGEST_KEY)}`));
  return {
    path,
    field: printable(steps.join("").replace(/^\./, "")),
    ...(line === undefined ? {} : { line }),
    message: printable(message.replace(LONGEST_QUOTE, '"$1…"').slice(0, LONGEST_MESSAGE)),
  };
}

function describe({ field, line, message }: SiteFault, fileName: string | undefined): string {
  const place = fileName === undefined ? "" : `${fileName}:${line ?? ""}`;
  return [place, field || "the site file", message].filter(Boolean).join(" ");
}

/** Every fault of a site file: one a line in `message`, and as data in `faults`. */
export class SiteFileError extends InputError {
  readonly faults: SiteFault[];

  constructor(faults: SiteFault[], fileName?: string) {
    const shown = faults.slice(0, MOST_FAULTS_SHOWN);
    const lines = shown.map((fault) => describe(fault, fileName));
    if (faults.length > shown.length) lines.push(`and ${faults.length - shown.length} more faults`);
    super(lines.join("\n"));
    this.faults = shown;
  }
}
