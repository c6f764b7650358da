import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { Table, TableOptions } from "@headrace/logfiles/table";
import { type Dimension, InputError, parseQuantity } from "@headrace/protocol";

/** A century of hourly river flows fits in this. */
const MAX_TABLE_BYTES = 64 * 1024 * 1024;

const READ_PROBLEMS: Record<string, string> = { ENOENT: "there is no such file", EISDIR: "it is a folder, not a file" };

/** Reads at most one byte past the limit, so that the caller can tell a file too large without holding it. */
export async function readUpTo(path: string, limit: number): Promise<Buffer> {
  try {
    return await buffer(createReadStream(path, { end: limit }));
  } catch (error) {
    const { code = "unknown" } = error as NodeJS.ErrnoException;
    throw new InputError(`${path}: ${READ_PROBLEMS[code] ?? `it cannot be read (${code})`}`);
  }
}

export async function readTableFile(path: string, { decimal, encoding, sheet }: TableOptions): Promise<Table> {
  const bytes = await readUpTo(path, MAX_TABLE_BYTES);
  if (bytes.length > MAX_TABLE_BYTES) {
    throw new InputError(
      `${path} is larger than ${MAX_TABLE_BYTES / 1024 / 1024} MiB; give daily means, or fewer columns`,
    );
  }
  const { readTable } = await import("@headrace/logfiles/table");
  return readTable(bytes, { name: path, decimal, encoding, sheet });
}

/** A flag's quantity in its inside unit, or undefined if the flag was not given. */
export function quantityFlag(flag: string, text: string | undefined, dimension: Dimension): number | undefined {
  if (text === undefined) return undefined;
  const parsed = parseQuantity(text, dimension);
  if ("problem" in parsed) throw new InputError(`${flag} ${parsed.problem}`);
  if (parsed.value < 0) throw new InputError(`${flag} is ${text}; it must not be negative`);
  return parsed.value;
}
