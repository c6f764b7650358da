import type { Cause } from "@headrace/protocol";

export type FaultKind = Cause | "runaway" | "stop" | "low-water" | "sensor-frozen" | "sensor-dead";

export interface Fault {
  kind: FaultKind;
  /** Epoch milliseconds. Without `to`, the fault stays. */
  from: number;
  to?: number;
  /** For a loss, the share of output lost at design flow; for a leak, the share of water lost. */
  size?: number;
  /** How long a loss takes to reach its size. Sudden by default. */
  rampSeconds?: number;
  /** The unit struck. All of them by default. */
  unit?: string;
  /** The sensor struck, as a channel key. */
  channel?: string;
}

export type Losses = Record<Cause, number>;

const DEFAULT_SIZE = 0.1;

export const isActive = (fault: Fault, time: number): boolean => time >= fault.from && time < (fault.to ?? Infinity);

/** How far each kind of loss has grown at a unit, or anywhere in the plant if no unit is named. */
export function lossesAt(active: Fault[], time: number, unit?: string): Losses {
  const losses = { "nozzle-blocked": 0, "intake-blocked": 0, "penstock-leak": 0, "belt-slip": 0, "machine-loss": 0 };
  for (const fault of active) {
    if (!(fault.kind in losses) || (unit && fault.unit && fault.unit !== unit)) continue;
    const grown = fault.rampSeconds ? Math.min(1, (time - fault.from) / 1000 / fault.rampSeconds) : 1;
    losses[fault.kind as Cause] += grown * (fault.size ?? DEFAULT_SIZE);
  }
  return losses;
}
