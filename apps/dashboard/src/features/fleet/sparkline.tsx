import type { ReactNode } from "react";
import styles from "./site-list.module.css";

const HEIGHT = 30;

/** From zero to the day's peak, so that a steady plant draws a flat line and noise is not blown up into drama. */
export function Sparkline({ values }: { values: (number | null)[] }): ReactNode {
  const peak = Math.max(1, ...values.map((value) => value ?? 0));
  const runs: [number, number][][] = [[]];
  for (const [hour, value] of values.entries()) {
    if (value === null) runs.push([]);
    else runs.at(-1)?.push([hour, Math.round((1 - (0.88 * Math.max(0, value)) / peak) * HEIGHT * 10) / 10]);
  }
  const drawn = runs.filter((run) => run.length > 0);
  return (
    <svg
      className={styles.sparkline}
      viewBox={`0 0 ${Math.max(1, values.length - 1)} ${HEIGHT}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={drawn.map((run) => `M${run[0]?.[0]},${HEIGHT}L${run.join("L")}V${HEIGHT}Z`).join("")} />
      <path d={drawn.map((run) => `M${run.join("L")}h0`).join("")} />
    </svg>
  );
}
