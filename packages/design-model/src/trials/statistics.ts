/// <reference path="./jstat.d.ts" />
import jStat from "jstat";
import { sum } from "../curves";

/** The level at which an effect is called significant. */
const SIGNIFICANCE = 0.05;
/** A sum of squares below this share of the data's own is rounding error. */
const ROUNDING = 1e-24;

export const mean = (values: readonly number[]): number => sum(values) / values.length;

const squaresAbout = (centre: number, values: readonly number[]): number =>
  sum(values.map((value) => (value - centre) ** 2));

/** The chance of an F at least this large where there is no effect. */
export function fProbability(f: number, degrees: number, errorDegrees: number): number {
  return jStat.ibeta(errorDegrees / (errorDegrees + degrees * f), errorDegrees / 2, degrees / 2);
}

export function criticalF(degrees: number, errorDegrees: number): number {
  return jStat.centralF.inv(1 - SIGNIFICANCE, degrees, errorDegrees);
}

export interface Effect {
  sumOfSquares: number;
  degrees: number;
  /** Null, as is p, where the factors explain the results exactly and leave no error to test against. */
  f: number | null;
  p: number | null;
  criticalF: number;
  significant: boolean;
}

export interface TwoFactorAnova {
  rows: Effect;
  columns: Effect;
  error: { sumOfSquares: number; degrees: number };
}

/** Two-factor analysis of variance without replication, on a full table of at least two rows and two columns. */
export function twoFactorAnova(table: number[][]): TwoFactorAnova {
  const rowMeans = table.map(mean);
  const columnMeans = (table[0] ?? []).map((_, column) => mean(table.map((row) => row[column] as number)));
  const grand = mean(rowMeans);
  const residuals = table.flatMap((row, rowIndex) =>
    row.map((value, column) => value - (rowMeans[rowIndex] as number) - (columnMeans[column] as number) + grand),
  );
  const noise = ROUNDING * squaresAbout(0, table.flat());
  const error = { sumOfSquares: squaresAbout(0, residuals), degrees: (rowMeans.length - 1) * (columnMeans.length - 1) };

  function effect(means: number[], repeats: number): Effect {
    const sumOfSquares = repeats * squaresAbout(grand, means);
    const degrees = means.length - 1;
    const f = error.sumOfSquares > noise ? sumOfSquares / degrees / (error.sumOfSquares / error.degrees) : null;
    const p = f === null ? null : fProbability(f, degrees, error.degrees);
    const significant = p === null ? sumOfSquares > noise : p < SIGNIFICANCE;
    return { sumOfSquares, degrees, f, p, criticalF: criticalF(degrees, error.degrees), significant };
  }
  return { rows: effect(rowMeans, columnMeans.length), columns: effect(columnMeans, rowMeans.length), error };
}

export interface Line {
  slope: number;
  intercept: number;
  rSquared: number;
  points: number;
}

/** The least-squares line, or null if there are fewer than three points or either value never varies. */
export function fitLine(points: readonly (readonly [x: number, y: number])[]): Line | null {
  if (points.length < 3) return null;
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const [spreadX, spreadY] = [squaresAbout(meanX, xs), squaresAbout(meanY, ys)];
  if (spreadX <= ROUNDING * squaresAbout(0, xs) || spreadY <= ROUNDING * squaresAbout(0, ys)) return null;
  const together = sum(points.map(([x, y]) => (x - meanX) * (y - meanY)));
  const slope = together / spreadX;
  const rSquared = Math.min(1, (slope * together) / spreadY);
  return { slope, intercept: meanY - slope * meanX, rSquared, points: points.length };
}
