import type { Alert, LogbookEntry } from "@headrace/protocol";
import type uPlot from "uplot";
import type { Palette } from "@/kit/use-palette";

/** An alert or a logbook entry, placed in time. */
export interface Mark {
  id: string;
  label: string;
  tone: Alert["severity"] | "neutral";
  from: number;
  /** Null while an alert lasts; the same as `from` for an entry. */
  to: number | null;
}

const LONGEST_LABEL = 48;

export function marksOf(alerts: Alert[], entries: LogbookEntry[]): Mark[] {
  const ofAlerts = alerts.map(({ id, title, severity, start, end }): Mark => {
    return {
      id: `alert ${id}`,
      label: title,
      tone: severity,
      from: Date.parse(start),
      to: end === null ? null : Date.parse(end),
    };
  });
  const ofEntries = entries.map(({ id, text, time }): Mark => {
    const label = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL).trimEnd()}…` : text;
    return { id: `entry ${id}`, label, tone: "neutral", from: Date.parse(time), to: Date.parse(time) };
  });
  return [...ofAlerts, ...ofEntries].sort((a, b) => b.from - a.from);
}

const COLORS = {
  critical: "--critical-mark",
  warning: "--warning-mark",
  info: "--water",
  neutral: "--ink-faint",
} as const;

/** An alert is a tinted span with a bar along its top. An entry is a line with a flag. */
export function drawMarks(plot: uPlot, marks: Mark[], color: Palette): void {
  const { ctx: pen, bbox } = plot;
  const pixel = devicePixelRatio;
  pen.save();
  pen.beginPath();
  pen.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  pen.clip();
  for (const { tone, from, to } of marks) {
    const left = Math.round(plot.valToPos(from, "x", true));
    const right = to === null ? bbox.left + bbox.width : plot.valToPos(to, "x", true);
    const width = Math.max(pixel, right - left);
    pen.fillStyle = color(COLORS[tone]);
    pen.globalAlpha = tone === "neutral" ? 0.7 : 0.1;
    pen.fillRect(left, bbox.top, width, bbox.height);
    pen.globalAlpha = 1;
    if (tone === "neutral")
      pen.fill(new Path2D(`M${left} ${bbox.top}l${9 * pixel} ${4 * pixel}l${-9 * pixel} ${4 * pixel}Z`));
    else pen.fillRect(left, bbox.top, Math.max(3 * pixel, width), 3 * pixel);
  }
  pen.restore();
}
