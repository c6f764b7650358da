import { HOUR, InputError } from "@headrace/protocol";
import { addRollup, BUCKET_MS, emptyRollup, type Rollup, type Totals } from "../energy/rollup";
import type { LocalDay } from "./calendar";

export const knownSeconds = (totals: Totals): number =>
  totals.runningSeconds + totals.standbySeconds + totals.stoppedSeconds + totals.noWaterSeconds;

/** What is kept of each hour, by its place in the stored format. */
export const HOURLY = {
  energySeconds: 0,
  deliveredWh: 1,
  ballastWh: 2,
  knownSeconds: 3,
  runningSeconds: 4,
  judgedOutputWh: 5,
  expectedWh: 6,
  shortfallWh: 7,
} as const;
const HOUR_BYTES = 8 * 4;

/** A stretch of one day in which the plant stood. */
export interface Standstill {
  start: number;
  end: number;
  seconds: number;
  lostWh: number;
  /** Stops that began in it: none if it goes on from an earlier one. */
  stops: number;
  isStandby: boolean;
}

/** What a report needs of a day besides its totals. */
export interface DayDetail {
  /** Hours count from the day's start, so a day on which the clocks change has 23 or 25. Read with `hourly`. */
  hours: DataView;
  standstills: Standstill[];
}

export const hoursIn = ({ hours }: DayDetail): number => hours.byteLength / HOUR_BYTES;

export const hourly = ({ hours }: DayDetail, hour: number, what: number): number =>
  hours.getFloat32(hour * HOUR_BYTES + what * 4, true);

function findStandstills(buckets: Rollup[], isStandby: boolean): Standstill[] {
  const standstills: Standstill[] = [];
  let previousStart: number | undefined;
  for (const bucket of buckets) {
    const { start, totals } = bucket;
    const seconds = isStandby ? totals.standbySeconds : totals.stoppedSeconds;
    if (seconds === 0) continue;
    const lostWh = isStandby ? 0 : totals.downtimeWh - totals.unitDowntimeWh;
    const stops = isStandby ? 0 : totals.stops;
    const last = standstills.at(-1);
    if (last && previousStart === start - BUCKET_MS && stops === 0) {
      last.end = start + seconds * 1000;
      last.seconds += seconds;
      last.lostWh += lostWh;
    } else {
      // A bucket does not say when in it a stop fell. One that begins there most likely runs on to its end.
      // The newest bucket is not over yet, and ends with its last reading.
      const end = bucket === buckets.at(-1) ? start + knownSeconds(totals) * 1000 : start + BUCKET_MS;
      const begins = stops > 0 || standstills.length > 0 ? end - seconds * 1000 : start;
      standstills.push({ start: begins, end: begins + seconds * 1000, seconds, lostWh, stops, isStandby });
    }
    previousStart = start;
  }
  return standstills;
}

/** Sums a day's buckets, given oldest first. */
export function sumDay(day: LocalDay, buckets: Rollup[]): { rollup: Rollup; detail: DayDetail } {
  const rollup = emptyRollup(day.start);
  const hours = new DataView(new ArrayBuffer(Math.ceil((day.end - day.start) / HOUR) * HOUR_BYTES));
  for (const bucket of buckets) {
    addRollup(rollup, bucket);
    const { totals } = bucket;
    const first = Math.floor((bucket.start - day.start) / HOUR) * HOUR_BYTES;
    const add = (what: number, amount: number): void => {
      hours.setFloat32(first + what * 4, hours.getFloat32(first + what * 4, true) + amount, true);
    };
    add(HOURLY.energySeconds, totals.energySeconds);
    add(HOURLY.deliveredWh, totals.deliveredWh);
    add(HOURLY.ballastWh, totals.ballastWh);
    add(HOURLY.knownSeconds, knownSeconds(totals));
    add(HOURLY.runningSeconds, totals.runningSeconds);
    add(HOURLY.judgedOutputWh, totals.judgedOutputWh);
    add(HOURLY.expectedWh, totals.expectedWh);
    add(HOURLY.shortfallWh, totals.shortfallWh);
  }
  const standstills = [...findStandstills(buckets, false), ...findStandstills(buckets, true)];
  return { rollup, detail: { hours, standstills } };
}

/* Version 1, little-endian: u8 version, u8 hours, f32 × 8 for each hour, then to the end f64 × 6 for each standstill. */
const VERSION = 1;
const HEADER_BYTES = 2;
const STANDSTILL_BYTES = 48;

export function encodeDayDetail(detail: DayDetail): Uint8Array {
  const { hours, standstills } = detail;
  const bytes = new Uint8Array(HEADER_BYTES + hours.byteLength + standstills.length * STANDSTILL_BYTES);
  bytes.set([VERSION, hoursIn(detail)]);
  bytes.set(new Uint8Array(hours.buffer, hours.byteOffset, hours.byteLength), HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  let offset = HEADER_BYTES + hours.byteLength;
  for (const { start, end, seconds, lostWh, stops, isStandby } of standstills) {
    for (const value of [start, end, seconds, lostWh, stops, Number(isStandby)]) {
      view.setFloat64(offset, value, true);
      offset += 8;
    }
  }
  return bytes;
}

export function decodeDayDetail(bytes: Uint8Array): DayDetail {
  const hoursBytes = (bytes[1] ?? 0) * HOUR_BYTES;
  const rest = bytes.length - HEADER_BYTES - hoursBytes;
  if (bytes[0] !== VERSION || rest < 0 || rest % STANDSTILL_BYTES !== 0) {
    throw new InputError("A day's stored sums are damaged, or from a newer Headrace; upgrade, or restore a backup.");
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const hours = new DataView(bytes.buffer, bytes.byteOffset + HEADER_BYTES, hoursBytes);
  const standstills: Standstill[] = [];
  for (let offset = bytes.length - rest; offset < bytes.length; offset += STANDSTILL_BYTES) {
    const field = (index: number): number => view.getFloat64(offset + index * 8, true);
    standstills.push({
      start: field(0),
      end: field(1),
      seconds: field(2),
      lostWh: field(3),
      stops: field(4),
      isStandby: field(5) === 1,
    });
  }
  return { hours, standstills };
}
