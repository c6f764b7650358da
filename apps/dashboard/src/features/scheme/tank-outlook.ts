import { formatDuration, HOUR, type LiveReading, MINUTE, t } from "@headrace/protocol";
import type { Outline } from "./outline";

export type LevelSample = [time: number, level: number];

/** The longest steady run gives the best slope, but a tank that has just turned has only a short one. */
export const TREND_WINDOWS_MS = [30 * MINUTE, 10 * MINUTE, 3 * MINUTE, MINUTE];
/** With this many samples, noise alone all but never lies this close to a line. */
const LEAST_SAMPLES = 8;
const LEAST_FIT = 0.9;
/** Further ahead than this, weather and demand will have changed the answer. */
const FURTHEST_MS = 48 * HOUR;
/** A pump that draws less is only its controller, standing by. */
const PUMP_IDLE_WATTS = 5;

/** The least-squares slope in metres a millisecond, if the samples lie on a line. */
function steadySlope(samples: LevelSample[]): number | undefined {
  if (samples.length < LEAST_SAMPLES) return undefined;
  const mean = (column: 0 | 1): number => samples.reduce((sum, sample) => sum + sample[column], 0) / samples.length;
  const [meanTime, meanLevel] = [mean(0), mean(1)];
  let [timeSquares, levelSquares, products] = [0, 0, 0];
  for (const [time, level] of samples) {
    timeSquares += (time - meanTime) ** 2;
    levelSquares += (level - meanLevel) ** 2;
    products += (time - meanTime) * (level - meanLevel);
  }
  return products ** 2 / (timeSquares * levelSquares) >= LEAST_FIT ? products / timeSquares : undefined;
}

function rateOfRise({ isClosed, upper }: Outline, reading: LiveReading, history: LevelSample[]): number | undefined {
  const { flow, state } = reading.derived;
  const { pumpPower } = reading.values;
  const isOnlyDraining = isClosed && state === "running" && pumpPower !== undefined && pumpPower < PUMP_IDLE_WATTS;
  if (isOnlyDraining && flow && upper?.area) return -flow / upper.area / 1000;
  const now = Date.parse(reading.time);
  const slopes = TREND_WINDOWS_MS.map((window) => steadySlope(history.filter(([time]) => time >= now - window)));
  const [longest, shortest] = [slopes.find(Boolean), slopes.findLast(Boolean)];
  return longest && shortest && longest * shortest < 0 ? shortest : longest;
}

/** When the upper tank will be empty or full at its present rate. Nothing, if its level is steady or unknown. */
export function tankOutlook(outline: Outline, reading: LiveReading | null, history: LevelSample[]): string | undefined {
  const level = reading?.values.upperLevel;
  const rate = reading && rateOfRise(outline, reading, history);
  const end = rate && rate < 0 ? 0 : outline.upper?.height;
  if (level === undefined || !rate || end === undefined) return undefined;
  const time = (end - level) / rate;
  if (time <= 0 || time > FURTHEST_MS) return undefined;
  return t(rate < 0 ? "empty in about {duration}" : "full in about {duration}", { duration: formatDuration(time) });
}
