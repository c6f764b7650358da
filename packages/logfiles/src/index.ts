export type { Log, LogColumn, LogOptions, SkippedRows } from "./log/log";
export { type LogRefusal, previewLog, readLog } from "./log/read-log";
