import { formatNumber } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useWidth } from "../use-width";
import styles from "./chart.module.css";
import { axisWidth, Legend, type LegendItem, Readout, seriesColor, usePointerX, ValueAxis } from "./frame";
import { extent, linearScale, logScale, type Scale, type Span, trimZeros } from "./scale";

/** A null y is a gap. */
export type Point = readonly [x: number, y: number | null];

export interface LineSeries {
  label: string;
  points: readonly Point[];
  color?: string;
  look?: "line" | "dashed" | "area" | "dots";
}

interface LineChartProps {
  /** What the chart shows, for screen readers. */
  label: string;
  series: LineSeries[];
  xLabel?: string;
  yLabel?: string;
  formatX?: (value: number) => string;
  formatY?: (value: number) => string;
  xDomain?: Span;
  /** By default from zero to the greatest value. */
  yDomain?: Span;
  xTicks?: number[];
  logY?: boolean;
  /** A labelled point, or with only x or y a labelled rule. */
  marks?: { x?: number; y?: number; label: string }[];
  height?: number;
}

const TOP = 12;
const SHAPES = { line: "line", area: "line", dashed: "dashed", dots: "dot" } as const;

/** The runs of points between gaps, in pixels. */
function runsOf(points: readonly Point[], x: Scale, y: Scale): [number, number][][] {
  const runs: [number, number][][] = [[]];
  for (const [across, up] of points) {
    if (up === null || !Number.isFinite(up)) runs.push([]);
    else runs.at(-1)?.push([x.at(across), y.at(up)]);
  }
  return runs.filter((run) => run.length > 0);
}

function Trace({ runs, look, color, floor }: { runs: number[][][]; look?: string; color: string; floor: number }) {
  if (look === "dots") {
    const dots = runs.flat().map((point) => `M${point}h0`);
    return <path d={dots.join("")} stroke={color} strokeWidth={6} strokeOpacity={0.6} strokeLinecap="round" />;
  }
  const areas = runs.map((run) => `M${run[0]?.[0]},${floor}L${run.join("L")}V${floor}Z`);
  return (
    <>
      {look === "area" && <path d={areas.join("")} fill={color} opacity={0.13} />}
      <path
        d={runs.map((run) => `M${run.join("L")}h0`).join("")}
        className={styles.line}
        stroke={color}
        strokeDasharray={look === "dashed" ? "4 5" : undefined}
      />
    </>
  );
}

export function LineChart(props: LineChartProps): ReactNode {
  const { label, series, xLabel, yLabel, formatX = formatNumber, formatY = formatNumber, height = 240 } = props;
  const [ref, width] = useWidth();
  const [pointer, pointerHandlers] = usePointerX();
  const points = series.flatMap((one) => one.points);
  const heights = points.flatMap(([, up]) => up ?? []);
  const bottom = height - (xLabel ? 42 : 24);
  const y = props.logY
    ? logScale(props.yDomain ?? extent([...heights.filter((up) => up > 0)]), [bottom, TOP])
    : linearScale(props.yDomain ?? extent([0, ...heights]), [bottom, TOP], height / 55, !props.yDomain);
  const left = axisWidth(y.ticks, formatY);
  const right = width - 18;
  const x = linearScale(props.xDomain ?? extent(points.map(([across]) => across)), [left, right], (right - left) / 90);

  const legend: LegendItem[] = series.map((one, index) => ({
    label: one.label,
    color: one.color ?? seriesColor(index),
    shape: SHAPES[one.look ?? "line"],
  }));
  const distance = (point: Point): number => Math.abs(x.at(point[0]) - (pointer ?? 0));
  const nearest = (among: readonly Point[]): Point | undefined =>
    among.reduce((best, point) => (best && distance(best) <= distance(point) ? best : point), among[0]);
  const hovered = pointer === undefined ? undefined : nearest(points);
  const readout = legend.flatMap((item, index) => {
    const point = hovered && nearest(series[index]?.points ?? []);
    const isNear = point && Math.abs(x.at(point[0]) - x.at(hovered[0])) < 12;
    return isNear && point[1] !== null ? [{ ...item, value: formatY(point[1]) }] : [];
  });

  return (
    <figure className={styles.chart}>
      {yLabel && <figcaption>{yLabel}</figcaption>}
      <div ref={ref} className={styles.plot} style={{ height }} {...pointerHandlers}>
        {width > 0 && (
          <svg role="img" aria-label={label} viewBox={`0 0 ${width} ${height}`}>
            <ValueAxis scale={y} left={left} right={right} format={formatY} />
            {(props.xTicks ?? x.ticks).map((tick) => (
              <text key={tick} x={x.at(tick)} y={bottom + 17} textAnchor="middle">
                {trimZeros(formatX(tick))}
              </text>
            ))}
            <text x={(left + right) / 2} y={height - 4} textAnchor="middle">
              {xLabel}
            </text>
            {/* A nested drawing clips what runs outside a given domain. */}
            <svg aria-hidden="true" width={width} height={bottom + 4}>
              {series.map((one, index) => (
                <Trace
                  key={one.label}
                  runs={runsOf(one.points, x, y)}
                  look={one.look}
                  color={one.color ?? seriesColor(index)}
                  floor={Math.min(bottom, y.at(0))}
                />
              ))}
            </svg>
            {props.marks?.map((mark) => {
              const across = mark.x === undefined ? right : x.at(mark.x);
              const up = mark.y === undefined ? TOP + 18 : y.at(mark.y);
              const side = across > (left + right) / 2 ? -1 : 1;
              return (
                <g key={mark.label} className={styles.mark}>
                  {mark.y === undefined && <line x1={across} x2={across} y1={TOP} y2={bottom} />}
                  {mark.x === undefined && <line x1={left} x2={right} y1={up} y2={up} />}
                  {mark.x !== undefined && mark.y !== undefined && <circle cx={across} cy={up} r={5} />}
                  <text x={across + 7 * side} y={Math.max(10, up - 8)} textAnchor={side < 0 ? "end" : "start"}>
                    {mark.label}
                  </text>
                </g>
              );
            })}
            {hovered && <path d={`M${x.at(hovered[0])} ${TOP}V${bottom}`} stroke="var(--line-strong)" />}
          </svg>
        )}
        {hovered && <Readout x={x.at(hovered[0])} width={width} title={formatX(hovered[0])} items={readout} />}
      </div>
      {series.length > 1 && <Legend items={legend} />}
    </figure>
  );
}
