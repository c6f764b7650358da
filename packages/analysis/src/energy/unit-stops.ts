import { HOUR } from "@headrace/protocol";

/** One of several units at one reading. */
export interface UnitReading {
  id: string;
  /** W; NaN if it runs and its part is not known. */
  output: number;
  /** When its present stop began, if that is not routine. */
  downSince: number | undefined;
}

/** What a unit has lately been doing, by which its stop is costed. All in W, and smoothed. */
export interface UnitUsual {
  own: number;
  /** The other units' output while this one ran. */
  others: number;
  /** How much more they have made since it stopped: lately, and at most. */
  stop?: { since: number; takenUp: number; mostTakenUp: number; forgone: number };
}

/** What one stopped unit forgoes at one reading, while others run. */
export interface UnitStop {
  id: string;
  since: number;
  forgone: number;
}

/** As for the whole plant's usual output. */
const SMOOTHING_MS = HOUR;

const follow = (smoothed: number, value: number, elapsed: number): number =>
  smoothed + Math.min(1, elapsed / SMOOTHING_MS) * (value - smoothed);

/**
 * Takes a reading of a running plant that makes `output` in all. A stopped unit forgoes what it made before, less what
 * the others have taken up of its water. That loss never grows again, since a river that falls later is no part of it.
 */
export function followUnits(
  usuals: Record<string, UnitUsual>,
  units: UnitReading[],
  output: number,
  elapsed: number,
): UnitStop[] | undefined {
  let stops: UnitStop[] | undefined;
  for (const { id, output: own, downSince: since } of units) {
    const usual = Object.hasOwn(usuals, id) ? usuals[id] : undefined;
    if (own > 0) {
      if (!usual) usuals[id] = { own, others: output - own };
      else {
        usual.own = follow(usual.own, own, elapsed);
        usual.others = follow(usual.others, output - own, elapsed);
      }
    } else if (usual && since !== undefined) {
      if (usual.stop?.since !== since) usual.stop = { since, takenUp: 0, mostTakenUp: 0, forgone: 0 };
      const { stop } = usual;
      stop.takenUp = follow(stop.takenUp, output - usual.others, elapsed);
      stop.mostTakenUp = Math.max(stop.mostTakenUp, stop.takenUp);
      stop.forgone = Math.max(0, usual.own - Math.max(stop.mostTakenUp, output - usual.others));
      stops = [...(stops ?? []), { id, since, forgone: stop.forgone }];
    }
  }
  return stops;
}

/** W that a unit's stop forgoes, as far as the readings taken so far can tell. */
export const unitForgone = (usual: UnitUsual | undefined, since: number): number =>
  (usual?.stop?.since === since ? usual.stop.forgone : usual?.own) ?? 0;
