import { InputError } from "@headrace/protocol";

/** Bytes that can be read from the start any number of times. */
export type ByteStream = () => AsyncIterable<Uint8Array>;

/** A file that can be read at any position, on disk or in memory. */
export interface ByteFile {
  size: number;
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Small enough that a chunk's rows die young, which keeps both garbage collection and memory low. */
const CHUNK_BYTES = 1 << 16;
/** Each read is a wait for the disk, and a server's chance to do other work: about every 10 ms at this size. */
const READ_BYTES = 1 << 18;

export function fileInMemory(bytes: Uint8Array): ByteFile {
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

export function streamOf(file: ByteFile, start = 0, end = file.size): ByteStream {
  return async function* () {
    const last = Math.min(end, file.size);
    for (let at = start; at < last; at += READ_BYTES) {
      const bytes = await file.read(at, Math.min(last, at + READ_BYTES));
      for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES)
        yield bytes.subarray(offset, offset + CHUNK_BYTES);
    }
  };
}

export async function firstBytes(stream: ByteStream, count: number): Promise<Uint8Array> {
  const head = new Uint8Array(count);
  let length = 0;
  for await (const chunk of stream()) {
    const part = chunk.subarray(0, count - length);
    head.set(part, length);
    length += part.length;
    if (length === count) break;
  }
  return head.subarray(0, length);
}

export const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** Counts what really comes out, since the size that an archive declares may be false. */
export function unpacked(packed: ByteStream, format: "gzip" | "deflate-raw", maxBytes: number): ByteStream {
  return async function* () {
    const chunks = packed()[Symbol.asyncIterator]();
    const source = new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    });
    const reader = source.pipeThrough<Uint8Array>(new DecompressionStream(format)).getReader();
    const next = (): Promise<{ value?: Uint8Array }> =>
      reader.read().catch(() => {
        throw new InputError("the compressed data is damaged or cut short; copy or save the file again");
      });
    try {
      let total = 0;
      for (let { value } = await next(); value; { value } = await next()) {
        total += value.length;
        if (total > maxBytes) {
          throw new InputError(
            `it unpacks to more than the limit of ${maxBytes / 1e6} MB; split it into smaller files`,
          );
        }
        yield value;
      }
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  };
}
