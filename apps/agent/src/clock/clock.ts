import { type AgentHealth, formatDuration, MINUTE } from "@headrace/protocol";
import type { BootRecord } from "../outbox/ledger";
import type { Outbox } from "../outbox/outbox";
import { placeEarlierBoots } from "./earlier-boots";
import type { Machine } from "./machine";

/** A smaller error is left alone: it is within what a mobile link can measure, and no analysis would notice. */
const TOLERANCE_MS = 1000;
/** A correction this large is worth telling a person of; less is a crystal's drift. */
const NOTABLE_MS = MINUTE;
/** After a smaller step back, readings are squeezed in so that their order holds. A larger one is simply taken. */
const LONGEST_SQUEEZE_MS = 10 * MINUTE;

type Source = "server" | "system";

/**
 * The time of readings: time since boot plus an offset, so a jump of the system clock moves nothing. Until the server
 * or NTP gives the true offset, times are provisional and the outbox holds them back; they are then shifted as one.
 */
export class Clock {
  private readonly boot: BootRecord;
  private lastStamp: number | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly outbox: Outbox,
    /** Whether the system clock is to be believed, whatever the server says. */
    private readonly trustsSystem: boolean,
  ) {
    const { boots, lastTrueTime } = outbox.ledger;
    const offset = machine.systemTime() - machine.sinceBoot();
    const known = boots.find(({ id }) => id === machine.boot);
    this.boot = known ?? { id: machine.boot, offset, source: null, shift: null };
    if (!known) boots.push(this.boot);
    this.lastStamp = this.isKnown
      ? (lastTrueTime ?? undefined)
      : known && outbox.provisionalSpans().get(known.id)?.last;
    outbox.ledgerChanged();
    this.consultSystem();
  }

  get isKnown(): boolean {
    return this.boot.source !== null;
  }

  /** The boot to which times are relative while they are provisional. */
  get provisionalBoot(): string | null {
    return this.isKnown ? null : this.boot.id;
  }

  now(): number {
    return this.machine.sinceBoot() + this.boot.offset;
  }

  /** The time for a reading begun `age` ms ago: later than the last, and on the grid if near it, to compress well. */
  stamp(interval: number, age = 0): number {
    const began = this.now() - age;
    const slot = began % interval <= TOLERANCE_MS ? began - (began % interval) : began;
    const behind = this.lastStamp === undefined ? -1 : this.lastStamp - slot;
    this.lastStamp = behind >= 0 && behind < LONGEST_SQUEEZE_MS ? slot + behind + 1 : slot;
    return this.lastStamp;
  }

  /** Takes the system's time if there is reason to believe it. */
  consultSystem(): void {
    if (this.trustsSystem || (!this.isKnown && this.machine.isSynchronised())) {
      this.learn(this.machine.systemTime(), 0, "system");
    }
  }

  /** The server read its clock at some moment in the last `roundTrip` milliseconds. */
  hearServer(time: number, roundTrip: number): void {
    if (this.trustsSystem) return;
    // A village's server may itself have booted with a stale clock. NTP is the better witness.
    const system = this.machine.systemTime();
    const isServerWrong = this.machine.isSynchronised() && Math.abs(system - time) > NOTABLE_MS + roundTrip;
    if (isServerWrong) this.learn(system, 0, "system");
    else this.learn(Math.round(time), roundTrip, "server");
  }

  /** A person on site gives the time, where there is no link to learn it from. */
  tell(time: number): void {
    if (!this.isKnown) this.learn(time, 0, "system");
  }

  health(): AgentHealth["clock"] {
    const errorSeconds = this.isKnown ? Math.round((this.machine.systemTime() - this.now()) / 1000) + 0 : null;
    return { source: this.boot.source ?? "unknown", errorSeconds };
  }

  private learn(earliest: number, spread: number, source: Source): void {
    const now = this.now();
    const agrees = now >= earliest - TOLERANCE_MS && now <= earliest + spread + TOLERANCE_MS;
    if (agrees && this.boot.source === source) return;
    // Most of a long round trip is the upload and the database write, which come before the server reads its clock.
    const step = agrees ? 0 : earliest + Math.round(Math.min(spread / 2, TOLERANCE_MS)) - now;
    const wasKnown = this.isKnown;
    this.outbox.commit();
    this.boot.offset += step;
    this.boot.source = source;
    if (!wasKnown) this.placeProvisionalReadings(step);
    if (Math.abs(step) >= NOTABLE_MS) {
      const error = `${formatDuration(Math.abs(step))} ${step > 0 ? "slow" : "fast"}`;
      const outcome = wasKnown ? "It is now corrected." : "Readings since the boot were put at their true time.";
      this.outbox.notice(`The clock was ${error}. ${outcome}`, this.now());
    }
    // On disk before anything is sent, so that a resend after a crash bears the same times.
    this.outbox.ledgerChanged();
    this.outbox.commit();
  }

  private placeProvisionalReadings(step: number): void {
    const { ledger } = this.outbox;
    const spans = this.outbox.provisionalSpans();
    const own = spans.get(this.boot.id);
    const start = own ? own.first + step : this.now();
    // The server's time is known only to a round trip, which must not let these overlap the readings before the boot.
    const overlap = (ledger.lastTrueTime ?? Number.NEGATIVE_INFINITY) + 1 - start;
    const nudge = overlap > 0 && overlap < LONGEST_SQUEEZE_MS ? overlap : 0;
    this.boot.shift = step + nudge;

    const earlier = ledger.boots.flatMap((record) => {
      const span = spans.get(record.id);
      return span && record.shift === null ? [{ record, ...span }] : [];
    });
    const unaccounted = placeEarlierBoots(earlier, ledger.lastTrueTime, start + nudge);
    const wasClockRight = Math.abs(step) < NOTABLE_MS && earlier.every(({ record }) => record.shift === 0);
    if (earlier.length > 0 && !wasClockRight) {
      const error = unaccounted === undefined ? "" : `, and may be out by up to ${formatDuration(unaccounted)}`;
      const what = `The power failed ${earlier.length === 1 ? "once" : `${earlier.length} times`} before the time was known`;
      this.outbox.notice(`${what}. The times of those readings are estimates${error}.`, this.now());
    }

    ledger.boots = ledger.boots.filter((record) => record === this.boot || spans.has(record.id));
    const newest = own ? { record: this.boot, ...own } : earlier.at(-1);
    if (newest) ledger.lastTrueTime = newest.last + (newest.record.shift ?? 0);
    this.lastStamp = ledger.lastTrueTime ?? undefined;
  }
}
