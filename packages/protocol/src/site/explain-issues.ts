import { distance } from "fastest-levenshtein";
import type { z } from "zod";
import { valueAt } from "./document";
import { siteJsonSchema } from "./json-schema";
import { type FieldPath, type SiteFault, siteFault } from "./site-fault";

interface SchemaNode {
  properties?: Record<string, SchemaNode>;
  items?: SchemaNode;
  anyOf?: SchemaNode[];
  enum?: unknown[];
}

let root: SchemaNode | undefined;

const fieldsOf = (node: SchemaNode | undefined): Record<string, SchemaNode> =>
  node?.properties ?? node?.items?.properties ?? {};

function schemaAt(path: FieldPath): SchemaNode | undefined {
  root ??= siteJsonSchema() as SchemaNode;
  return path.reduce<SchemaNode | undefined>((node, step) => {
    const form = node?.anyOf?.find(({ items, properties }) => items ?? properties) ?? node;
    return typeof step === "number" ? form?.items : form?.properties?.[step];
  }, root);
}

/** Longer than any name of ours, so not worth comparing. */
const LONGEST_NAME = 40;

/** The known name that `name` is most likely a slip for: a few letters off, or a part of it, as `head` is. */
function nearest(name: string, known: string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, "");
  const typed = plain(name);
  if (typed.length > LONGEST_NAME) return undefined;
  const [best] = known
    .map((candidate) => ({ candidate, slips: distance(typed, plain(candidate)) }))
    .sort((a, b) => a.slips - b.slips);
  if (best && best.slips <= Math.max(1, Math.floor(typed.length / 3))) return best.candidate;
  return typed.length >= 4 ? known.find((candidate) => plain(candidate).includes(typed)) : undefined;
}

function unknownKey(path: FieldPath, key: string): { fault: SiteFault; meant?: string } {
  const fields = fieldsOf(schemaAt(path));
  const names = Object.keys(fields);
  const fault = (mend: string): SiteFault => siteFault([...path, key], `is not a known field; ${mend}`);
  const meant = nearest(key, names);
  if (meant) return { fault: fault(`did you mean ${meant}?`), meant };
  const home = names.find((name) => Object.hasOwn(fieldsOf(fields[name]), key));
  return { fault: fault(home ? `it belongs under ${home}` : `remove it, or use one of ${names.join(", ")}`) };
}

function missing(path: FieldPath, value: null | undefined): string {
  const choices = schemaAt(path)?.enum;
  if (value === null) return `is empty; give it ${choices ? `one of ${choices.join(", ")}` : "a value"}, or remove it`;
  if (path.join() === "version") return "is missing; add the line version: 1";
  return `is missing; add it${choices ? ` as one of ${choices.join(", ")}` : ""}`;
}

const FORMS: Record<string, string> = {
  string: "must be text; put it in quotes",
  number: "must be a plain number, with no quotes or unit",
  int: "must be a whole number",
  boolean: "must be true or false",
  array: "must be a list, with each entry starting with a dash",
  object: "must be a set of fields, each written as name: value",
};

function wrongChoice(path: FieldPath, value: unknown, choices: string[]): string {
  if (path.join() === "version") {
    const isNewer = typeof value === "number" && value > 1;
    return isNewer
      ? `is ${value}, which needs a newer Headrace; this one reads version 1`
      : "must be 1, with no quotes";
  }
  const all = `use one of ${choices.join(", ")}`;
  if (typeof value === "object") return `must be a single value; ${all}`;
  const meant = typeof value === "string" ? nearest(value, choices) : undefined;
  return `is "${value}"; ${meant && meant !== value ? `did you mean ${meant}?` : all}`;
}

function outOfRange(origin: string, word: "least" | "most", bound: number | bigint, value: unknown): string {
  if (origin === "array") return `must have at ${word} ${bound} ${bound === 1 ? "entry" : "entries"}`;
  if (origin === "string") return word === "least" ? "must not be blank" : `must be at most ${bound} characters long`;
  return `is ${value}; it must be at ${word} ${bound}`;
}

function explain(issue: z.core.$ZodIssue, path: FieldPath, value: unknown): string {
  if (path.length > 0 && (value === undefined || value === null)) return missing(path, value);
  switch (issue.code) {
    case "invalid_type":
      return FORMS[issue.expected] ?? issue.message;
    case "invalid_value":
      return wrongChoice(path, value, issue.values.map(String));
    case "too_small":
      return outOfRange(issue.origin, "least", issue.minimum, value);
    case "too_big":
      return outOfRange(issue.origin, "most", issue.maximum, value);
    case "not_multiple_of":
      return `is ${value}; it must be a multiple of ${issue.divisor}`;
    case "invalid_format":
      return issue.format === "date" ? "must be a date, such as 2026-02-01" : issue.message;
    default:
      return issue.message === "Invalid input" ? "is not in a form that this field takes" : issue.message;
  }
}

/** Turns the schema's issues into faults that say the mend. A misspelt field is not also called missing. */
export function explainIssues(issues: z.core.$ZodIssue[], document: unknown): SiteFault[] {
  const faults: SiteFault[] = [];
  const misspelt = new Set<string>();
  for (const issue of issues) {
    const path = issue.path as FieldPath;
    if (issue.code !== "unrecognized_keys") {
      faults.push(siteFault(path, explain(issue, path, valueAt(document, path))));
      continue;
    }
    for (const key of issue.keys) {
      const { fault, meant } = unknownKey(path, key);
      faults.push(fault);
      if (meant) misspelt.add([...path, meant].join());
    }
  }
  return faults.filter(({ path }) => !(misspelt.has(path.join()) && valueAt(document, path) === undefined));
}
