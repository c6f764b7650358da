import type { Scheme } from "@headrace/protocol";
import { feelsTailwater } from "../observation/levels";
import type { Station } from "../observation/observation";
import type { Observer } from "../observation/observer";
import { roundingOf, type Sensor } from "../sensors/sensor";
import { restsOnGauge, type Signal } from "./signals";

/** What the sensors cannot see, in ln units. */
export interface Blindness {
  /** How far the gross head may move unseen. */
  range: number;
  /** Standard deviations that averaging cannot shrink: of the gross head, and of each sensor's rounding. */
  grossHead: number;
  output: number;
  flow: number;
  gauge: number;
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
const DOUBT_SHARE = { neverMeasured: 0.07, lost: 0.15 };
const MOST_SHARE = 0.9;

const roundedShare = (sensor: Sensor | undefined, trustsDigits = false): number =>
  sensor?.value ? Math.min(1, roundingOf(sensor, trustsDigits) / Math.abs(sensor.value)) : 0;

export function blindnessOf({ plant, site, upperLevel, lowerLevel }: Observer, { panel }: Station): Blindness {
  const { grossHead, upperTank } = plant;
  let metres = 0;
  if (Number.isNaN(upperLevel)) {
    metres += upperTank?.height ?? Math.max(RIVER_RANGE, (SWING[plant.site.scheme] ?? 0) * grossHead);
  }
  if (Number.isNaN(lowerLevel) && feelsTailwater(plant)) metres += RIVER_RANGE / 2;
  const range = -Math.log(1 - Math.min(MOST_SHARE, metres / grossHead));
  const isLost = site.panel.upperLevel !== undefined && Number.isNaN(upperLevel);
  return {
    range,
    grossHead:
      range * (isLost ? DOUBT_SHARE.lost : DOUBT_SHARE.neverMeasured) + roundingOf(site.panel.upperLevel) / grossHead,
    output: roundedShare(panel.power ?? panel.current),
    flow: roundedShare(panel.flow, true),
    gauge: roundedShare(panel.pressure),
  };
}

/**
 * The variance that all this leaves in a signal. The baseline was rounded too, but rounding has no tails: the two
 * errors never pass one step together, which is within the four deviations of one that a drop must show.
 */
export function blindVariance(signal: Signal, { grossHead, output, flow, gauge }: Blindness, gain: number): number {
  const { quantity, headPull, followsFlow } = signal;
  let variance = (headPull * grossHead) ** 2;
  if (quantity === "output") variance += output * output;
  if (quantity === "measuredFlow" || (quantity === "output" && followsFlow)) variance += (gain * flow) ** 2;
  if (quantity === "measuredHead" || restsOnGauge(signal)) variance += gauge * gauge;
  return variance;
}
