import { channelDisplayUnit, DAY, localDigits, monthName, numberFormat, type Series } from "@headrace/protocol";
import uPlot from "uplot";
import type { Palette } from "@/kit/use-palette";
import type { Panel } from "./panels";

/** uPlot's table of tick formats: the least step for each, its text, and what a new year, month or day adds. */
// biome-ignore format: a table
const TIME_TICKS = [
  [365 * DAY, "{YYYY}", null, null, null, null, null, null, 1],
  [28 * DAY, "{MMM}", "\n{YYYY}", null, null, null, null, null, 1],
  [DAY, "{D} {MMM}", null, null, null, null, null, null, 1],
  [60_000, "{HH}:{mm}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, 1],
  [1, "{HH}:{mm}:{ss}", "\n{D} {MMM}", null, "\n{D} {MMM}", null, null, null, 1],
];

/** A steady channel is shown within at least this share of its size, or its last digit would look like a storm. */
const LEAST_SPREAD = 0.12;
/** A shorter drag is a click or a tap. */
export const LEAST_DRAG = 8;

/** Time; the means, first trace last so that it lies on top; then greatest and least, which keep a peak in sight. */
export function columnsOf({ traces }: Panel, { time, series }: Series): uPlot.AlignedData {
  const none = time.map(() => null);
  const banded = traces.filter(({ key }) => hasBand(key));
  return [
    time,
    ...traces.toReversed().map(({ key }) => series[key]?.mean ?? none),
    ...banded.flatMap(({ key }) => [series[key]?.max ?? none, series[key]?.min ?? none]),
  ];
}

/** These two are lines to judge by, and bands round them would hide the measurement. */
const hasBand = (key: string): boolean => key !== "expectedPower" && key !== "baselinePower";

function valueRange({ fromZero, hasOffset }: Panel, least: number | null, most: number | null): uPlot.Range.MinMax {
  if (least === null || most === null) return [0, 1];
  if (fromZero) return [Math.min(0, least), most > 0 ? most * 1.12 : 1];
  const size = hasOffset ? 1 : Math.abs(most);
  const margin = Math.max((most - least) * 0.12, (size * LEAST_SPREAD - (most - least)) / 2) || 1;
  return [least >= 0 ? Math.max(0, least - margin) : least - margin, most + margin];
}

/** A reading between two gaps has no line to stand on, and is drawn as a dot. So is every one of a sparse log. */
function dottedRows(plot: uPlot, trace: number, isSparse: boolean): number[] | null {
  if (isSparse) return null;
  const values = plot.data[trace] ?? [];
  const isKnown = (row: number): boolean => typeof values[row] === "number";
  return Array.from(values, (_, row) => row).filter((row) => isKnown(row) && !isKnown(row - 1) && !isKnown(row + 1));
}

/** Wide enough for the usual label, so that the charts in a column line up, and wider only where one needs it. */
function axisWidth(_: uPlot, labels: string[] | null): number {
  return 8 + 6.2 * Math.max(6, ...(labels ?? []).map(({ length }) => length));
}

/** One of uPlot's date patterns, with the language's months and digits. */
function dateFormat(pattern: string): (date: Date) => string {
  const months = Array.from({ length: 12 }, (_, index) => monthName(index + 1, "short"));
  const format = uPlot.fmtDate(pattern, { MMMM: months, MMM: months, WWWW: [], WWW: [] });
  return (date) => localDigits(format(date));
}

interface Setting {
  panel: Panel;
  timezone: string;
  color: Palette;
  /** Read at every redraw. */
  period: () => uPlot.Range.MinMax;
}

export function plotOptions({ panel, timezone, color, period }: Setting): Omit<uPlot.Options, "width" | "height"> {
  const { traces, unitsOf, fromZero = false } = panel;
  const axis = { stroke: color("--ink-faint"), font: `11px ${color("--font")}`, ticks: { show: false }, gap: 6 };
  const banded = traces.filter(({ key }) => hasBand(key));
  const edge: uPlot.Series = { width: 0, points: { show: false } };

  function valueTicks(_: uPlot, ticks: number[]): string[] {
    const { unit, factor } = channelDisplayUnit(unitsOf, Math.max(...ticks.map(Math.abs)), panel.site);
    const gap = unit === "%" ? "" : " ";
    return ticks.map(
      (tick) =>
        `${numberFormat("tick", { maximumFractionDigits: 6 }).format(Number((tick / factor).toPrecision(6)))}${gap}${unit}`,
    );
  }

  return {
    ms: 1,
    fmtDate: dateFormat,
    tzDate: (time) => uPlot.tzDate(new Date(time), timezone),
    padding: [6, 14, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      sync: { key: "history" },
      drag: { setScale: false, dist: LEAST_DRAG },
      points: { size: (_, index) => (index <= traces.length ? 7 : 0) },
      bind: { dblclick: () => null },
    },
    scales: { x: { range: period }, y: { range: (_, least, most) => valueRange(panel, least, most) } },
    axes: [
      { ...axis, values: TIME_TICKS, grid: { show: false }, space: 72, size: 38, gap: 9 },
      { ...axis, values: valueTicks, grid: { stroke: color("--line"), width: 1 }, space: 28, size: axisWidth },
    ],
    series: [
      {},
      ...traces.toReversed().map((trace) => ({
        stroke: color(trace.color),
        fill: fromZero && trace === traces[0] ? `${color(trace.color)}12` : undefined,
        width: trace === traces[0] ? 1.5 : 1.25,
        dash: trace.isDashed ? [5 * devicePixelRatio, 4 * devicePixelRatio] : undefined,
        points: { size: 4, space: 24, fill: color(trace.color), filter: dottedRows },
      })),
      ...banded.flatMap(() => [{ ...edge }, { ...edge }]),
    ],
    bands: banded.map((trace, index) => {
      const greatest = 1 + traces.length + 2 * index;
      return { series: [greatest, greatest + 1], fill: `${color(trace.color)}38` };
    }),
  };
}
