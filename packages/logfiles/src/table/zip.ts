import { InputError } from "@headrace/protocol";
import { type ByteFile, type ByteStream, streamOf, unpacked } from "./bytes";

// Only the archive's directory is read here, so that entries can be streamed through the platform's own inflater.
const END_OF_DIRECTORY = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
const END_RECORD_BYTES = 22;
const MAX_COMMENT_BYTES = 0xffff;
const MAX_DIRECTORY_BYTES = 1 << 22;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;

export type ZipEntry = (maxBytes: number) => ByteStream;

const damaged = (): InputError => new InputError("the workbook or archive is damaged or cut short; save it again");

async function view(file: ByteFile, start: number, length: number): Promise<DataView> {
  if (start < 0 || start + length > file.size) throw damaged();
  const bytes = await file.read(start, start + length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

async function readDirectory(file: ByteFile): Promise<DataView> {
  const tailLength = Math.min(file.size, END_RECORD_BYTES + MAX_COMMENT_BYTES);
  const tail = await view(file, file.size - tailLength, tailLength);
  let end = tailLength - END_RECORD_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== END_OF_DIRECTORY) end--;
  if (end < 0) throw damaged();
  let [length, start] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (start === SEE_ZIP64) {
    const record = await view(file, Number(tail.getBigUint64(end - 12, true)), 56);
    [length, start] = [Number(record.getBigUint64(40, true)), Number(record.getBigUint64(48, true))];
  }
  if (length > MAX_DIRECTORY_BYTES) throw damaged();
  return view(file, start, length);
}

/** An entry's unpacked size, packed size and position; any of them may stand in its Zip64 field instead. */
function extent(directory: DataView, entry: number, extraStart: number, extraEnd: number): number[] {
  let field = extraStart;
  while (field < extraEnd && directory.getUint16(field, true) !== 1) field += 4 + directory.getUint16(field + 2, true);
  let wideValues = 0;
  return [24, 20, 42].map((offset) => {
    const value = directory.getUint32(entry + offset, true);
    return value === SEE_ZIP64 ? Number(directory.getBigUint64(field + 4 + 8 * wideValues++, true)) : value;
  });
}

async function listEntries(file: ByteFile): Promise<Map<string, ZipEntry>> {
  const directory = await readDirectory(file);
  const entries = new Map<string, ZipEntry>();
  for (let at = 0; at < directory.byteLength && directory.getUint32(at, true) === DIRECTORY_ENTRY; ) {
    if (directory.getUint16(at + 8, true) & 1) throw new InputError("it has a password; save it again without one");
    const method = directory.getUint16(at + 10, true);
    const nameLength = directory.getUint16(at + 28, true);
    const extraStart = at + 46 + nameLength;
    const extraEnd = extraStart + directory.getUint16(at + 30, true);
    const name = new TextDecoder().decode(new Uint8Array(directory.buffer, directory.byteOffset + at + 46, nameLength));
    const [, packedSize = 0, position = 0] = extent(directory, at, extraStart, extraEnd);
    entries.set(
      name.replaceAll("\\", "/"),
      (maxBytes) =>
        async function* () {
          const local = await view(file, position, 30);
          const start = position + 30 + local.getUint16(26, true) + local.getUint16(28, true);
          const packed = streamOf(file, start, start + packedSize);
          yield* (method === STORED ? packed : unpacked(packed, "deflate-raw", maxBytes))();
        },
    );
    at = extraEnd + directory.getUint16(at + 32, true);
  }
  return entries;
}

export function openZip(file: ByteFile): Promise<Map<string, ZipEntry>> {
  return listEntries(file).catch((error) => {
    throw error instanceof RangeError ? damaged() : error;
  });
}
