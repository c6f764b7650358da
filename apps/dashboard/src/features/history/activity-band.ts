import { ACTIVITIES, ACTIVITY_TABLE, type Activity, type Series, t } from "@headrace/protocol";
import type uPlot from "uplot";
import type { LegendItem } from "@/kit/charts/frame";
import type { Palette } from "@/kit/use-palette";

/** Strong colours are for trouble only. */
const COLORS: Record<Activity, `--${string}`> = {
  unknown: "--line",
  generating: "--water-soft",
  "at-limit": "--water",
  "held-by-charger": "--series-3",
  "held-by-demand": "--series-4",
  "changing-load": "--series-2",
  spinning: "--series-6",
  resting: "--line-strong",
  drained: "--series-5",
  tripped: "--critical-mark",
  "no-water": "--warning-mark",
};

/** The band lies between the plot and its times, in the gap that the axis leaves. */
const HEIGHT = 5;

export const activityLegend = ({ activity = [] }: Series): LegendItem[] =>
  ACTIVITIES.filter((name) => activity.includes(name)).map((name) => ({
    label: t(ACTIVITY_TABLE[name].label),
    color: `var(${COLORS[name]})`,
  }));

/** Each row reaches half way to its neighbours, but not into a gap. */
export function drawActivity(plot: uPlot, { time, step, activity = [] }: Series, color: Palette): void {
  const { ctx: pen, bbox } = plot;
  const edge = (row: number, side: 1 | -1): number => {
    const at = time[row] as number;
    const reach = activity[row + side] ? ((time[row + side] as number) - at) / 2 : (side * (step ?? 0)) / 2;
    return Math.round(Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(at + reach, "x", true))));
  };
  pen.save();
  activity.forEach((name, row) => {
    if (!name) return;
    pen.fillStyle = color(COLORS[name]);
    const left = edge(row, -1);
    pen.fillRect(
      left,
      bbox.top + bbox.height + devicePixelRatio,
      Math.max(1, edge(row, 1) - left),
      HEIGHT * devicePixelRatio,
    );
  });
  pen.restore();
}
