import { formatPercent } from "@headrace/protocol";
import type { ReactNode } from "react";
import styles from "./chart.module.css";

export interface WaterfallStep {
  label: string;
  /** A total stands on zero. A loss falls from the level before it, or rises if it is negative. */
  kind: "total" | "loss";
  value: number;
  /** Marks a loss that someone could mend. */
  trouble?: boolean;
}

interface WaterfallProps {
  label: string;
  steps: WaterfallStep[];
  format: (value: number) => string;
}

/** From a first total down through each loss. It is a table, so that it reads aloud and wraps on a phone. */
export function Waterfall({ label, steps, format }: WaterfallProps): ReactNode {
  let level = 0;
  const bars = steps.map((step) => {
    const before = step.kind === "total" ? 0 : level;
    level = step.kind === "total" ? step.value : level - step.value;
    return { ...step, low: Math.min(before, level), high: Math.max(before, level) };
  });
  const floor = Math.min(0, ...bars.map(({ low }) => low));
  const span = Math.max(...bars.map(({ high }) => high)) - floor || 1;
  const whole = steps[0]?.value;
  return (
    <table className={styles.waterfall} aria-label={label}>
      <tbody>
        {bars.map(({ label: name, kind, value, trouble, low, high }) => (
          <tr key={name} data-kind={kind} data-trouble={trouble || undefined}>
            <th scope="row">{name}</th>
            <td className={styles.track}>
              <i style={{ marginLeft: `${((low - floor) / span) * 100}%`, width: `${((high - low) / span) * 100}%` }} />
            </td>
            <td className="number">
              {kind === "loss" && (value < 0 ? "+" : "−")}
              {format(kind === "loss" ? Math.abs(value) : value)}
            </td>
            <td className={`number faint ${styles.share}`}>
              {formatPercent(whole ? Math.abs(value) / whole : null, 1)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
