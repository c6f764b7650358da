import { type EnergyBar, HEAT_LEVELS, heatMap } from "@headrace/analysis";
import { type Dimension, displayUnit, formatKWh, formatTyped, type Report, t, weekdayName } from "@headrace/protocol";
import { COLOURS, lettersOf, PAGE, type Sheet } from "./sheet";

const LABEL = { size: 8, colour: COLOURS.faint };
const AXIS_WIDTH = 46;
const HEAT_COLOURS = ["#e4f2f5", "#bfe2ea", "#7fc3d3", "#3a9db5", "#0a6678"];

export type Key = [label: string, colour: string];

/** Keys in a row that ends at the page's right edge. Gives the place at which the room beside them ends. */
export function legend(sheet: Sheet, y: number, keys: Key[]): number {
  let right = PAGE.left + PAGE.width;
  for (const [label, colour] of keys.toReversed()) {
    right -= sheet.widthOf(label, LABEL);
    sheet.text(label, right, y, LABEL);
    sheet.pdf
      .rect(right - 11, y + 1, 7, 7)
      .lineWidth(0.4)
      .fillAndStroke(colour, COLOURS.neutral);
    right -= 22;
  }
  return right;
}

/** A step of 1, 2 or 5 times a power of ten that reaches `most` in at most four. */
function tickStep(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most / 4));
  return power * ([1, 2, 5].find((multiple) => multiple * power * 4 >= most) ?? 10);
}

/** Delivered with spare stacked on it, in Wh or W. Time with no data is shaded, so that it never reads as zero. */
export function barChart(sheet: Sheet, height: number, bars: EnergyBar[], dimension: Dimension): void {
  const most = bars.reduce((top, { delivered, spare }) => Math.max(top, (delivered ?? 0) + (spare ?? 0)), 0) || 1;
  const step = tickStep(most);
  const ticks = Math.ceil(most / step);
  const { unit, factor } = displayUnit(ticks * step, dimension);
  const top = sheet.y + 6;
  const floor = sheet.y + height - 16;
  const scale = (floor - top) / (ticks * step);
  const left = PAGE.left + AXIS_WIDTH;
  const slot = (PAGE.width - AXIS_WIDTH) / bars.length;
  const gap = Math.max(slot * 0.1, (slot - 40) / 2);

  bars.forEach(({ delivered, isPartial }, index) => {
    if (delivered === null || isPartial) sheet.box(left + index * slot, top, slot, floor - top, COLOURS.sunk);
  });
  for (let tick = 0; tick <= ticks; tick++) {
    const y = floor - tick * step * scale;
    sheet.rule(left, y, PAGE.width - AXIS_WIDTH);
    sheet.text(`${formatTyped(Number(((tick * step) / factor).toPrecision(3)))} ${unit}`, left - 5, y - 5, {
      ...LABEL,
      align: "right",
    });
  }
  const widestLabel = Math.max(...bars.map(({ label }) => sheet.widthOf(label, LABEL)));
  const labelEvery = Math.ceil((widestLabel + 12) / slot);
  bars.forEach(({ label, delivered, spare }, index) => {
    const x = left + index * slot;
    const used = (delivered ?? 0) * scale;
    const unused = (spare ?? 0) * scale;
    sheet.box(x + gap, floor - used, slot - 2 * gap, used, COLOURS.water);
    sheet.box(x + gap, floor - used - unused, slot - 2 * gap, unused, COLOURS.spare);
    if (index % labelEvery === 0) sheet.text(label, x + slot / 2, floor + 4, { ...LABEL, align: "centre" });
  });
  sheet.y += height;
}

export const WATERFALL_ROW = 15;

export function waterfallChart(sheet: Sheet, steps: Report["waterfall"]): void {
  let level = 0;
  const bars = steps.map((step) => {
    const from = step.group === "total" ? 0 : level;
    level = from + step.kWh;
    return { ...step, low: Math.max(0, Math.min(from, level)), high: Math.max(from, level) };
  });
  const left = PAGE.left + 165;
  const scale = (PAGE.width - 165 - 65) / (Math.max(...bars.map(({ high }) => high)) || 1);
  for (const { label, group, kWh, low, high } of bars) {
    const style = { size: 9, isBold: group === "total" };
    const isTrouble = group === "fault" || group === "downtime";
    const colour = group === "total" ? COLOURS.water : isTrouble ? COLOURS.warning : COLOURS.neutral;
    const sign = group === "total" ? "" : kWh < 0 ? "−" : "+";
    sheet.text(label, PAGE.left, sheet.y, sheet.fitted(label, style, left - PAGE.left - 5));
    sheet.box(left + low * scale, sheet.y + 1, Math.max(0.6, (high - low) * scale), 10, colour);
    sheet.text(sign + formatKWh(Math.abs(kWh)), PAGE.left + PAGE.width, sheet.y, { ...style, align: "right" });
    sheet.y += WATERFALL_ROW;
  }
}

const CELL = 16.5;
const MONTHS_IN_A_ROW = 4;
export const MONTH_HEIGHT = 30 + 6 * CELL;
export const heatKeys = (): Key[] => [
  [t("Least"), HEAT_COLOURS[0] as string],
  [t("Most"), HEAT_COLOURS[HEAT_LEVELS - 1] as string],
  [t("No data (underlined: some missing)"), "#ffffff"],
];

export function calendarChart(sheet: Sheet, days: Report["days"]): void {
  const months = heatMap(days);
  months.forEach(({ name, days: monthDays }, index) => {
    const column = index % MONTHS_IN_A_ROW;
    if (column === 0) sheet.need(MONTH_HEIGHT);
    const left = PAGE.left + column * ((PAGE.width - 7 * CELL) / (MONTHS_IN_A_ROW - 1));
    const small = { ...LABEL, size: 7, width: CELL - 1.5, align: "centre" } as const;
    sheet.text(name, left, sheet.y, { size: 9 });
    for (let weekday = 0; weekday < 7; weekday++) {
      const [letter = ""] = lettersOf(weekdayName(weekday + 1));
      sheet.text(letter.toUpperCase(), left + weekday * CELL, sheet.y + 14, small);
    }
    for (const { date, weekday, week, level, isPartial } of monthDays) {
      const [x, y] = [left + weekday * CELL, sheet.y + 25 + week * CELL];
      const colour = level === HEAT_LEVELS - 1 ? "#ffffff" : COLOURS.ink;
      const square = sheet.pdf.rect(x, y, CELL - 1.5, CELL - 1.5);
      if (level === null) square.lineWidth(0.4).stroke(COLOURS.line);
      else square.fill(HEAT_COLOURS[level]);
      sheet.text(formatTyped(Number(date.slice(8))), x, y + 3, {
        ...small,
        colour: level === null ? COLOURS.faint : colour,
      });
      if (isPartial) sheet.rule(x + 3.5, y + 12, CELL - 8.5, colour);
    }
    if (column === MONTHS_IN_A_ROW - 1 || index === months.length - 1) sheet.y += MONTH_HEIGHT;
  });
}
