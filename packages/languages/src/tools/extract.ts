import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { parseSync } from "rolldown/utils";

/** The little of ESTree that is looked at. */
interface Node {
  type: string;
  name?: string;
  value?: unknown;
  callee?: Node;
  arguments?: Node[];
  consequent?: Node;
  alternate?: Node;
  expressions?: Node[];
  quasis?: { value: { cooked: string } }[];
}

function walk(node: unknown, visit: (node: Node, isInFunction: boolean) => void, isInFunction = false): void {
  if (typeof node !== "object" || node === null) return;
  const { type } = node as Partial<Node>;
  if (type) visit(node as Node, isInFunction);
  for (const child of Object.values(node)) walk(child, visit, isInFunction || /Function|Class/.test(type ?? ""));
}

function literalsOf(node: Node | undefined): string[] {
  if (node?.type === "ConditionalExpression") return [...literalsOf(node.consequent), ...literalsOf(node.alternate)];
  const text = node?.expressions?.length === 0 ? node.quasis?.[0]?.value.cooked : node?.value;
  return typeof text === "string" ? [text] : [];
}

/** Every string that a script holds. */
export function stringsIn(path: string): string[] {
  const strings: string[] = [];
  walk(parseSync(path, readFileSync(path, "utf8")).program, (node) => strings.push(...literalsOf(node)));
  return strings;
}

const CALLS = ["t", "msg", "rich"];
const HAS_CALL = /\b(t|msg|rich)\(/;

function sourceFiles(root: string): string[] {
  const folders = ["apps", "packages"].flatMap((group) =>
    readdirSync(join(root, group)).map((name) => join(root, group, name)),
  );
  return folders
    .filter((folder) => readdirSync(folder).includes("src"))
    .flatMap((folder) =>
      readdirSync(join(folder, "src"), { recursive: true, encoding: "utf8" }).map((name) => join(folder, "src", name)),
    )
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
    .sort();
}

export interface Extracted {
  /** Each message, with the first file that uses it. */
  messages: Map<string, string>;
  problems: string[];
}

/** The messages that the source gives to `t`, `msg` and `rich`. */
export function extract(root: string): Extracted {
  const found: Extracted = { messages: new Map(), problems: [] };
  for (const path of sourceFiles(root)) {
    const [file, source] = [relative(root, path), readFileSync(path, "utf8")];
    if (!HAS_CALL.test(source)) continue;
    walk(parseSync(path, source).program, ({ type, callee, arguments: [first, values] = [] }, isInFunction) => {
      if (type !== "CallExpression" || !CALLS.includes(callee?.name ?? "")) return;
      const refuse = (why: string): unknown => found.problems.push(`${file}: ${why}`);
      if (first?.expressions?.length || first?.type === "BinaryExpression") {
        refuse("a message is put together from parts. Write it whole, with {placeholders}.");
      }
      if (!isInFunction && callee?.name !== "msg") {
        refuse("a message is worded before the language is known. Mark it with msg, and call t where it is shown.");
      }
      for (const message of literalsOf(first)) {
        if (!values && callee?.name !== "msg" && message.includes("{")) refuse(`"${message}" is given no values.`);
        if (!found.messages.has(message)) found.messages.set(message, file);
      }
    });
  }
  return found;
}
