import type { Sample } from "./tally";

/** ln of measured flow and of output over the last few blocks, newest last, with their times. */
export type Trail = [time: number, flow: number, output: number][];

/** How flow and output stepped at an onset, in ln units. */
export interface Step {
  flow: number;
  output: number;
  /** How far each moves from block to block anyway, with the river and the noise. */
  flowWander: number;
  outputWander: number;
}

const TRAIL_LENGTH = 12;
/** Blocks averaged on each side of an onset: few, since the river moves too. */
const SIDE = 4;

const rootMeanSquare = (values: number[]): number => Math.hypot(...values) / Math.sqrt(values.length);

export function extendTrail(trail: Trail, { start, flow, output }: Sample): void {
  if (Number.isNaN(flow)) return;
  if (trail.push([start, flow, output]) > TRAIL_LENGTH) trail.shift();
}

/** Null if the onset is further back than the trail, or no flow is measured. */
export function stepAt(trail: Trail, onset: number): Step | null {
  const before = trail.filter(([time]) => time < onset).slice(-SIDE);
  const after = trail.filter(([time]) => time >= onset).slice(0, SIDE);
  if (before.length < 2 || after.length < 2) return null;
  const mean = (side: Trail, column: 1 | 2): number => side.reduce((sum, row) => sum + row[column], 0) / side.length;
  const moves = (column: 1 | 2): number[] =>
    [before, after].flatMap((side) =>
      side.slice(1).map((row, index) => row[column] - (side[index] as Trail[number])[column]),
    );
  const [flowMoves, outputMoves] = [moves(1), moves(2)];
  // A river that was rising on both sides rose across the onset too. Output shows that with the less noise.
  const risePerBlock = outputMoves.reduce((sum, move) => sum + move, 0) / outputMoves.length;
  const rise = (Math.max(0, risePerBlock) * (before.length + after.length)) / 2;
  return {
    flow: mean(after, 1) - mean(before, 1) - rise,
    output: mean(after, 2) - mean(before, 2) - rise,
    flowWander: rootMeanSquare(flowMoves),
    outputWander: rootMeanSquare(outputMoves),
  };
}
