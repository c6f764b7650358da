import type { Table, TableOptions } from "@headrace/logfiles/table";
import { type Dimension, InputError, parseQuantity } from "@headrace/protocol";
import { readUpTo } from "../../read-up-to";

/** A century of hourly river flows fits in this. */
const MAX_TABLE_BYTES = 64 * 1024 * 1024;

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
