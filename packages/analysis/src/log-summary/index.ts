export { parseDateRange } from "./date-range";
export { summaryHtml } from "./html/report";
export { summariseLog } from "./summarise";
export type { LogAlert, LogSummary, Verdict } from "./summary";
export { summaryText } from "./text";
