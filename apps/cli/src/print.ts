import { printable } from "@headrace/protocol";

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Lines may hold names from people's files or from a server, which must not be able to steer the terminal. */
export function printLines(lines: string[]): void {
  process.stdout.write(`${lines.map(printable).join("\n")}\n`);
}
