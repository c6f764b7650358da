import { sum } from "../curves";
import type { PlantUnit } from "./unit";

/** Units that run together, sharing the flow in proportion to their design flows. */
export interface Lineup {
  units: PlantUnit[];
  designFlow: number;
}

/** A lineup is taken to pass this much more than its design flow before another unit must be running. */
const OVERFLOW_ALLOWED = 1.05;

export function lineupPower({ units, designFlow }: Lineup, netHead: number, flow: number, speed?: number): number {
  let power = 0;
  for (const unit of units) power += unit.expectedPower(netHead, (flow * unit.designFlow) / designFlow, speed);
  return power;
}

/**
 * Gives the function that picks which units run when only the site's flow is known: the lineup that makes most of it.
 * It tries units started smallest first and largest first, which covers what operators do without trying all 2ⁿ.
 */
export function prepareDispatch(units: PlantUnit[]): (netHead: number, flow: number) => Lineup {
  const lineupOf = (members: PlantUnit[]): Lineup => ({
    units: members,
    designFlow: sum(members.map((unit) => unit.designFlow)),
  });
  const all = lineupOf(units);
  const rising = units.toSorted((a, b) => a.designFlow - b.designFlow);
  const partial = rising.slice(1).flatMap((_, index) => {
    const [smallest, largest] = [lineupOf(rising.slice(0, index + 1)), lineupOf(rising.slice(-index - 1))];
    return smallest.designFlow === largest.designFlow ? [smallest] : [smallest, largest];
  });
  if (partial.length === 0) return () => all;

  const designHead = units[0]?.designHead ?? 1;
  return (netHead, flow) => {
    const flowAtDesignHead = flow / Math.sqrt(netHead / designHead);
    let best = all;
    let bestPower: number | undefined;
    for (const lineup of partial) {
      if (!(flowAtDesignHead <= lineup.designFlow * OVERFLOW_ALLOWED)) continue;
      bestPower ??= lineupPower(all, netHead, flow);
      const power = lineupPower(lineup, netHead, flow);
      if (power > bestPower) {
        best = lineup;
        bestPower = power;
      }
    }
    return best;
  };
}
