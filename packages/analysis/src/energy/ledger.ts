import { type Derived, MINUTE, type Reading, type Scheme, type Site } from "@headrace/protocol";
import { createRegister, type Register, readRegister } from "../sensors/register";
import { ACTIVITY_TOTALS } from "./activities";
import { type Book, bucketAt, enterFirst, enterGap, enterInterval } from "./book";
import { ALWAYS_BRIDGED_MS, isAsBefore, isSampling, longestBridged, longestWait, remember } from "./cadence";
import type { Judgement, Point } from "./point";
import { BUCKET_MS, copyRollup, type Rollup } from "./rollup";
import { Summaries } from "./summaries";
import { followUnits, type UnitReading, type UnitUsual, unitForgone } from "./unit-stops";
import { followSpare, followUsual, followWeek, forgonePower, keptOut, noUsual, spareShare, type Usual } from "./usual";

/** What the analysis knows of a reading besides its derived values. */
export interface LedgerContext {
  /** W by design at this reading's head and flow. */
  grossPower?: number;
  penstockLoss?: number;
  turbineLoss?: number;
  driveLoss?: number;
  generatorLoss?: number;
  wayLosses?: Judgement["wayLosses"];
  voltageInBand?: boolean;
  frequencyInBand?: boolean;
  /** Whether a stop is "ready but not needed". By default it is where the water keeps. */
  standby?: boolean;
  /** Whether the plant, though it generates, has not yet come out of a stop. */
  restarting?: boolean;
  /** Whether more output would have gone unused. */
  spare?: boolean;
  /** W on the frame's clock, for meters that are slower than the output's. */
  pump?: number;
  solar?: number;
  /** Where there are several. */
  units?: UnitReading[];
}

export interface LedgerState {
  book: Book;
  /** The last point entered in the book, then any that wait to learn whether the interval before them is a gap. */
  points: Point[];
  /** The last few intervals entered, in ms; and of them, those between two readings of power. */
  intervals: number[];
  powerIntervals?: number[];
  /** When all the registers had last been read. */
  meteredAt?: number;
  registers: Record<string, Register>;
  usual: Usual;
  units?: Record<string, UnitUsual>;
}

export interface Ledger {
  /** Takes the next reading in time order, and gives the buckets that nothing later can change. */
  add(reading: Reading, derived: Derived, context?: LedgerContext): Rollup[];
  /** The other buckets, as they would stand if the readings ended here. */
  open(): Rollup[];
  /** W that a forced stop would forgo now. */
  forgonePower(): number;
  /** What the present forced stop has lost so far; undefined if there is none. */
  outage(): Book["outage"];
  /** The same two for the stop of one unit that began at a time, while others run. */
  unitForgonePower(id: string, since: number): number;
  unitOutage(id: string, since: number): Book["outage"];
  snapshot(): LedgerState;
}

const NONE: Rollup[] = [];
const NO_CONTEXT: LedgerContext = {};
const SCHEMES_THAT_KEEP_WATER: Scheme[] = ["storage", "closed-loop", "pumped-storage"];
/** A stopped plant's meter shows an offset or the station's own use, up to about this share of the rating. */
const STANDSTILL_SHARE = 0.01;
/** Generators are run above their plate, but not at twice it: a register step that needs more is false. */
const OVERLOAD = 2;
/** A register sent in a message of its own belongs with a power reading this close before it. */
const SAME_MOMENT_MS = MINUTE;

function judge(derived: Derived, context: LedgerContext, usual: Usual): Judgement | undefined {
  const { output, expectedPower, baselinePower } = derived;
  // An expectation worked back from the power itself would always be met.
  if (output === undefined || !expectedPower || derived.flowSource === "power") return undefined;
  return {
    output,
    expected: expectedPower,
    gross: context.grossPower ?? expectedPower,
    penstockLoss: context.penstockLoss ?? 0,
    turbineLoss: context.turbineLoss ?? 0,
    driveLoss: context.driveLoss ?? 0,
    generatorLoss: context.generatorLoss ?? 0,
    wayLosses: context.wayLosses,
    shortfall: baselinePower === undefined ? 0 : baselinePower - output,
    isSpare: context.spare || undefined,
    keptOut: keptOut(usual, derived),
  };
}

/** A stopped unit's part of normal is counted as downtime, and must not be counted as a shortfall too. */
function ofRunningUnits(derived: Derived): Derived {
  const { baselinePower, unitsForgonePower } = derived;
  return baselinePower && unitsForgonePower
    ? { ...derived, baselinePower: baselinePower - unitsForgonePower }
    : derived;
}

const positive = (value: number | undefined): number | undefined => (value === undefined ? value : Math.max(0, value));

