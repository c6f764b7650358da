import type { DisplayUnit } from "@headrace/protocol";
import { BINS, type Trace } from "../traces";
import { type Tick, valueTicks } from "./axes";
import { html, type Markup, percent } from "./markup";

// The lines are an SVG that stretches, and the labels are HTML laid over it, so text keeps its size on a phone.

export interface Line {
  label: string;
  trace: Trace;
  look: "measured" | "normal" | "expected";
}

/** What all the charts of a report share. */
export interface Timeline {
  /** Where a time lies, from 0 to 1. */
  place(time: number): number;
  ticks: Tick[];
  shades: { from: number; to: number; look: "trouble" | "learning" }[];
}

export interface TimeChart {
  title: string;
  lines: Line[];
  unit: DisplayUnit;
  /** Values that the axis must take in. */
  including?: number[];
  /** Whether to draw each bin's lowest and highest value around the first line. */
  range?: boolean;
  small?: boolean;
}

const HEIGHT = 1000;

/** The bins that hold values, parted wherever the log's usual spacing is broken by a gap. */
function runsOf({ count }: Trace): number[][] {
  const filled = Array.from(count.keys()).filter((bin) => count[bin]);
  const steps = filled.slice(1).map((bin, at) => bin - (filled[at] as number));
  const usualStep = steps.toSorted((a, b) => a - b)[Math.floor(steps.length * 0.75)] ?? 1;
  const runs: number[][] = [];
  for (const [at, bin] of filled.entries()) {
    if ((steps[at - 1] ?? Infinity) > 2 * usualStep) runs.push([]);
    runs.at(-1)?.push(bin);
  }
  return runs;
}

const meanAt = ({ sum, count }: Trace, bin: number): number => (sum[bin] as number) / (count[bin] as number);

function drawLine({ trace, look }: Line, heightOf: (value: number) => number, withRange: boolean): Markup {
  const point = (bin: number, value: number | undefined): string => `${bin} ${Math.round(heightOf(value ?? 0))}`;
  const runs = runsOf(trace);
  const line = runs.map((run) => `M${run.map((bin) => point(bin, meanAt(trace, bin))).join("L")}h0`);
  const band = runs.map((run) => {
    const [top, bottom] = [run.map((bin) => point(bin, trace.max[bin])), run.map((bin) => point(bin, trace.min[bin]))];
    return `M${[...top, ...bottom.reverse()].join("L")}Z`;
  });
  return html`${withRange && html`<path class="range" d="${band}"/>`}<path class="line ${look}" d="${line}"/>`;
}

export function timeChart(chart: TimeChart, { place, ticks, shades }: Timeline): Markup {
  const { title, lines, unit, including = [], range = false, small = false } = chart;
  const values = lines.flatMap(({ trace }, index) =>
    runsOf(trace)
      .flat()
      .flatMap((bin) => (range && index === 0 ? [trace.min[bin] ?? 0, trace.max[bin] ?? 0] : meanAt(trace, bin))),
  );
  const highest = Math.max(...values, ...including) / unit.factor;
  const lowest = Math.min(...values, ...including) / unit.factor;
  // A standstill's slight negative offset is not worth a whole step of the axis.
  const scale = valueTicks(lowest < 0 && -lowest < highest / 50 ? 0 : lowest, highest, small ? 3 : 5);
  const [bottom, top] = [scale[0]?.at ?? 0, scale.at(-1)?.at ?? 1];
  const drop = (shown: number): number => (top - shown) / (top - bottom);
  const heightOf = (value: number): number => drop(value / unit.factor) * HEIGHT;

  const shading = shades.map(({ from, to, look }) => {
    return html`<i class="shade ${look}" style="left:${percent(place(from))};width:${percent(place(to) - place(from))}"></i>`;
  });
  const legend = lines.length > 1 && lines.map(({ label, look }) => html`<span class="key ${look}">${label}</span>`);
  return html`<figure class="${small ? "small" : ""}">
<figcaption><b>${title}${unit.unit && html`<span>, ${unit.unit}</span>`}</b>${legend}</figcaption>
<div class="plot" role="img" aria-label="${title} over time">${shading}
${scale.map(({ at, label }) => html`<i class="level" style="top:${percent(drop(at))}"><span>${label}</span></i>`)}
<div>${ticks.map(({ at, label }) => html`<i class="moment" style="left:${percent(place(at))}">${label}</i>`)}</div>
<svg viewBox="0 0 ${BINS - 1} ${HEIGHT}" preserveAspectRatio="none" aria-hidden="true">
${lines.map((line, index) => drawLine(line, heightOf, range && index === 0)).reverse()}</svg>
</div></figure>`;
}
