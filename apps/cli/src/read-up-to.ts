import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { InputError } from "@headrace/protocol";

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
