import "uplot/dist/uPlot.min.css";
import { ACTIVITY_TABLE, formatChannel, formatDate, formatTime, type Series, t } from "@headrace/protocol";
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import uPlot from "uplot";
import { useWidth } from "@/kit";
import { Legend, type LegendItem } from "@/kit/charts";
import { usePalette } from "@/kit/use-palette";
import { activityLegend, drawActivity } from "./activity-band";
import styles from "./history.module.css";
import { drawMarks, type Mark } from "./marks";
import type { Panel } from "./panels";
import { hideCursor, moveCursor, zoomOnDrag } from "./plot-gestures";
import { columnsOf, plotOptions } from "./plot-options";
import type { Period } from "./range";
import { showPeriod } from "./range-address";

interface TimeChartProps {
  panel: Panel;
  series: Series;
  period: Period;
  marks: Mark[];
  timezone: string;
  height: number;
  /** How the values are known, where they are not measured. */
  note?: string;
  /** Whether to show what the plant was doing, in a band under the chart. */
  withActivity?: boolean;
}

export function TimeChart(props: TimeChartProps): ReactNode {
  const { panel, series, period, marks, timezone, height, note, withActivity = false } = props;
  const [frame, width] = useWidth();
  const holder = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<uPlot>();
  const [cursorRow, setCursorRow] = useState<number | null>(null);
  const color = usePalette();
  const shown = useRef({ period, marks, series });
  const traceKeys = panel.traces.map(({ key }) => key).join();

  const create = useEffectEvent((element: HTMLElement) => {
    const options = plotOptions({
      panel,
      timezone,
      color,
      period: () => [shown.current.period.from, shown.current.period.to],
    });
    const hooks: uPlot.Hooks.Arrays = {
      drawClear: [(drawn) => drawMarks(drawn, shown.current.marks, color)],
      draw: withActivity ? [(drawn) => drawActivity(drawn, shown.current.series, color)] : [],
      setCursor: [({ cursor }) => setCursorRow(cursor.idx ?? null)],
    };
    return new uPlot({ ...options, hooks, width: element.clientWidth, height }, columnsOf(panel, series), element);
  });

  // uPlot cannot change its traces, zone or colours, so a change of any of them needs a new chart.
  useEffect(() => {
    if (!holder.current) return;
    const created = create(holder.current);
    zoomOnDrag(created, showPeriod);
    setPlot(created);
    return () => created.destroy();
  }, [traceKeys, timezone, color]);

  useEffect(() => plot?.setSize({ width, height }), [plot, width, height]);

  useEffect(() => {
    shown.current = { period, marks, series };
    if (plot?.series.length === columnsOf(panel, series).length) plot.setData(columnsOf(panel, series));
  }, [plot, panel, series, period, marks]);

  function press(event: KeyboardEvent): void {
    if (plot && moveCursor(plot, event.key)) event.preventDefault();
  }

  const row = cursorRow ?? series.time.length - 1;
  const time = series.time[row] ?? period.to;
  const when = `${formatDate(time, timezone)}, ${formatTime(time, timezone, { seconds: (series.step ?? 0) < 60_000 })}`;
  const activity = withActivity && series.activity?.[row];
  const moment = activity ? `${when} · ${t(ACTIVITY_TABLE[activity].label)}` : when;
  // With no cursor the legend gives the latest value, which one dropped sample should not blank.
  const legendValue = (key: string): number | null | undefined => {
    const means = series.series[key]?.mean;
    return cursorRow === null ? means?.slice(-3).findLast((mean) => mean !== null) : means?.[cursorRow];
  };
  const items: LegendItem[] = panel.traces.map(({ key, label, color: token, isDashed }) => ({
    label: label === panel.title ? "" : label,
    color: `var(${token})`,
    shape: isDashed ? "dashed" : "line",
    value: formatChannel(panel.unitsOf, legendValue(key), panel.site),
  }));

  return (
    <figure ref={frame} className={styles.chart}>
      <figcaption>
        <h2>
          {panel.title} <span>{cursorRow === null ? note : moment}</span>
        </h2>
        <Legend items={items} />
      </figcaption>
      <div
        ref={holder}
        className={styles.plot}
        style={{ height }}
        role="slider"
        tabIndex={0}
        aria-label={t("{title} over time", { title: panel.title })}
        aria-valuemin={0}
        aria-valuemax={series.time.length - 1}
        aria-valuenow={row}
        aria-valuetext={`${moment}: ${items.map(({ label, value }) => `${label} ${value}`).join(", ")}`}
        onKeyDown={press}
        onBlur={() => plot && hideCursor(plot)}
      />
      {withActivity && series.activity && <Legend items={activityLegend(series)} />}
    </figure>
  );
}
