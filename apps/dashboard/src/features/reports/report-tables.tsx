import { type Cell, coverageText, type Figure, type FigureList, type Table as ReportTable } from "@headrace/analysis";
import { t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Button, Card, type Column, Table } from "@/kit";
import styles from "./reports.module.css";

const figureColumns = (): Column<Figure>[] => [
  { header: t("Figure"), hideHeader: true, cell: ({ label }) => label },
  { header: t("Value"), numeric: true, cell: ({ cell }) => <strong>{cell.text}</strong> },
  {
    header: t("Data"),
    numeric: true,
    cell: ({ coverage }) => coverage !== null && <span className="small faint">{coverageText(coverage)}</span>,
  },
];

export const Note = ({ text }: { text?: string }): ReactNode =>
  text && <p className={`${styles.note} small faint`}>{text}</p>;

export function FigureCard({ list: { title, note, figures } }: { list: FigureList }): ReactNode {
  return (
    <Card title={title} flush>
      <Table label={title} columns={figureColumns()} rows={figures} rowKey={({ label }) => label} />
      <Note text={note} />
    </Card>
  );
}

export const ROWS_AT_FIRST = 25;

export const isWords = (cell: Cell | undefined): boolean => typeof cell?.value === "string";

export const CellText = ({ cell }: { cell: Cell | undefined }): ReactNode => (
  <span className={isWords(cell) && cell?.unit === "" ? styles.words : styles.figure}>{cell?.text}</span>
);

export function TableCard({ table: { title, note, columns, rows } }: { table: ReportTable }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? rows : rows.slice(0, ROWS_AT_FIRST);
  const tableColumns = columns.map(
    (header, column): Column<Cell[]> => ({
      header,
      numeric: !isWords(rows[0]?.[column]),
      cell: (cells) => <CellText cell={cells[column]} />,
    }),
  );
  const showAll = (
    <Button size="small" onClick={() => setShowsAll(true)}>
      {t("Show all {count}", { count: rows.length })}
    </Button>
  );
  return (
    <Card title={title} flush actions={shown.length < rows.length && showAll}>
      <Table label={title} columns={tableColumns} rows={shown} rowKey={(_, index) => index} />
      <Note text={note} />
    </Card>
  );
}
