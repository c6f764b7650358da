import { figureLists, reportTables, reportTitle, summarise, type Table, upkeepTables } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { formatDate, type Locale, type Report, t } from "@headrace/protocol";
import { calendarChart, heatKeys, legend, MONTH_HEIGHT, WATERFALL_ROW, waterfallChart } from "./charts";
import { noticePage } from "./notice-page";
import { COLOURS, PAGE, Sheet } from "./sheet";
import { drawLists, drawTable, section } from "./tables";

/** Nobody reads more on paper, and setting thousands of rows would hold the server up for seconds. */
const MOST_ROWS = 200;

const KEYS_HEIGHT = 16;

function shortened(table: Table): Table {
  const { rows, note = "" } = table;
  if (rows.length <= MOST_ROWS) return table;
  const half = MOST_ROWS / 2;
  return {
    ...table,
    note: `${note} ${t("These are the first and last {half} of {all} rows; the spreadsheet has them all.", { half, all: rows.length })}`,
    rows: [...rows.slice(0, half), ...rows.slice(-half)],
  };
}

function details(sheet: Sheet, report: Report): void {
  sheet.newPage();
  drawLists(sheet, figureLists(report));
  for (const table of reportTables(report)) {
    if (table.key === "waterfall") {
      section(sheet, table.title, table.note, report.waterfall.length * WATERFALL_ROW);
      waterfallChart(sheet, report.waterfall);
    } else {
      drawTable(sheet, shortened(table));
    }
  }
  section(sheet, t("Energy delivered, by calendar day"), undefined, MONTH_HEIGHT + KEYS_HEIGHT);
  legend(sheet, sheet.y, heatKeys());
  sheet.y += KEYS_HEIGHT;
  calendarChart(sheet, report.days);
}

function origin({ madeAt, timezone }: Report): string {
  const date = formatDate(madeAt, timezone ?? "UTC");
  return timezone
    ? t("Made by Headrace on {date}. Days are in {timezone} time.", { date, timezone })
    : t("Made by Headrace on {date}. Days are in each site's own time.", { date });
}

function footers(sheet: Sheet, report: Report, noticeLanguage: Locale): void {
  const { count } = sheet.pdf.bufferedPageRange();
  const style = { size: 7.5, colour: COLOURS.faint };
  for (let page = 0; page < count; page++) {
    sheet.pdf.switchToPage(page);
    sheet.rule(PAGE.left, PAGE.footer - 5, PAGE.width);
    const text = page === 0 ? inLanguage(noticeLanguage, () => origin(report)) : reportTitle(report);
    sheet.text(text, PAGE.left, PAGE.footer, { ...style, width: PAGE.width - 60, mostLines: 1 });
    if (page > 0)
      sheet.text(t("{page} of {count}", { page: page + 1, count }), PAGE.left + PAGE.width, PAGE.footer, {
        ...style,
        align: "right",
      });
  }
}

export function reportPdf(report: Report, noticeLanguage = report.language): Promise<Buffer> {
  const sheet = new Sheet(reportTitle(report), new Date(report.madeAt));
  const summary =
    noticeLanguage === report.language ? report.summary : inLanguage(noticeLanguage, () => summarise(report));
  inLanguage(noticeLanguage, () => noticePage(sheet, { ...report, summary }));
  if (report.energyKWh !== null) details(sheet, report);
  else for (const table of upkeepTables(report)) drawTable(sheet, shortened(table));
  footers(sheet, report, noticeLanguage);
  return sheet.finish();
}
