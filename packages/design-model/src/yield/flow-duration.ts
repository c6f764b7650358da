import { interpolate, type Point } from "../curves";

export interface DurationPoint {
  /** Share of the time, 0–1, for which the river gives at least `flow`. */
  exceeded: number;
  flow: number;
}

/** The curve of a record of evenly spaced flows, at every whole percent, by Weibull's plotting position m/(n + 1). */
export function flowDurationCurve(flows: readonly number[]): DurationPoint[] {
  const falling = Float64Array.from(flows).sort().reverse();
  return Array.from({ length: 101 }, (_, percent) => {
    const rank = Math.min(falling.length - 1, Math.max(0, (percent / 100) * (falling.length + 1) - 1));
    const [above, below] = [falling[Math.floor(rank)] ?? 0, falling[Math.ceil(rank)] ?? 0];
    return { exceeded: percent / 100, flow: above + (below - above) * (rank - Math.floor(rank)) };
  });
}

/** Gives the function from a share of the time to the flow exceeded for that share. */
export function flowExceeded(curve: readonly DurationPoint[]): (share: number) => number {
  const points = curve.map(({ exceeded, flow }): Point => [exceeded, flow]).sort(([a], [b]) => a - b);
  return (share) => interpolate(points, share);
}
