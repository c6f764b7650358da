import { z } from "zod";

const FORMATS = {
  uint16: { words: 1, read: (bytes: Buffer) => bytes.readUInt16BE() },
  int16: { words: 1, read: (bytes: Buffer) => bytes.readInt16BE() },
  uint32: { words: 2, read: (bytes: Buffer) => bytes.readUInt32BE() },
  int32: { words: 2, read: (bytes: Buffer) => bytes.readInt32BE() },
  float32: { words: 2, read: (bytes: Buffer) => bytes.readFloatBE() },
  float64: { words: 4, read: (bytes: Buffer) => bytes.readDoubleBE() },
};
/** Modbus allows 125 registers in one read; Eastron's meters, 80. */
const LONGEST_READ = 80;

export const address = z.int().min(0).max(65535);
export const table = z.enum(["holding", "input"]);
export const wordOrder = z.enum(["high-first", "low-first"]);
export const format = z.enum(Object.keys(FORMATS) as [keyof typeof FORMATS]);

export interface Register {
  /** As transmitted, counting from zero. */
  address: number;
  table: z.infer<typeof table>;
  format: z.infer<typeof format>;
  wordOrder: z.infer<typeof wordOrder>;
  scale?: number;
  /** The register that says how many decimal places the number has. */
  decimalsAt?: number;
  /** The register whose bits, when set, make the number worthless, with the reason for each. */
  faults?: { address: number; bits: Record<string, string> };
}

/** Registers read in one request. */
export interface Block {
  table: Register["table"];
  address: number;
  count: number;
}

export const widthOf = (register: Register): number => FORMATS[register.format].words;

export function decodeWords(register: Register, words: number[]): number {
  const bytes = Buffer.alloc(2 * words.length);
  const ordered = register.wordOrder === "low-first" ? words.toReversed() : words;
  for (const [index, word] of ordered.entries()) bytes.writeUInt16BE(word, 2 * index);
  return FORMATS[register.format].read(bytes) * (register.scale ?? 1);
}

export const showWords = (words: number[]): string =>
  words.map((word) => word.toString(16).toUpperCase().padStart(4, "0")).join(" ");

export const covers = (block: Block, part: Block): boolean =>
  block.table === part.table &&
  part.address >= block.address &&
  part.address + part.count <= block.address + block.count;

/**
 * The requests that cover the registers. A profile's own blocks are used where they serve; other registers share a
 * request only if they are neighbours, since many devices refuse a read that crosses a hole.
 */
export function planBlocks(registers: Register[], known: Block[]): Block[] {
  const parts = registers.flatMap((register): Block[] => {
    const { table, address, decimalsAt, faults } = register;
    const others = [decimalsAt, faults?.address].filter((other) => other !== undefined);
    return [
      { table, address, count: widthOf(register) },
      ...others.map((other) => ({ table, address: other, count: 1 })),
    ];
  });
  const rest = parts
    .filter((part) => !known.some((block) => covers(block, part)))
    .sort((a, b) => Number(a.table > b.table) - Number(a.table < b.table) || a.address - b.address);
  const merged: Block[] = [];
  for (const part of rest) {
    const last = merged.at(-1);
    const count = part.address + part.count - (last?.address ?? 0);
    const joins = last?.table === part.table && part.address <= last.address + last.count && count <= LONGEST_READ;
    if (joins) last.count = Math.max(last.count, count);
    else merged.push(part);
  }
  return [...known.filter((block) => parts.some((part) => covers(block, part))), ...merged];
}
