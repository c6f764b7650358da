import { MINUTE } from "@headrace/protocol";

/** Every time zone in use is a whole number of quarter hours from UTC, so no bucket straddles a local midnight. */
export const BUCKET_MS = 15 * MINUTE;

export const bucketStart = (time: number): number => Math.floor(time / BUCKET_MS) * BUCKET_MS;

/**
 * Sums over a span of time. The order of these names is the stored format's: add new ones at the end.
 * Each ratio has its own numerator and denominator, both summed only while both were known.
 */
export function emptyTotals() {
  return {
    /** Time for which delivered energy is known, and the part of it with no readings that a meter's register spans. */
    energySeconds: 0,
    bridgedSeconds: 0,
    deliveredWh: 0,
    ballastWh: 0,
    pumpWh: 0,
    solarWh: 0,
    /** The highest delivered power in W; the one figure here that is a maximum and not a sum. */
    peakPower: 0,

    runningSeconds: 0,
    /** Ready but not needed. */
    standbySeconds: 0,
    /** Planned and forced stops alike: maintenance windows, which may be entered later, tell them apart. */
    stoppedSeconds: 0,
    noWaterSeconds: 0,
    stops: 0,
    /** What the plant would have made while stopped, had it gone on as before. */
    downtimeWh: 0,

    flowSeconds: 0,
    waterM3: 0,

    efficiencySeconds: 0,
    efficiencyOutputWh: 0,
    hydraulicWh: 0,

    /** Steady running, with output and the design's expected power both known. */
    judgedSeconds: 0,
    judgedOutputWh: 0,
    expectedWh: 0,
    grossWh: 0,
    penstockLossWh: 0,
    turbineLossWh: 0,
    driveLossWh: 0,
    generatorLossWh: 0,
    /** Baseline less measured output, over the judged time that had a baseline. */
    shortfallWh: 0,

    voltageSeconds: 0,
    voltageInBandSeconds: 0,
    frequencySeconds: 0,
    frequencyInBandSeconds: 0,

    /** The part of the shortfall that is due to water kept from the turbine. */
    keptOutWh: 0,
    /** Time for which the pump's power was measured. */
    pumpSeconds: 0,
    /** Time between readings so far apart that whole outages, or evenings, can fall between them. */
    sparseSeconds: 0,
    /** The part of the shortfall that would have gone to a ballast or a full battery, and so cost no money. */
    spareShortfallWh: 0,

    canalLossWh: 0,
    tailwaterLossWh: 0,
    limitLossWh: 0,
    transformerLossWh: 0,
    cableLossWh: 0,
    chargerLossWh: 0,

    /** Parts of the running time, and of the time at a standstill: see `ACTIVITY_TOTALS`. */
    atLimitSeconds: 0,
    heldByChargerSeconds: 0,
    heldByDemandSeconds: 0,
    spinningSeconds: 0,
    drainedSeconds: 0,
    /** The part of `downtimeWh` that would have gone to a ballast. */
    spareDowntimeWh: 0,
    /** The part of `downtimeWh` that stopped units forwent while others ran. */
    unitDowntimeWh: 0,
  };
}

export type Totals = ReturnType<typeof emptyTotals>;

/** The design's losses before the forebay, below the turbine and after the generator, each with its total. */
export const WAY_LOSSES = [
  ["canal", "canalLossWh"],
  ["tailwater", "tailwaterLossWh"],
  ["limit", "limitLossWh"],
  ["transformer", "transformerLossWh"],
  ["cable", "cableLossWh"],
  ["charger", "chargerLossWh"],
] as const;
export type WayLoss = (typeof WAY_LOSSES)[number][0];

/** Baseline less expected output, at the head and flow that reached the turbine: negative for most plants. */
export const asBuiltWh = (totals: Totals): number =>
  totals.judgedOutputWh + totals.shortfallWh - totals.keptOutWh - totals.expectedWh;

export const TOTAL_NAMES = Object.keys(emptyTotals()) as (keyof Totals)[];

export interface ChannelSummary {
  min: number;
  max: number;
  sum: number;
  count: number;
}

/** All that is kept of one quarter hour, or of several summed. */
export interface Rollup {
  start: number;
  totals: Totals;
  /** By channel key, and by the name of each derived value. Empty in a bucket that lies between two readings. */
  channels: Record<string, ChannelSummary>;
}

export const emptyRollup = (start: number): Rollup => ({ start, totals: emptyTotals(), channels: {} });

/** Adds `totals` to `sum`, in place. */
export function addTotals(sum: Totals, totals: Totals): Totals {
  const peakPower = Math.max(sum.peakPower, totals.peakPower);
  // A state that was saved before a total was added lacks it.
  for (const name of TOTAL_NAMES) sum[name] += totals[name] ?? 0;
  sum.peakPower = peakPower;
  return sum;
}

/** Adds `rollup` to `sum`, in place. */
export function addRollup(sum: Rollup, rollup: Rollup): Rollup {
  addTotals(sum.totals, rollup.totals);
  for (const key in rollup.channels) {
    const channel = rollup.channels[key] as ChannelSummary;
    const merged = sum.channels[key];
    if (merged === undefined) {
      sum.channels[key] = { ...channel };
      continue;
    }
    merged.min = Math.min(merged.min, channel.min);
    merged.max = Math.max(merged.max, channel.max);
    merged.sum += channel.sum;
    merged.count += channel.count;
  }
  return sum;
}

/** One rollup for many, with the start of the first. */
export function sumRollups(rollups: Iterable<Rollup>): Rollup {
  let sum: Rollup | undefined;
  for (const rollup of rollups) sum = addRollup(sum ?? emptyRollup(rollup.start), rollup);
  return sum ?? emptyRollup(0);
}

export const copyRollup = (rollup: Rollup): Rollup => addRollup(emptyRollup(rollup.start), rollup);