const hasPower = ({ delivered }: Point): boolean => delivered !== undefined;

/**
 * Where other sensors speak between the readings of a slow power meter, drops their points, so that the meter's own
 * rhythm decides what is a gap. Gives false while that cannot be known yet.
 */
function followPowerMeter({ points, powerIntervals = [] }: LedgerState, isEnd: boolean): boolean {
  const [before, after] = points as [Point, Point];
  if (!hasPower(before) || hasPower(after) || after.meter) return true;
  const times = points.filter(hasPower).map(({ time }) => time);
  const isOver = isEnd || (points.at(-1) as Point).time - (times.at(-1) as number) > longestWait(powerIntervals);
  const isBridged = times.length > 1 ? isSampling(powerIntervals, times, isOver) : isOver ? false : undefined;
  if (isBridged) points.splice(1, points.findIndex(({ time }) => time === times[1]) - 1);
  return isBridged !== undefined;
}

/** Whether the first waiting interval is sampling and not a gap; undefined while later readings may change that. */
function isRhythm(
  { points, intervals, powerIntervals = [] }: LedgerState,
  interval: number,
  isOfPower: boolean,
  isEnd: boolean,
): boolean | undefined {
  const past = isOfPower ? powerIntervals : intervals;
  if (isAsBefore(past, interval)) return true;
  const times = (isOfPower ? points.filter(hasPower) : points).map(({ time }) => time);
  return isSampling(past, times, isEnd || (points.at(-1) as Point).time - (times.at(-1) as number) > longestWait(past));
}

/** Enters each waiting interval that is known to be sampling or a gap; at the end of the readings, all of them. */
function settle(state: LedgerState, isEnd: boolean): void {
  const { book, points } = state;
  state.powerIntervals ??= [...state.intervals];
  while (points.length > 1 && followPowerMeter(state, isEnd)) {
    const before = points[0] as Point;
    const after = points[1] as Point;
    const interval = after.time - before.time;
    const isOfPower = hasPower(before) && hasPower(after);
    const isBridged = interval <= ALWAYS_BRIDGED_MS || isRhythm(state, interval, isOfPower, isEnd);
    if (isBridged === undefined) return;
    if (isBridged) enterInterval(book, before, after);
    else enterGap(book, before, after);
    points.shift();
    remember(state.intervals, interval);
    if (isOfPower) remember(state.powerIntervals, interval);
  }
}

function close({ book, points }: LedgerState): Rollup[] {
  const settledUntil = book.anchor?.spans[0]?.from ?? (points[0] as Point).time;
  let count = 0;
  while (count < book.open.length && (book.open[count] as Rollup).start + BUCKET_MS <= settledUntil) count++;
  return count === 0 ? NONE : book.open.splice(0, count);
}

const copyState = (state: LedgerState): LedgerState => JSON.parse(JSON.stringify(state));

