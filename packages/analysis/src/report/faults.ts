import type { FaultLoss } from "../energy/waterfall";
import type { Fault, Span } from "./site-history";

/**
 * Puts the shortfall of each hour or bucket down to the faults that lasted during it, in equal shares.
 * A piece that a fault only touches counts in full, since its healthy minutes add no shortfall.
 */
export function attributeShortfall(pieces: (Span & { shortfallWh: number })[], faults: Fault[]): FaultLoss[] {
  const losses = new Map<Fault, FaultLoss>();
  for (const { start, end, shortfallWh } of pieces) {
    const present = faults.filter((fault) => fault.start < end && fault.end > start);
    for (const fault of present) {
      const kWh = (losses.get(fault)?.kWh ?? 0) + shortfallWh / 1000 / present.length;
      losses.set(fault, { cause: fault.cause, kWh });
    }
  }
  return [...losses.values()];
}
