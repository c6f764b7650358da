import { inLanguage } from "@headrace/languages/catalogues";
import { type Locale, type Report, type ReportFormat } from "@headrace/protocol";
import { reportCsv } from "./csv";

export type FileFormat = Exclude<ReportFormat, "json">;

export const CONTENT_TYPES: Record<FileFormat, string> = {
  pdf: "application/pdf",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
};

/** The PDF and xlsx writers and their fonts are loaded only when first needed, to keep an idle server small. */
const WRITERS: Record<FileFormat, () => Promise<(report: Report, noticeLanguage: Locale) => Promise<Buffer>>> = {
  pdf: async () => (await import("./pdf/report-pdf")).reportPdf,
  xlsx: async () => (await import("./xlsx")).reportXlsx,
  csv: async () => async (report) => Buffer.from(reportCsv(report)),
};

export interface ReportFile {
  /** Only letters, digits, `-`, `_` and `.`, so it is safe in a header. */
  filename: string;
  contentType: string;
  content: Buffer;
}

/** The file is in the report's language. The first page of a PDF may be in another. */
export async function reportFile(
  report: Report,
  format: FileFormat,
  noticeLanguage = report.language,
): Promise<ReportFile> {
  const { scope, from, to } = report;
  const name = scope.kind === "fleet" ? "fleet" : scope.id.normalize("NFD").replace(/[^\w-]+/g, "") || "group";
  const write = await WRITERS[format]();
  return {
    filename: `${name}-${from}-to-${to}.${format}`,
    contentType: CONTENT_TYPES[format],
    // Each writer words everything before it first waits.
    content: await inLanguage(report.language, () => write(report, noticeLanguage)),
  };
}