/** Turns readings into quarter-hour rollups of energy, time and water. */
export function createLedger(site: Site, saved?: LedgerState): Ledger {
  const state: LedgerState = saved
    ? copyState(saved)
    : {
        book: { open: [], anchor: null, isStopped: false },
        points: [],
        intervals: [],
        powerIntervals: [],
        registers: {},
        usual: noUsual(),
      };
  // Copying fills in any total that the saved quarter hours lack.
  state.book.open = state.book.open.map(copyRollup);
  const ratedPower = site.units.reduce((sum, unit) => sum + unit.generator.ratedPower, 0);
  const keepsWater = SCHEMES_THAT_KEEP_WATER.includes(site.scheme);
  const summaries = new Summaries();
  const siteRegister = ["energy"];
  const unitRegisters = site.units.map(({ id }) => `${id}.energy`);

  function readMeter({ time, values }: Reading): Point["meter"] {
    const keys = values.energy !== undefined || state.registers.energy ? siteRegister : unitRegisters;
    let isRead = false;
    for (const key of keys) {
      const value = values[key];
      if (value === undefined) continue;
      if (!state.registers[key]) {
        state.registers[key] = createRegister(value, time);
        state.book.anchor = null;
      }
      isRead = readRegister(state.registers[key], value, time, OVERLOAD * ratedPower) !== undefined || isRead;
    }
    if (!isRead) return undefined;
    // Units' registers may be read at different times and rates. They are summed once each has been read again.
    const meter = { total: 0, breaks: 0 };
    for (const key of keys) {
      const register = state.registers[key];
      if (!register || register.time <= (state.meteredAt ?? -1)) return undefined;
      meter.total += register.total;
      meter.breaks += register.breaks;
    }
    state.meteredAt = time;
    return meter;
  }

  function toPoint(reading: Reading, derived: Derived, context: LedgerContext): Point {
    const { power, output, efficiency } = derived;
    const isSteady = derived.state === "running" && derived.activity !== "held-by-charger";
    const isStill = derived.state === "stopped" || derived.state === "no-water";
    const isOffset = isStill && (output ?? power ?? 0) < STANDSTILL_SHARE * ratedPower;
    let activity: Point["activity"] = derived.state === "transient" ? "running" : derived.state;
    if (activity === "stopped" && (context.standby ?? keepsWater)) activity = "standby";
    let delivered = derived.powerSource === "register" ? undefined : positive(power);
    let ballast = output === undefined || power === undefined ? undefined : Math.max(0, output - power);
    let flow = derived.flowSource === "power" ? undefined : positive(derived.flow);
    if (isOffset) {
      delivered &&= 0;
      ballast &&= 0;
      flow &&= 0;
    }
    const forgone = activity === "stopped" ? forgonePower(state.usual) : 0;
    return {
      time: reading.time,
      activity,
      timedBy: derived.activity && ACTIVITY_TOTALS[derived.activity],
      isRestarting: context.restarting || undefined,
      delivered,
      ballast,
      pump: positive(context.pump ?? reading.values.pumpPower),
      solar: positive(context.solar ?? reading.values.pvPower),
      forgone,
      forgoneSpare: forgone && forgone * spareShare(state.usual, reading.time),
      flow,
      conversion: isSteady && output && efficiency ? { output, hydraulic: output / efficiency } : undefined,
      judgement: isSteady ? judge(ofRunningUnits(derived), context, state.usual) : undefined,
      voltageInBand: isStill ? undefined : context.voltageInBand,
      frequencyInBand: isStill ? undefined : context.frequencyInBand,
      meter: readMeter(reading),
    };
  }

  /** A reading with no power, soon after one with it, is a dropout or another device's message, and not a point. */
  function isDropout(point: Point, last: Point): boolean {
    if (hasPower(point)) return false;
    const interval = point.time - last.time;
    // Points that wait for the next reading of power are thinned, since it may be a day away.
    if (!hasPower(last)) return state.points.length > 1 && interval < ALWAYS_BRIDGED_MS && point.meter === undefined;
    if (interval <= ALWAYS_BRIDGED_MS) return true;
    return point.meter === undefined && interval <= longestBridged(state.powerIntervals ?? []);
  }

  function add(reading: Reading, derived: Derived, context = NO_CONTEXT): Rollup[] {
    const { book, points } = state;
    const last = points.at(-1);
    if (last && reading.time <= last.time) return NONE;
    summaries.add(bucketAt(book, reading.time).channels, reading.values, derived);
    const point = toPoint(reading, derived, context);
    if (last && isDropout(point, last)) {
      // A ballast's meter is not waited for before it has first spoken.
      const isFirstBallast = state.intervals.length === 0 && point.time - last.time <= SAME_MOMENT_MS;
      if (isFirstBallast) last.ballast ||= positive(reading.values.ballastPower);
      if (point.meter && !last.meter && point.time - last.time <= SAME_MOMENT_MS) {
        last.meter = point.meter;
        if (points.length === 1) enterFirst(book, last);
      }
      return NONE;
    }
    const elapsed = last ? point.time - last.time : 0;
    if (derived.state === "running" && derived.activity !== "held-by-charger") {
      followUsual(state.usual, ofRunningUnits(derived), elapsed);
      if (derived.output && point.ballast !== undefined)
        followSpare(state.usual, Math.min(1, point.ballast / derived.output), point.time, elapsed);
    }
    if (context.units && point.activity === "running" && derived.output !== undefined) {
      state.units ??= {};
      point.unitStops = followUnits(state.units, context.units, derived.output, elapsed);
      for (const { forgone } of point.unitStops ?? []) point.forgone += forgone;
      point.forgoneSpare = point.forgone && point.forgone * spareShare(state.usual, point.time);
    }
    if (point.activity === "running" || point.activity === "standby")
      followWeek(state.usual, point.activity === "running", elapsed);
    points.push(point);
    if (!last) enterFirst(book, point);
    settle(state, false);
    return close(state);
  }

  function open(): Rollup[] {
    if (state.points.length <= 1) return state.book.open.map(copyRollup);
    const ended = copyState(state);
    settle(ended, true);
    return ended.book.open;
  }

  return {
    add,
    open,
    forgonePower: () => forgonePower(state.usual),
    outage: () => (state.book.isStopped ? state.book.outage : undefined),
    unitForgonePower: (id, since) => unitForgone(state.units?.[id], since),
    unitOutage(id, since) {
      const outage = state.book.unitOutages?.[id];
      return outage?.since === since ? outage : undefined;
    },
    snapshot: () => copyState(state),
  };
}
