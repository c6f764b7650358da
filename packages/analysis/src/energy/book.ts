import { HOUR } from "@headrace/protocol";
import { accrue, type Point } from "./point";
import { BUCKET_MS, bucketStart, emptyRollup, type Rollup } from "./rollup";

/** Time whose energy no power reading gives, and which a register may yet account for. */
interface Span {
  from: number;
  to: number;
  isGap: boolean;
}

/** The buckets still being written, and what is needed to go on writing them. */
export interface Book {
  /** Oldest first. */
  open: Rollup[];
  /** The register where it was last believed, the Wh counted from power readings since, and the time not counted. */
  anchor: { total: number; breaks: number; counted: number; spans: Span[]; misses: number } | null;
  isStopped: boolean;
  /** What the latest forced stop has lost: all of it, and the part that would have gone to a ballast. */
  outage?: { lostWh: number; spareWh: number };
  /** The same for each unit's latest stop while others ran. */
  unitOutages?: Record<string, { since: number; lostWh: number; spareWh: number }>;
}

/** Further apart than this, spot readings of a changing load say less about energy than a register does. */
const SPOT_READINGS_MS = BUCKET_MS;
/** Readings further apart than this can miss most of an evening. */
const SPARSE_MS = 3 * HOUR;
/** A register is waited for through this many readings, however far apart, and then for the time below. */
const PATIENT_READINGS = 3;
const WAIT_FOR_ONLY_METER_MS = 72 * HOUR;
const WAIT_FOR_SECOND_METER_MS = 2 * HOUR;
/** One step is spread over no more than this. A longer one is more likely a wrong clock than a plant left alone. */
const LONGEST_SPREAD_MS = 400 * 24 * HOUR;

export function bucketAt(book: Book, time: number): Rollup {
  const start = bucketStart(time);
  const { open } = book;
  let after = open.length;
  for (; after > 0; after--) {
    const rollup = open[after - 1] as Rollup;
    if (rollup.start === start) return rollup;
    if (rollup.start < start) break;
  }
  const rollup = emptyRollup(start);
  open.splice(after, 0, rollup);
  return rollup;
}

const pieceEnd = (time: number, to: number): number => Math.min(to, bucketStart(time) + BUCKET_MS);

function holdUnitStops(book: Book, { unitStops = [], forgone: all, forgoneSpare = 0 }: Point, hours: number): void {
  book.unitOutages ??= {};
  for (const { id, since, forgone } of unitStops) {
    const earlier = book.unitOutages[id];
    const outage = earlier?.since === since ? earlier : { since, lostWh: 0, spareWh: 0 };
    book.unitOutages[id] = outage;
    outage.lostWh += forgone * hours;
    outage.spareWh += forgone && ((forgone * forgoneSpare) / all) * hours;
  }
}

/** Enters one half of an interval. */
function hold(book: Book, point: Point, neighbour: Point, from: number, to: number, power: number | undefined): void {
  if (point.activity === "stopped" && book.outage) {
    book.outage.lostWh += (point.forgone * (to - from)) / HOUR;
    book.outage.spareWh += ((point.forgoneSpare ?? 0) * (to - from)) / HOUR;
  }
  if (point.unitStops) holdUnitStops(book, point, (to - from) / HOUR);
  for (let time = from; time < to; time = pieceEnd(time, to)) {
    const { totals } = bucketAt(book, time);
    const seconds = (pieceEnd(time, to) - time) / 1000;
    accrue(totals, point, neighbour, seconds);
    if (2 * (to - from) > SPARSE_MS) totals.sparseSeconds += seconds;
    if (power === undefined) continue;
    totals.energySeconds += seconds;
    totals.deliveredWh += (power * seconds) / 3600;
    totals.peakPower = Math.max(totals.peakPower, power);
  }
}

