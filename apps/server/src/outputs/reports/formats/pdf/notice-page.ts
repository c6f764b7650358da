import { coverageText, energyBars, keyFigures, periodName, typicalDayBars } from "@headrace/analysis";
import { type Report, t } from "@headrace/protocol";
import { barChart, type Key, legend } from "./charts";
import { COLOURS, PAGE, type Sheet } from "./sheet";
import { HEADING } from "./tables";

const TILE = { height: 70, gap: 9, padding: 10 };
const CHART_HEADING_HEIGHT = 34;
const CHART_HEIGHT = { least: 90, most: 210 };
/** The summary is set smaller until the charts have room, so that the page is always one page. */
const SUMMARY_SIZES = [13, 12, 11, 10, 9];

function tiles(sheet: Sheet, report: Report): void {
  const figures = keyFigures(report);
  const width = (PAGE.width - TILE.gap * (figures.length - 1)) / figures.length;
  figures.forEach(({ label, cell, coverage }, index) => {
    const left = PAGE.left + index * (width + TILE.gap);
    const x = left + TILE.padding;
    const room = width - 2 * TILE.padding;
    const { size } = sheet.fitted(cell.text, { size: 20, isBold: true }, room);
    const known = t("data for {share}", { share: coverageText(coverage ?? 0) });
    sheet.pdf.roundedRect(left, sheet.y, width, TILE.height, 6).fill(COLOURS.sunk);
    sheet.text(label, x, sheet.y + 9, sheet.fitted(label, { size: 9, colour: COLOURS.soft }, room));
    sheet.text(cell.text, x, sheet.y + 44 - size, { size, isBold: true });
    sheet.text(known, x, sheet.y + 52, { size: 8, colour: COLOURS.faint });
  });
  sheet.y += TILE.height + 16;
}

function summary(sheet: Sheet, sentences: string[], room: number): void {
  const styleOf = (size: number, index: number) => ({ size, width: PAGE.width, mostLines: 3, isBold: index === 0 });
  const heightAt = (size: number): number =>
    sentences.reduce((sum, sentence, index) => sum + sheet.heightOf(sentence, styleOf(size, index)) + size * 0.35, 0);
  const size = SUMMARY_SIZES.find((candidate) => heightAt(candidate) <= room) ?? 8;
  for (const [index, sentence] of sentences.entries()) sheet.write(sentence, styleOf(size, index), size * 0.35);
}

function chartHeading(sheet: Sheet, title: string, keys: Key[]): void {
  const room = legend(sheet, sheet.y + 15, keys) - PAGE.left;
  sheet.text(title, PAGE.left, sheet.y + 12, sheet.fitted(title, HEADING, room));
  sheet.y += CHART_HEADING_HEIGHT;
}

/** The first page, which stands by itself on a notice board. */
export function noticePage(sheet: Sheet, report: Report): void {
  sheet.write(
    `${t("Hydropower report")} · ${periodName(report)}`.toUpperCase(),
    { size: 12, isBold: true, colour: COLOURS.accent },
    4,
  );
  sheet.write(report.name, { size: report.name.length > 34 ? 19 : 27, isBold: true, mostLines: 2 }, 12);
  if (report.energyKWh === null) {
    summary(sheet, report.summary, PAGE.bottom - sheet.y);
    return;
  }
  tiles(sheet, report);
  summary(sheet, report.summary, PAGE.bottom - sheet.y - 2 * (CHART_HEADING_HEIGHT + CHART_HEIGHT.least));

  const height = Math.min(CHART_HEIGHT.most, (PAGE.bottom - sheet.y) / 2 - CHART_HEADING_HEIGHT);
  const keys: Key[] = [[t("Delivered"), COLOURS.water]];
  if (report.ballastKWh) keys.push([t("Spare, sent to ballast"), COLOURS.spare]);
  const { title, bars } = energyBars(report.days);
  const hasGaps = bars.some(({ delivered, isPartial }) => delivered === null || isPartial);
  chartHeading(sheet, title, hasGaps ? [...keys, [t("Data missing"), COLOURS.sunk]] : keys);
  barChart(sheet, height, bars, "energy");
  if (report.typicalDay.every(({ deliveredW }) => deliveredW === null)) return;
  chartHeading(sheet, t("Power through a typical day"), keys);
  barChart(sheet, height, typicalDayBars(report), "power");
}
