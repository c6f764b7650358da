import type { BootRecord } from "../outbox/ledger";

/** No agent ran before this, so an earlier time is a clock that was never set. */
const EARLIEST_CREDIBLE = Date.UTC(2025, 0, 1);
/** Left between the readings of two boots, so that none shares a time. */
const BETWEEN_BOOTS_MS = 1000;

export interface UnplacedBoot {
  record: BootRecord;
  /** The provisional times of its first and last readings. */
  first: number;
  last: number;
}

/**
 * Sets the shift of boots that ended without ever learning the time. Nothing measured how long the power was off, so
 * all that is known is their order and that they lie between `floor` and `ceiling`. A boot keeps its own times if
 * they fit, as they do with a battery-backed clock; otherwise it is put just before the next.
 * Gives the time not accounted for, which bounds the error.
 */
export function placeEarlierBoots(boots: UnplacedBoot[], floor: number | null, ceiling: number): number | undefined {
  const room = ({ first, last }: UnplacedBoot): number => last - first + BETWEEN_BOOTS_MS;
  let earliest = (floor ?? EARLIEST_CREDIBLE) + boots.reduce((sum, boot) => sum + room(boot), 0);
  const unaccounted = floor === null ? undefined : Math.max(0, ceiling - earliest);
  let latest = ceiling;
  for (const boot of boots.toReversed()) {
    const { record, first, last } = boot;
    earliest -= room(boot);
    const fits = first > earliest && last < latest;
    record.shift = fits ? 0 : latest - BETWEEN_BOOTS_MS - last;
    latest = first + record.shift;
  }
  return unaccounted;
}
