import { InputError } from "@headrace/protocol";
import { type ChannelSummary, emptyTotals, type Rollup, TOTAL_NAMES, type Totals } from "./rollup";

/*
 * Version 1, little-endian:
 *   u8 version; 6 bytes with a bit for each total that is not zero; an f64 for each of those;
 *   then to the end, for each channel: its name, f32 min, f32 max, f32 mean, u32 count.
 * A name is one byte, an index into COMMON_KEYS; or SPELT_OUT, a u8 length and that many ASCII bytes.
 */
const VERSION = 1;
const HEADER_BYTES = 7;
const SUMMARY_BYTES = 16;
const SPELT_OUT = 255;

/** Part of the stored format: add at the end only. */
// biome-ignore format: a table
const COMMON_KEYS = [
  "power", "output", "expectedPower", "baselinePower", "efficiency", "netHead", "rpm", "generatorRpm", "voltage",
  "current", "ballastPower", "energy", "frequency", "powerFactor", "torque", "flow", "pressure", "outletPressure",
  "opening", "upperLevel", "lowerLevel", "pumpPower", "pvPower", "batterySoc",
];
const KEY_CODES = new Map(COMMON_KEYS.map((key, code) => [key, code]));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

const hasTotal = (bytes: Uint8Array, index: number): boolean =>
  ((bytes[1 + (index >> 3)] ?? 0) & (1 << (index & 7))) !== 0;

/** A rollup, less its start, in about 300 bytes. Totals are exact; channel summaries keep seven digits. */
export function encodeRollup({ totals, channels }: Rollup): Uint8Array {
  let size = HEADER_BYTES;
  for (const name of TOTAL_NAMES) if (totals[name] !== 0) size += 8;
  for (const key in channels) size += (KEY_CODES.has(key) ? 1 : 2 + key.length) + SUMMARY_BYTES;

  const bytes = new Uint8Array(size);
  const view = viewOf(bytes);
  bytes[0] = VERSION;
  let offset = HEADER_BYTES;
  TOTAL_NAMES.forEach((name, index) => {
    if (totals[name] === 0) return;
    const flags = 1 + (index >> 3);
    view.setUint8(flags, view.getUint8(flags) | (1 << (index & 7)));
    view.setFloat64(offset, totals[name], true);
    offset += 8;
  });
  for (const key in channels) {
    const { min, max, sum, count } = channels[key] as ChannelSummary;
    const code = KEY_CODES.get(key);
    bytes[offset++] = code ?? SPELT_OUT;
    if (code === undefined) {
      bytes[offset++] = key.length;
      for (let index = 0; index < key.length; index++) bytes[offset++] = key.charCodeAt(index);
    }
    view.setFloat32(offset, min, true);
    view.setFloat32(offset + 4, max, true);
    view.setFloat32(offset + 8, sum / count, true);
    view.setUint32(offset + 12, count, true);
    offset += SUMMARY_BYTES;
  }
  return bytes;
}

const damaged = (): InputError => new InputError("A stored rollup is damaged; restore the data folder from a backup.");

/** Checks the header, and gives the offset at which the channels begin. */
function channelsOffset(bytes: Uint8Array): number {
  if ((bytes[0] ?? 0) > VERSION) {
    throw new InputError(`A stored rollup has format ${bytes[0]}, from a newer Headrace; upgrade to read it.`);
  }
  let offset = HEADER_BYTES;
  for (let index = 1; index < HEADER_BYTES; index++) {
    for (let flags = bytes[index] ?? 0; flags !== 0; flags &= flags - 1) offset += 8;
  }
  if (bytes[0] !== VERSION || offset > bytes.length) throw damaged();
  return offset;
}

export function decodeTotals(bytes: Uint8Array): Totals {
  channelsOffset(bytes);
  const view = viewOf(bytes);
  const totals = emptyTotals();
  let offset = HEADER_BYTES;
  for (let index = 0; index < TOTAL_NAMES.length; index++) {
    if (!hasTotal(bytes, index)) continue;
    totals[TOTAL_NAMES[index] as keyof Totals] = view.getFloat64(offset, true);
    offset += 8;
  }
  return totals;
}

/** The channel summaries alone: all of them, or those in `keys`. */
export function decodeChannels(bytes: Uint8Array, keys?: readonly string[]): Rollup["channels"] {
  const view = viewOf(bytes);
  const channels: Rollup["channels"] = {};
  for (let offset = channelsOffset(bytes); offset < bytes.length; offset += SUMMARY_BYTES) {
    const code = view.getUint8(offset++);
    let key = COMMON_KEYS[code];
    if (code === SPELT_OUT) {
      const length = bytes[offset++] ?? 0;
      key = String.fromCharCode(...bytes.subarray(offset, offset + length));
      offset += length;
    }
    if (key === undefined || offset + SUMMARY_BYTES > bytes.length) throw damaged();
    if (keys && !keys.includes(key)) continue;
    const count = view.getUint32(offset + 12, true);
    channels[key] = {
      min: view.getFloat32(offset, true),
      max: view.getFloat32(offset + 4, true),
      sum: view.getFloat32(offset + 8, true) * count,
      count,
    };
  }
  return channels;
}

export function decodeRollup(start: number, bytes: Uint8Array): Rollup {
  return { start, totals: decodeTotals(bytes), channels: decodeChannels(bytes) };
}
