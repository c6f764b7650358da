import { readFileSync } from "node:fs";
import { InputError } from "@headrace/protocol";
import { isNode, LineCounter, parseDocument, visit } from "yaml";
import type { z } from "zod";
import { messageOf } from "../log";

type Path = readonly PropertyKey[];

/** A place in a file of settings, which can check what stands there and name itself in an error. */
export class Place {
  constructor(
    private readonly locate: (path: Path) => string,
    private readonly path: Path = [],
  ) {}

  at(...path: Path): Place {
    return new Place(this.locate, [...this.path, ...path]);
  }

  /** An error such as `agent.yaml:7 instruments[0].port must be a number`. */
  fault(message: string): InputError {
    const name = this.path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
    return new InputError([this.locate(this.path), name.slice(1), message].filter(Boolean).join(" "));
  }

  /** Throws an `InputError` that lists every fault. */
  parse<T>(schema: z.ZodType<T>, data: unknown): T {
    const result = schema.safeParse(data, { error: explainIssue });
    if (result.success) return result.data;
    const faults = result.error.issues.flatMap((issue) =>
      issue.code === "unrecognized_keys"
        ? issue.keys.map((key) => this.at(...issue.path, key).fault(issue.message))
        : [this.at(...issue.path).fault(issue.message)],
    );
    throw new InputError(faults.map(({ message }) => message).join("\n"));
  }
}

const KINDS: Record<string, string> = {
  object: "a group of settings",
  record: "a group of settings",
  array: "a list",
  tuple: "a list",
  string: "text; put it in quotes",
  boolean: "true or false",
  int: "a whole number",
};

function explainIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is missing";
  if (issue.input === null) return "is empty; give it a value, or remove it";
  switch (issue.code) {
    case "unrecognized_keys":
      return `is not a setting; use ${Object.keys((issue.inst as z.ZodObject).shape).join(", ")}`;
    case "invalid_type":
      return `must be ${KINDS[issue.expected] ?? `a ${issue.expected}`}`;
    case "invalid_value":
      return `is ${JSON.stringify(issue.input)}; use ${issue.values.join(", ")}`;
    case "too_small":
      return issue.origin === "number" ? `must be at least ${issue.minimum}` : "is too short";
    case "too_big":
      return issue.origin === "number" ? `must be at most ${issue.maximum}` : `is longer than ${issue.maximum}`;
    case "invalid_union":
      return "must be a number, with its unit if it has one";
    default:
      return undefined;
  }
}

export interface Settings {
  data: unknown;
  place: Place;
  /** What was read, but perhaps not as it was meant. */
  warnings?: string[];
}

/** What copying from a web page or a chat leaves in a file, and the parser's own message does not name. */
function pastingHint(text: string): string | undefined {
  if (/^```/m.test(text)) return "remove the lines with ```";
  return /:\u00a0|^ *\u00a0/m.test(text) ? "it has no-break spaces; type them again as plain spaces" : undefined;
}

export function parseSettings(text: string, fileName: string): Settings {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, logLevel: "error" });
  const at = (offset: number): string => `${fileName}:${lineCounter.linePos(offset).line}`;
  const [error] = document.errors;
  if (error) throw new InputError(`${at(error.pos[0])} is not valid YAML: ${pastingHint(text) ?? error.message}`);
  // No refusal, since an agent that ran with such a config must still start after an update.
  const warnings: string[] = [];
  visit(document, {
    Scalar(_, { value, range }) {
      if (!range || !String(value).includes("\ufffd")) return;
      warnings.push(`${at(range[0])} has a letter that could not be read; save the file as UTF-8.`);
    },
  });
  const locate = (path: Path): string => {
    const node = document.getIn(path, true);
    if (isNode(node) && node.range) return at(node.range[0]);
    return path.length === 0 ? fileName : locate(path.slice(0, -1));
  };
  try {
    return { data: document.toJS(), place: new Place(locate), warnings };
  } catch (cause) {
    throw new InputError(`${fileName} is not valid YAML: ${messageOf(cause)}`);
  }
}

/** A file's text, in UTF-8 or the UTF-16 that Windows editors mark with a byte-order mark. */
export function readText(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code } = error as { code?: string };
    throw new InputError(code === "ENOENT" ? `There is no file ${path}` : `Cannot read ${path}: ${messageOf(error)}`);
  }
  const encodings: Record<string, string> = { fffe: "utf-16le", feff: "utf-16be" };
  return new TextDecoder(encodings[bytes.toString("hex", 0, 2)] ?? "utf-8").decode(bytes).replace(/\r\n?/g, "\n");
}

export const readSettings = (path: string): Settings => parseSettings(readText(path), path);
