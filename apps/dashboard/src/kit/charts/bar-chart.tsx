import { formatNumber, MISSING } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useWidth } from "../use-width";
import styles from "./chart.module.css";
import { axisWidth, Legend, Readout, seriesColor, usePointerX, ValueAxis } from "./frame";
import { extent, linearScale } from "./scale";

export interface BarSeries {
  label: string;
  /** One for each category; null where it is not known. */
  values: readonly (number | null)[];
  color?: string;
  /** A `tick` is drawn across the bar and not stacked on it, as for a target. */
  look?: "bar" | "tick";
}

interface BarChartProps {
  /** What the chart shows, for screen readers. */
  label: string;
  categories: readonly string[];
  /** Stacked in this order, negative values downward. */
  series: BarSeries[];
  yLabel?: string;
  formatY?: (value: number) => string;
  height?: number;
}

function stack(series: BarSeries[], category: number): { from: number; to: number }[] {
  const reached = { up: 0, down: 0 };
  return series.map(({ values, look }) => {
    const value = values[category] ?? 0;
    if (look === "tick") return { from: value, to: value };
    const way = value < 0 ? "down" : "up";
    reached[way] += value;
    return { from: reached[way] - value, to: reached[way] };
  });
}

export function BarChart(props: BarChartProps): ReactNode {
  const { label, categories, series, yLabel, formatY = formatNumber, height = 240 } = props;
  const [ref, width] = useWidth();
  const [pointer, pointerHandlers] = usePointerX();
  const stacks = categories.map((_, category) => stack(series, category));
  const bottom = height - 24;
  const y = linearScale(extent([0, ...stacks.flat().map(({ to }) => to)]), [bottom, 12], height / 55, true);
  const left = axisWidth(y.ticks, formatY);
  const slot = (width - left) / Math.max(1, categories.length);
  const bar = Math.min(44, slot * 0.72);
  const middle = (category: number): number => left + (category + 0.5) * slot;
  const labelEvery = Math.ceil((6.5 * Math.max(1, ...categories.map(({ length }) => length)) + 14) / slot);
  const legend = series.map((one, index) => ({
    label: one.label,
    color: one.color ?? seriesColor(index),
    shape: one.look === "tick" ? ("line" as const) : undefined,
  }));
  const hovered = pointer === undefined ? -1 : Math.floor((pointer - left) / slot);
  const hoveredName = categories[hovered];

  const pathOf = ({ values, look }: BarSeries, index: number): string =>
    stacks
      .map((parts, category) => {
        const part = parts[index];
        if (!part || (values[category] ?? null) === null) return "";
        const [top, base] = look === "tick" ? [y.at(part.to) - 1, y.at(part.to) + 1] : [y.at(part.to), y.at(part.from)];
        return `M${middle(category) - bar / 2} ${base}V${top}h${bar}V${base}Z`;
      })
      .join("");

  return (
    <figure className={styles.chart}>
      {yLabel && <figcaption>{yLabel}</figcaption>}
      <div ref={ref} className={styles.plot} style={{ height }} {...pointerHandlers}>
        {width > 0 && (
          <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`}>
            {hoveredName && (
              <rect x={left + hovered * slot} y={12} width={slot} height={bottom - 12} fill="var(--accent-soft)" />
            )}
            <ValueAxis scale={y} left={left} right={width} format={formatY} />
            {series.map((one, index) => (
              <path key={one.label} d={pathOf(one, index)} fill={legend[index]?.color} />
            ))}
            {categories.map(
              (name, category) =>
                category % labelEvery === 0 && (
                  <text key={middle(category)} x={middle(category)} y={bottom + 17} textAnchor="middle">
                    {name}
                  </text>
                ),
            )}
          </svg>
        )}
        {hoveredName && (
          <Readout
            x={middle(hovered)}
            width={width}
            title={hoveredName}
            items={legend.map((item, index) => {
              const value = series[index]?.values[hovered] ?? null;
              return { ...item, value: value === null ? MISSING : formatY(value) };
            })}
          />
        )}
      </div>
      {series.length > 1 && <Legend items={legend} />}
    </figure>
  );
}
