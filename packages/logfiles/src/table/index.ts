export type { DateOrder, DecimalMark, TableOptions } from "./options";
export { readTable, type Table, type TableColumn } from "./read-table";
