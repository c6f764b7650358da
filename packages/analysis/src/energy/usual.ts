import { type Derived, HOUR } from "@headrace/protocol";

/** What the plant has lately been doing, by which the water that it did not use is counted. Zero until known. */
export interface Usual {
  /** Smoothed W while running: what a stop forgoes. */
  output: number;
  /** Smoothed share by which output is below baseline. */
  shortfall: number;
  /** Baseline ÷ expected power, from before any present shortfall. */
  asBuiltRatio: number;
}

export const noUsual = (): Usual => ({ output: 0, shortfall: 0, asBuiltRatio: 0 });

/** Long enough that the ramp down to a stop, or a noisy sample, hardly counts. */
const SMOOTHING_MS = HOUR;
/** Much slower, so that a fault shows as a shortfall before it has moved the ratio. */
const RATIO_SMOOTHING_MS = 24 * SMOOTHING_MS;
/** Less is within a healthy plant's drift. */
const FAULT_SHORTFALL = 0.02;

const follow = (smoothed: number, value: number, weight: number): number =>
  smoothed + Math.min(1, weight) * (value - smoothed);

/** Takes a reading of steady running, `elapsed` ms after the last. */
export function followUsual(usual: Usual, { output, expectedPower, baselinePower }: Derived, elapsed: number): void {
  if (output === undefined) return;
  usual.output = follow(usual.output || output, output, elapsed / SMOOTHING_MS);
  if (!baselinePower || !expectedPower) return;
  usual.shortfall = follow(usual.shortfall, 1 - output / baselinePower, elapsed / SMOOTHING_MS);
  if (usual.shortfall > FAULT_SHORTFALL) return;
  const ratio = baselinePower / expectedPower;
  usual.asBuiltRatio = follow(usual.asBuiltRatio || ratio, ratio, elapsed / RATIO_SMOOTHING_MS);
}

/**
 * W that a blockage keeps from the turbine. It lowers the measured flow or head, and expected power with them, but
 * not the baseline; left uncounted, it would pass for a plant that is better built.
 */
export function keptOut(usual: Usual, { expectedPower, baselinePower }: Derived): number {
  if (usual.shortfall <= FAULT_SHORTFALL || !usual.asBuiltRatio || !baselinePower || !expectedPower) return 0;
  return baselinePower - usual.asBuiltRatio * expectedPower;
}
