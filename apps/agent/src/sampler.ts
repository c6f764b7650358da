import type { AgentHealth, Values } from "@headrace/protocol";
import { Alarm } from "./alarm";
import type { Clock } from "./clock/clock";
import { Instrument } from "./instruments/instrument";
import type { ModbusBuses } from "./instruments/modbus/bus";
import type { InstrumentPlan } from "./instruments/plan";
import type { Log } from "./log";

/** While someone watches the site, instruments are also read this often for the live view alone. */
const LIVE_EVERY_MS = 2000;
/** Instruments have this share of the interval to answer, within these bounds, so that the next round starts on time. */
const DEADLINE = { share: 0.8, leastMs: 250, mostMs: 8000 };
/** A sensor that has missed this many rounds running is reported. One miss on a noisy bus is only a gap. */
const MISSES_TO_REPORT = 2;

type SensorError = AgentHealth["sensorErrors"][number];

export interface SamplerParts {
  plans: InstrumentPlan[];
  buses: ModbusBuses;
  clock: Clock;
  interval: number;
  log: Log;
  isWatched(): boolean;
  /** Called after every round, stored or live, with all that could be read. */
  onValues(values: Values): void;
  onReading(time: number, values: Values, provisionalBoot: string | null): void;
  onLiveReading(time: number, values: Values): void;
  onErrorsChanged(hasAnyFailed: boolean): void;
}

/** Reads all instruments at once, on the clock's grid. What fails or is late is left out, with its reason. */
export class Sampler {
  errors: SensorError[] = [];
  lastValues: Values = {};
  private readonly instruments: Instrument[];
  private readonly misses = new Map<string, number>();
  private readonly alarm = new Alarm();
  private readonly running: Promise<void>;
  private isStopped = false;

  constructor(private readonly parts: SamplerParts) {
    this.instruments = parts.plans.map((plan) => new Instrument(plan, parts.buses));
    this.running = this.run();
  }

  /** For when someone has begun to watch. */
  wake(): void {
    this.alarm.ring();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.alarm.ring();
    await this.running;
    await Promise.all(this.instruments.map((instrument) => instrument.close()));
  }

  private async run(): Promise<void> {
    const { clock, interval } = this.parts;
    let nextStored = 0;
    let lastRound = 0;
    while (!this.isStopped) {
      const now = performance.now();
      const nextLive = lastRound + LIVE_EVERY_MS;
      const isLiveNext = this.parts.isWatched() && Math.max(now, nextLive) + LIVE_EVERY_MS / 2 < nextStored;
      const due = isLiveNext ? nextLive : nextStored;
      if (now < due) {
        await this.alarm.wait(due - now);
        continue;
      }
      lastRound = now;
      if (!isLiveNext) {
        clock.consultSystem();
        // Two milliseconds on, so that rounding never leaves the next round just short of its slot.
        nextStored = now + interval - (clock.now() % interval) + 2;
      }
      await this.round(!isLiveNext, now);
    }
  }

  private async round(isStored: boolean, began: number): Promise<void> {
    const { clock, interval } = this.parts;
    const deadline = Math.min(DEADLINE.mostMs, Math.max(DEADLINE.leastMs, DEADLINE.share * interval));
    const results = await Promise.all(this.instruments.map((instrument) => instrument.read(deadline)));
    const values: Values = {};
    const problems: SensorError[] = [];
    for (const { name, channels } of results) {
      for (const { key, value, problem, isWaiting } of channels) {
        if (value !== undefined) values[key] = value;
        else if (!isWaiting) problems.push({ instrument: name, channel: key, reason: problem ?? "" });
      }
    }
    this.lastValues = values;
    this.parts.onValues(values);
    if (Object.keys(values).length > 0) {
      // Stamped only now, for the clock may have been corrected while the instruments answered.
      const age = Math.floor(performance.now() - began);
      if (isStored) this.parts.onReading(clock.stamp(interval, age), values, clock.provisionalBoot);
      else if (clock.isKnown) this.parts.onLiveReading(clock.now() - age, values);
    }
    this.track(problems);
  }

  private track(problems: SensorError[]): void {
    const missing = new Set(problems.map(({ channel }) => channel as string));
    for (const key of this.misses.keys()) if (!missing.has(key)) this.misses.delete(key);
    for (const key of missing) this.misses.set(key, (this.misses.get(key) ?? 0) + 1);
    const errors = problems.filter(({ channel }) => (this.misses.get(channel as string) ?? 0) >= MISSES_TO_REPORT);
    const absentFrom = (list: SensorError[]) => (error: SensorError) =>
      !list.some(({ channel }) => channel === error.channel);
    const [failed, mended] = [errors.filter(absentFrom(this.errors)), this.errors.filter(absentFrom(errors))];
    this.errors = errors;
    for (const { instrument, channel, reason } of failed) this.parts.log(`${instrument}: no ${channel}: ${reason}`);
    for (const { instrument, channel } of mended) this.parts.log(`${instrument}: ${channel} is back.`);
    if (failed.length + mended.length > 0) this.parts.onErrorsChanged(failed.length > 0);
  }
}
