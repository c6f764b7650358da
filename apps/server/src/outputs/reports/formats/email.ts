import { reportTitle } from "@headrace/analysis";
import { inLanguage } from "@headrace/languages/catalogues";
import { type Locale, type Report, t } from "@headrace/protocol";
import { type ReportFile, reportFile } from ".";

export interface ReportEmail {
  subject: string;
  text: string;
  attachments: ReportFile[];
}

/** Plain text, which reads the same on any phone, with the PDF and the spreadsheet attached. */
export async function reportEmail(report: Report, publicUrl: string, noticeLanguage?: Locale): Promise<ReportEmail> {
  const { scope, from, to, summary } = report;
  const query = new URLSearchParams({ ...(scope.kind !== "fleet" && { [scope.kind]: scope.id }), from, to });
  const attachments = [await reportFile(report, "pdf", noticeLanguage), await reportFile(report, "xlsx")];
  return inLanguage(report.language, () => {
    const paragraphs = [
      summary.join("\n"),
      t("The whole report is attached. Its first page is made to be pinned up."),
      t("See it, or stop these emails: {link}", { link: `${publicUrl}/reports?${query}` }),
    ];
    return { subject: reportTitle(report), text: paragraphs.join("\n\n"), attachments };
  });
}
