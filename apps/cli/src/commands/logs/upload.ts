import { open } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { createGzip } from "node:zlib";
import { InputError } from "@headrace/protocol";

/** The first two bytes of a gzip file, and of a zip archive such as a workbook. */
const PACKED = ["1f8b", "504b"];

/** A file's bytes for sending, compressed unless they are already. */
export async function openForUpload(path: string, onProgress: (share: number) => void): Promise<Readable> {
  const file = await open(path).catch(({ code }) => {
    throw new InputError(`${path}: ${code === "ENOENT" ? "there is no such file" : `it cannot be read (${code})`}`);
  });
  const stats = await file.stat();
  if (!stats.isFile() || stats.size === 0) {
    await file.close();
    throw new InputError(`${path}: ${stats.isFile() ? "it is empty" : "it is not a file"}`);
  }
  const { buffer: mark } = await file.read(Buffer.alloc(2), 0, 2, 0);
  async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let sent = 0;
    for await (const chunk of chunks) {
      yield chunk;
      sent += chunk.length;
      onProgress(Math.min(1, sent / stats.size));
    }
  }
  const bytes = Readable.from(counted(file.createReadStream({ start: 0 })));
  // A failure to read destroys the compressed stream too, and so reaches whoever sends it.
  return PACKED.includes(mark.toString("hex")) ? bytes : pipeline(bytes, createGzip(), () => undefined);
}
