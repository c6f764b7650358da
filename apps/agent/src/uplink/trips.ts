import { type Channel, parseChannelKey, type Values } from "@headrace/protocol";

/**
 * The sudden change, as a share of a channel's recent peak, that means something has tripped. Speed, voltage and
 * frequency are governed and hardly move; power follows demand, so only a collapse or a restart counts.
 */
const JUMPS: Partial<Record<Channel, number>> = {
  rpm: 0.15,
  generatorRpm: 0.15,
  voltage: 0.15,
  frequency: 0.05,
  pressure: 0.25,
  flow: 0.5,
  power: 0.7,
};
/** How far the level follows each reading: a change within about six readings is sudden. */
const FOLLOWING = 0.15;

export interface TripLimit {
  channel: string;
  above?: number;
  below?: number;
}

/** Tells when a reading should not wait for a metered link's next turn. Judging it is still the server's work. */
export class Trips {
  private readonly recent = new Map<string, { level: number; peak: number }>();
  private readonly exceeded = new Set<TripLimit>();

  constructor(private readonly limits: TripLimit[]) {}

  check(values: Values): boolean {
    const jumps = Object.entries(values).filter(([key, value]) => this.hasJumped(key, value));
    const crossings = this.limits.filter((limit) => this.hasCrossed(limit, values[limit.channel]));
    return jumps.length + crossings.length > 0;
  }

  private hasJumped(key: string, value: number): boolean {
    const share = JUMPS[parseChannelKey(key)?.channel as Channel];
    if (share === undefined) return false;
    const { level, peak: earlierPeak } = this.recent.get(key) ?? { level: value, peak: 0 };
    // Against the peak and not the level, so that noise at standstill is no jump.
    const peak = Math.max(earlierPeak, Math.abs(level));
    const hasJumped = Math.abs(value - level) > share * Math.max(peak, Math.abs(value));
    this.recent.set(key, { level: hasJumped ? value : level + FOLLOWING * (value - level), peak });
    return hasJumped;
  }

  private hasCrossed(limit: TripLimit, value: number | undefined): boolean {
    if (value === undefined) return false;
    const isExceeded = value > (limit.above ?? Infinity) || value < (limit.below ?? -Infinity);
    if (isExceeded === this.exceeded.has(limit)) return false;
    if (isExceeded) this.exceeded.add(limit);
    else this.exceeded.delete(limit);
    return isExceeded;
  }
}
