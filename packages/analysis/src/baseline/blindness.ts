import type { Scheme } from "@headrace/protocol";
import { feelsTailwater } from "../observation/levels";
import type { Observer } from "../observation/observer";

/** How far the gross head may move with no sensor to see it, in ln units. */
export interface Blindness {
  range: number;
  /** The standard deviation of what the slow follower of the levels fails to follow. */
  doubt: number;
}

/** Metres that a weir's pool or a tailrace rises and falls with the river. */
const RIVER_RANGE = 0.2;
/** Shares of the head by which a reservoir is drawn down, or a water main's pressure swings. */
const SWING: Partial<Record<Scheme, number>> = {
  storage: 0.25,
  inline: 0.25,
  "pumped-storage": 0.25,
  "closed-loop": 0.25,
};
/** The noise learnt covers the usual swings of a level never measured, but not of one whose sensor has just failed. */
const DOUBT_SHARE = { neverMeasured: 0.02, lost: 0.15 };
const MOST_SHARE = 0.9;

export function blindnessOf({ plant, site, upperLevel, lowerLevel }: Observer): Blindness {
  const { grossHead, upperTank } = plant;
  let metres = 0;
  if (Number.isNaN(upperLevel)) {
    metres += upperTank?.height ?? Math.max(RIVER_RANGE, (SWING[plant.site.scheme] ?? 0) * grossHead);
  }
  if (Number.isNaN(lowerLevel) && feelsTailwater(plant)) metres += RIVER_RANGE / 2;
  const range = -Math.log(1 - Math.min(MOST_SHARE, metres / grossHead));
  const isLost = site.panel.upperLevel !== undefined && Number.isNaN(upperLevel);
  return { range, doubt: range * (isLost ? DOUBT_SHARE.lost : DOUBT_SHARE.neverMeasured) };
}
