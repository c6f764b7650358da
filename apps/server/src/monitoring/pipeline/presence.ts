import { type Derived, MINUTE, type Reading, type Site, type Values } from "@headrace/protocol";
import { LIMITS } from "../../platform/runtime/limits";
import type { Point } from "../../records/readings/point-fields";

/** A metered agent sends every five minutes, and may miss twice. */
const LEAST_SILENCE_MS = 15 * MINUTE;
/** Until a site has shown its rhythm, it is taken to report no slower than hourly. */
const UNKNOWN_RHYTHM_SILENCE_MS = 120 * MINUTE;
const MOST_SILENCE_MS = 72 * 60 * MINUTE;
const MISSED_REPORTS = 3;
const INTERVALS_KEPT = 6;
/** Another device's values stay in the live view for this long. */
export const COMPANION_MS = 6 * MINUTE;
/** The values of one report arrive within this time of each other. */
const BURST_MS = MINUTE;
/** A backlog gains at least this much on the clock between its messages. A device with a wrong clock gains nothing. */
const GAIN_MS = MINUTE;
/** Old readings that have kept their distance for this long are the present, by a clock that is behind. */
const STEADY_MS = 5 * MINUTE;

/** A run of messages whose newest readings were all old. Times are the wall clock's. */
interface Behind {
  /** When it began or last gained on the clock, and its lag then. */
  since: number;
  least: number;
  /** When its last message came, and that one's lag. */
  at: number;
  lag: number;
}

interface Latest extends Reading {
  /** Worked out when it is first wanted, unless the pipeline gets there first. */
  derived?: Derived;
}

export function sharesChannel(a: Values, b: Values): boolean {
  for (const key in a) if (key in b) return true;
  return false;
}

/** It does not sort, since every site is asked every two seconds, and for each message of a backlog. */
function secondLongest(intervals: number[]): number | undefined {
  let longest = 0;
  let second = 0;
  for (const interval of intervals) {
    second = Math.max(second, Math.min(longest, interval));
    longest = Math.max(longest, interval);
  }
  return intervals.length > 1 ? second : undefined;
}

/** What a site is saying now, and how often it speaks. It goes on while the store is down. */
export class Presence {
  /** The reading with the greatest sample time, joined by the recent values of the site's other devices. */
  private latest: Latest | undefined;
  private previous: Latest | undefined;
  private heard: number | null = null;
  private behind: Behind | undefined;
  private readonly seen = new Set<string>();
  private intervals: number[] = [];
  private recent: Reading[] = [];

  constructor(saved?: string) {
    if (saved === undefined) return;
    const { latest, heardAt, behind, intervals, channels } = JSON.parse(saved);
    this.latest = latest;
    this.heard = heardAt;
    this.behind = behind;
    this.intervals = intervals;
    for (const key of channels) this.seen.add(key);
  }

  serialise(): string {
    const { latest, heard, behind, intervals } = this;
    return JSON.stringify({ latest, heardAt: heard, behind, intervals, channels: this.channels });
  }

  /** The wall time at which a device last brought news; null if none ever has. */
  get heardAt(): number | null {
    return this.heard;
  }

  get latestTime(): number | undefined {
    return this.latest?.time;
  }

  /** Every channel key that has been stored. */
  get channels(): string[] {
    return [...this.seen];
  }

  /** How far the site's clock is behind, if all that it sends is steadily old; otherwise 0. */
  get lag(): number {
    const { behind } = this;
    return behind && behind.at - behind.since >= STEADY_MS ? behind.lag : 0;
  }

  /** The age of the newest reading in the last message, if that was old and came after a time. */
  staleSince(time: number): number | undefined {
    return this.behind && this.behind.at > time ? this.behind.lag : undefined;
  }

  /** The latest reading. `peek` works out its derived values if the pipeline has not given them. */
  point(peek: (reading: Reading) => Derived): Point | undefined {
    if (this.latest) this.latest.derived ??= peek(this.latest);
    return this.latest as Point | undefined;
  }

  /** The reading that was the latest before this one, if its derived values are known. It is not saved. */
  get pointBefore(): Point | undefined {
    return this.previous?.derived && (this.previous as Point);
  }

  explain({ values }: Reading, derived: Derived): void {
    if (this.latest?.values === values) this.latest.derived = derived;
  }

  forgetDerived(): void {
    if (this.latest) this.latest.derived = undefined;
    this.previous = undefined;
  }

  noteChannels(readings: Reading[]): void {
    for (const { values } of readings) for (const key in values) this.seen.add(key);
  }

