import { type PointerEvent, type ReactNode, useState } from "react";
import styles from "./chart.module.css";
import { type Scale, trimZeros } from "./scale";

export const seriesColor = (index: number): string => `var(--series-${(index % 6) + 1})`;

export interface LegendItem {
  label: string;
  color: string;
  shape?: "line" | "dashed" | "dot" | "block";
  value?: string;
}

export function Legend({ items }: { items: LegendItem[] }): ReactNode {
  return (
    <ul className={styles.legend}>
      {items.map(({ label, color, shape = "block", value }) => (
        <li key={label}>
          <i data-shape={shape} style={{ color }} />
          {label}
          {value && <b className="number">{value}</b>}
        </li>
      ))}
    </ul>
  );
}

/** Room for the longest tick label, at about 6.5 px a character. */
export const axisWidth = (ticks: number[], format: (value: number) => string): number =>
  12 + 6.5 * Math.max(...ticks.map((tick) => trimZeros(format(tick)).length));

interface ValueAxisProps {
  scale: Scale;
  left: number;
  right: number;
  format: (value: number) => string;
}

export function ValueAxis({ scale, left, right, format }: ValueAxisProps): ReactNode {
  return scale.ticks.map((tick) => (
    <g key={tick} transform={`translate(0 ${Math.round(scale.at(tick)) + 0.5})`}>
      <line x1={left} x2={right} stroke={tick === 0 ? "var(--line-strong)" : "var(--line)"} />
      <text x={left - 8} dy="0.32em" textAnchor="end">
        {trimZeros(format(tick))}
      </text>
    </g>
  ));
}

/** How far across a chart the pointer is, and the handlers that follow it. */
export function usePointerX(): [number | undefined, object] {
  const [x, setX] = useState<number>();
  const follow = (event: PointerEvent<Element>) =>
    setX(event.clientX - event.currentTarget.getBoundingClientRect().left);
  return [x, { onPointerMove: follow, onPointerDown: follow, onPointerLeave: () => setX(undefined) }];
}

interface ReadoutProps {
  x: number;
  width: number;
  title: string;
  items: LegendItem[];
}

/** The values under the pointer, on whichever side of it has more room. */
export function Readout({ x, width, title, items }: ReadoutProps): ReactNode {
  return (
    <div className={styles.readout} style={x < width / 2 ? { left: x + 12 } : { right: width - x + 12 }}>
      <strong>{title}</strong>
      <Legend items={items} />
    </div>
  );
}