/** Shares a register's step evenly over the spans. Unless it `isWhole`, it is a lower bound and covers no time. */
function spread(book: Book, spans: Span[], energy: number, isWhole: boolean): void {
  let length = 0;
  for (const { from, to } of spans) length += to - from;
  if (length > LONGEST_SPREAD_MS || (energy === 0 && !isWhole)) return;
  const power = (energy * HOUR) / length;
  for (const { from, to, isGap } of spans) {
    for (let time = from; time < to; time = pieceEnd(time, to)) {
      const { totals } = bucketAt(book, time);
      const seconds = (pieceEnd(time, to) - time) / 1000;
      totals.deliveredWh += (power * seconds) / 3600;
      if (!isWhole) continue;
      totals.energySeconds += seconds;
      if (isGap) totals.bridgedSeconds += seconds;
    }
  }
}

function addSpan(spans: Span[], from: number, to: number, isGap: boolean): void {
  const last = spans.at(-1);
  if (last?.to === from && last.isGap === isGap) last.to = to;
  else spans.push({ from, to, isGap });
}

/** Gives the register's step, less what power readings have counted, to the time that they left uncounted. */
function reconcile(book: Book, point: Point): void {
  const { anchor } = book;
  const { meter } = point;
  if (meter) {
    if (anchor?.spans.length) {
      const energy = Math.max(0, meter.total - anchor.total - anchor.counted);
      spread(book, anchor.spans, energy, meter.breaks === anchor.breaks);
    }
    book.anchor = { total: meter.total, breaks: meter.breaks, counted: 0, spans: [], misses: 0 };
    return;
  }
  const waitingSince = anchor?.spans.at(0)?.from;
  if (!anchor || waitingSince === undefined) return;
  const patience = point.delivered === undefined ? WAIT_FOR_ONLY_METER_MS : WAIT_FOR_SECOND_METER_MS;
  if (++anchor.misses > PATIENT_READINGS && point.time - waitingSince > patience) book.anchor = null;
}

function countStop(book: Book, point: Point, time: number): void {
  if (point.activity === "unknown" || point.isRestarting) return;
  const isStopped = point.activity === "stopped";
  if (isStopped && !book.isStopped) {
    bucketAt(book, time).totals.stops++;
    book.outage = { lostWh: 0, spareWh: 0 };
  }
  book.isStopped = isStopped;
}

export function enterFirst(book: Book, point: Point): void {
  countStop(book, point, point.time);
  reconcile(book, point);
}

function registerIsBetter(before: Point, after: Point): boolean {
  if (after.time - before.time <= SPOT_READINGS_MS || !before.meter || !after.meter) return false;
  return after.meter.total > before.meter.total && after.meter.breaks === before.meter.breaks;
}

/** Enters the time between two readings. Each holds for its half, which sums to the trapezoid rule. */
export function enterInterval(book: Book, before: Point, after: Point): void {
  const middle = (before.time + after.time) / 2;
  const usesPower = before.delivered !== undefined && after.delivered !== undefined && !registerIsBetter(before, after);
  hold(book, before, after, before.time, middle, usesPower ? before.delivered : undefined);
  countStop(book, after, middle);
  hold(book, after, before, middle, after.time, usesPower ? after.delivered : undefined);
  if (book.anchor && usesPower) {
    const meanPower = ((before.delivered ?? 0) + (after.delivered ?? 0)) / 2;
    book.anchor.counted += (meanPower * (after.time - before.time)) / HOUR;
  } else if (book.anchor) {
    addSpan(book.anchor.spans, before.time, after.time, false);
  }
  reconcile(book, after);
}

/** Enters a gap: nothing is known of it, unless a register ran on through it. */
export function enterGap(book: Book, before: Point, after: Point): void {
  if (book.anchor) addSpan(book.anchor.spans, before.time, after.time, true);
  // A register that stands still between two readings of a running plant is stuck, and says nothing of the gap.
  const isStuck = after.meter?.total === book.anchor?.total && Boolean(before.delivered && after.delivered);
  if (isStuck) book.anchor = null;
  countStop(book, after, after.time);
  reconcile(book, after);
}
