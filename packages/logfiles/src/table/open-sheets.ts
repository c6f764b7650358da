import { InputError } from "@headrace/protocol";
import { MAX_UNPACKED_BYTES } from "../cells/limits";
import type { TableOptions } from "../cells/options";
import { quoted, type Sheet } from "../cells/sheet";
import { type ByteFile, startsWith, streamOf, unpacked } from "./bytes";
import { openText } from "./delimited";
import { openZip } from "./zip";

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const GZIP = [0x1f, 0x8b];
const OLD_OFFICE = [0xd0, 0xcf, 0x11, 0xe0];

function pickSheet(sheets: Sheet[], wanted: string | undefined): Sheet[] {
  if (wanted === undefined) return sheets;
  const sheet = sheets.find(({ name }) => name?.trim().toLowerCase() === wanted.trim().toLowerCase());
  if (sheet) return [sheet];
  throw new InputError(
    `it has no sheet "${wanted}"; it has ${sheets.map(({ name }) => quoted(name ?? "")).join(", ")}`,
  );
}

/**
 * Tells the format by the file's first bytes, never by its name. `expectedWords` help to tell a code page, and
 * `isHeading` the separator of a table that has few numbers.
 */
export async function openSheets(
  file: ByteFile,
  options: TableOptions,
  expectedWords: string[] = [],
  isHeading?: (text: string) => boolean,
): Promise<Sheet[]> {
  const { encoding, maxUnpackedBytes = MAX_UNPACKED_BYTES } = options;
  if (file.size === 0) throw new InputError("it is empty");
  const mark = await file.read(0, Math.min(4, file.size));
  if (startsWith(mark, OLD_OFFICE)) {
    throw new InputError("it is an old .xls workbook, or has a password; save it as xlsx or CSV, with no password");
  }
  if (!startsWith(mark, ZIP)) {
    const stream = startsWith(mark, GZIP) ? unpacked(streamOf(file), "gzip", maxUnpackedBytes) : streamOf(file);
    return [await openText(stream, encoding, expectedWords, isHeading)];
  }
  const zip = await openZip(file);
  if (zip.has("xl/workbook.xml")) {
    const { openWorkbook } = await import("./workbook");
    return pickSheet(await openWorkbook(zip, maxUnpackedBytes, options.sheet), options.sheet);
  }
  if (zip.has("content.xml") || zip.has("xl/workbook.bin")) {
    throw new InputError("it is an ods or xlsb workbook; save it as xlsx or CSV");
  }
  const [only, ...others] = [...zip].filter(([name]) => !name.endsWith("/") && !name.startsWith("__MACOSX/"));
  if (!only || others.length > 0) throw new InputError("the archive must hold just one file; unpack it first");
  return [await openText(only[1](maxUnpackedBytes), encoding, expectedWords, isHeading)];
}

/** Runs `read`, and puts the file's name before any complaint about it. */
export async function namingFile<T>(name: string | undefined, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) error.message = `${name ?? "The file"}: ${error.message}`;
    throw error;
  }
}
