import { InputError } from "@headrace/protocol";
import { type ByteStream, startsWith } from "./bytes";

const BYTE_ORDER_MARKS: [string, number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const WESTERN = "windows-1252";

/** Digits and separators are the same in all of these, so a wrong choice can garble a name but never a value. */
// biome-ignore format: a list of names
const CODE_PAGES = [
  WESTERN, "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1256", "windows-1258",
  "gb18030", "shift_jis", "big5", "euc-kr", "macintosh",
];

export interface Encoding {
  name: string;
  /** Whether it is a code page that nothing in the file declares. */
  assumed: boolean;
}

function isUtf8(head: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(head, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** Tables are mostly digits, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) < head.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Among code pages, picks the one in which most of `expectedWords` (lower case) can be found. */
export function findEncoding(head: Uint8Array, given: string | undefined, expectedWords: string[]): Encoding {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => startsWith(head, mark))?.[0];
  const known = marked ?? given ?? unmarkedUtf16(head) ?? (isUtf8(head) ? "utf-8" : undefined);
  if (known) return { name: known, assumed: false };
  const matches = CODE_PAGES.map((name) => {
    const text = new TextDecoder(name).decode(head).toLowerCase();
    return expectedWords.filter((word) => text.includes(word)).length;
  });
  return { name: CODE_PAGES[matches.indexOf(Math.max(...matches))] ?? WESTERN, assumed: true };
}

type Decode = (chunk: Uint8Array) => string;

function utf32Decoder(littleEndian: boolean): Decode {
  let rest = new Uint8Array();
  return (chunk) => {
    const bytes = new Uint8Array([...rest, ...chunk]);
    const view = new DataView(bytes.buffer);
    let text = "";
    for (let at = 0; at + 4 <= bytes.length; at += 4) {
      text += String.fromCodePoint(Math.min(view.getUint32(at, littleEndian), 0x10ffff));
    }
    rest = bytes.slice(bytes.length - (bytes.length % 4));
    return text;
  };
}

export function decoderFor(encoding: string): Decode {
  if (encoding.startsWith("utf-32")) return utf32Decoder(encoding !== "utf-32be");
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding, { fatal: encoding === "utf-8" });
  } catch {
    throw new InputError(`--encoding ${encoding} is not known; use a name such as utf-8, windows-1251 or shift_jis`);
  }
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: true });
    } catch {
      // A file in a code page can be plain ASCII for months, until the first "März".
      const isMostlyUtf8 = /[\u00a0-\ufffc]/.test(new TextDecoder().decode(chunk));
      decoder = new TextDecoder(isMostlyUtf8 ? "utf-8" : WESTERN);
      return decoder.decode(chunk, { stream: true });
    }
  };
}

export async function* decodedText(stream: ByteStream, encoding: string): AsyncGenerator<string> {
  const decode = decoderFor(encoding);
  for await (const chunk of stream()) yield decode(chunk);
}
