import type { Values } from "@headrace/protocol";
import type { Guard, PumpRules } from "./pump-settings";

export interface PumpDecision {
  running: boolean;
  reason: string;
  /** Whether it is off for safety, and not because the tank has enough. */
  isUnsafe: boolean;
}

/** When the pump should run. It has no clock and no I/O; times are any monotonic milliseconds. */
export class PumpLogic {
  private readonly newest = new Map<string, { value: number; time: number }>();
  private readonly tripped: Set<Guard>;
  private running = false;
  private changedAt: number;

  /** It begins with a rest and with its guards tripped, for it cannot know what stopped the pump before a restart. */
  constructor(
    private readonly rules: PumpRules,
    now: number,
  ) {
    this.changedAt = now;
    this.tripped = new Set(rules.guards);
  }

  observe(values: Values, now: number): void {
    for (const [key, value] of Object.entries(values)) this.newest.set(key, { value, time: now });
  }

  decide(now: number): PumpDecision {
    const hazard = this.findHazard(now);
    const decision = hazard === undefined ? this.followLevel(now) : { running: false, reason: hazard };
    if (decision.running !== this.running) this.changedAt = now;
    this.running = decision.running;
    return { ...decision, isUnsafe: hazard !== undefined };
  }

  /** The relay could not be switched, so the pump's state is unknown: call it stopped, and rest before another try. */
  abandon(now: number): void {
    this.running = false;
    this.changedAt = now;
  }

  private fresh(channel: string, now: number): number | undefined {
    const last = this.newest.get(channel);
    return last && now - last.time <= this.rules.staleAfter ? last.value : undefined;
  }

  private findHazard(now: number): string | undefined {
    let hazard = this.fresh("upperLevel", now) === undefined ? "there is no fresh upperLevel" : undefined;
    for (const guard of this.rules.guards) {
      const value = this.fresh(guard.channel, now);
      if (value === undefined) hazard ??= `there is no fresh ${guard.channel}`;
      else if (value < guard.stopBelow) this.tripped.add(guard);
      else if (value >= guard.resumeAbove) this.tripped.delete(guard);
      if (this.tripped.has(guard)) hazard ??= guard.reason;
    }
    return hazard;
  }

  private followLevel(now: number): Omit<PumpDecision, "isUnsafe"> {
    const { startBelow, stopAbove, overflowAt, leastRun, leastRest } = this.rules;
    const level = this.fresh("upperLevel", now) as number;
    const elapsed = now - this.changedAt;
    if (this.running) {
      const isFull = level >= overflowAt || (level >= stopAbove && elapsed >= leastRun);
      if (!isFull) return { running: true, reason: "filling the upper tank" };
    } else if (level <= startBelow) {
      if (elapsed < leastRest) return { running: false, reason: "resting between runs" };
      return { running: true, reason: "filling the upper tank" };
    }
    return { running: false, reason: "the upper tank has enough water" };
  }
}
