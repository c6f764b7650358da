export { folded, splitLabel } from "../cells/label";
export type { DateOrder, DecimalMark, TableOptions } from "../cells/options";
export { type ListRecord, type Records, readRecords } from "./read-records";
export { readTable, type Table, type TableColumn } from "./read-table";