  /** Takes a message's readings, oldest first. Gives whether the live view has changed. */
  hear(readings: Reading[], now: number, site: Site, isDevice: boolean): boolean {
    if (this.latest && this.latest.time > now + LIMITS.futureMs) {
      // The server's clock was ahead, and has been put right.
      this.latest = undefined;
      this.recent = [];
    }
    const { time } = readings.at(-1) as Reading;
    const isNewest = time > (this.latest?.time ?? -1);
    const isNews = this.note(readings, now);
    if (isDevice) this.listen(now - time, isNewest, now, site);
    return isNews;
  }

  /** Takes readings, oldest first, that were found in the store. */
  recall(readings: Reading[]): void {
    this.note(readings, Number.POSITIVE_INFINITY);
  }

  /** Shows these readings, oldest first, in place of those shown. Gives whether the live view has changed. */
  replace(readings: Reading[]): boolean {
    const shown = (): string => JSON.stringify([this.latest?.time, this.latest?.values]);
    const before = shown();
    this.latest = undefined;
    this.recent = [];
    for (const reading of readings) this.show(reading);
    return shown() !== before;
  }

  /** A backlog shows that a known device is alive, but only while it brings newer readings and gains on the clock. */
  private listen(lag: number, isNewest: boolean, now: number, site: Site): void {
    const patience = lag < LEAST_SILENCE_MS ? LEAST_SILENCE_MS : Math.max(LEAST_SILENCE_MS, this.patience(site));
    if (lag < patience) {
      this.heard = now;
      this.behind = undefined;
      return;
    }
    const run = this.behind;
    if (!run || Math.abs(now - run.at) > patience || lag < run.least - GAIN_MS) {
      this.behind = { since: now, least: lag, at: now, lag };
      // Old data alone is no promise of more.
      if (isNewest && this.heard !== null) this.heard = now;
      return;
    }
    run.at = now;
    run.lag = lag;
    if (this.lag > 0 && isNewest) this.heard ??= run.since;
  }

  private note(readings: Reading[], now: number): boolean {
    const newest = readings.at(-1) as Reading;
    const { latest } = this;
    if (latest && newest.time <= latest.time - COMPANION_MS) return false;
    if (!latest || newest.time > latest.time) {
      // A device that sends an hour's readings at once has an hourly rhythm. A backlog's rhythm is the one inside it.
      const isCurrent = now - newest.time < LEAST_SILENCE_MS;
      const before = isCurrent ? (latest ?? readings.at(-2)) : (readings.at(-2) ?? latest);
      const interval = before ? newest.time - before.time : 0;
      // Some devices send each value as a message of its own. Such a burst is one report.
      const isSameReport = before === latest && interval < BURST_MS && !this.sharesChannelWithBurst(newest);
      if (before && !isSameReport && this.intervals.push(interval) > INTERVALS_KEPT) this.intervals.shift();
    }
    return this.show(newest);
  }

  private sharesChannelWithBurst({ time, values }: Reading): boolean {
    return this.recent.some((other) => time - other.time < BURST_MS && sharesChannel(other.values, values));
  }

  private show(reading: Reading): boolean {
    const { time, values } = reading;
    const others: Reading[] = [];
    let same: Values | undefined;
    for (const other of this.recent) {
      if (!sharesChannel(other.values, values)) {
        if (time - other.time < COMPANION_MS) others.push(other);
      } else if (other.time > time) return false;
      else if (other.time === time) same = other.values;
    }
    if (this.latest && time < this.latest.time && others.length === 0) return false;
    const merged = same ? { time, values: { ...same, ...values } } : reading;
    if (same && JSON.stringify(same) === JSON.stringify(merged.values)) return false;
    this.recent = [...others, merged];
    if (time > (this.latest?.time ?? -1)) this.previous = this.latest;
    this.latest = {
      time: Math.max(time, this.latest?.time ?? time),
      values: others.length === 0 ? merged.values : Object.assign({}, ...this.recent.map((part) => part.values)),
      derived: undefined,
    };
    return true;
  }

  /** How long the site may be silent, in ms. */
  patience(site: Site): number {
    const setting = site.monitoring?.noDataAfter;
    if (setting !== undefined) return setting * 1000;
    // The second longest, so that one outage does not pass for the rhythm.
    const usual = secondLongest(this.intervals) ?? this.intervals[0];
    if (usual === undefined) return UNKNOWN_RHYTHM_SILENCE_MS;
    return Math.min(MOST_SILENCE_MS, Math.max(LEAST_SILENCE_MS, MISSED_REPORTS * usual));
  }
}
