import { type Cell, coverageText, type Figure, type FigureList, type Table as ReportTable } from "@headrace/analysis";
import { type ReactNode, useState } from "react";
import { Button, Card, type Column, Table } from "@/kit";
import styles from "./reports.module.css";

const FIGURE_COLUMNS: Column<Figure>[] = [
  { header: "Figure", hideHeader: true, cell: ({ label }) => label },
  { header: "Value", numeric: true, cell: ({ cell }) => <strong>{cell.text}</strong> },
  {
    header: "Data",
    numeric: true,
    cell: ({ coverage }) => coverage !== null && <span className="small faint">{coverageText(coverage)}</span>,
  },
];

const Note = ({ text }: { text?: string }): ReactNode => text && <p className={`${styles.note} small faint`}>{text}</p>;

export function FigureCard({ list: { title, note, figures } }: { list: FigureList }): ReactNode {
  return (
    <Card title={title} flush>
      <Table label={title} columns={FIGURE_COLUMNS} rows={figures} rowKey={({ label }) => label} />
      <Note text={note} />
    </Card>
  );
}

const ROWS_AT_FIRST = 25;

interface TableCardProps {
  table: ReportTable;
  /** Draws the cells of the Site column. */
  renderSite?: (row: number) => ReactNode;
}

export function TableCard({ table: { title, note, columns, rows }, renderSite }: TableCardProps): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  const shown = (showsAll ? rows : rows.slice(0, ROWS_AT_FIRST)).map((cells, index) => ({ cells, index }));
  const tableColumns = columns.map((header, column): Column<{ cells: Cell[]; index: number }> => {
    const first = rows[0]?.[column];
    const isWords = typeof first?.value === "string";
    return {
      header,
      numeric: !isWords,
      cell: ({ cells, index }) => (
        <span className={isWords && first.unit === "" ? styles.words : styles.figure}>
          {renderSite && header === "Site" ? renderSite(index) : cells[column]?.text}
        </span>
      ),
    };
  });
  const showAll = (
    <Button size="small" onClick={() => setShowsAll(true)}>
      Show all {rows.length}
    </Button>
  );
  return (
    <Card title={title} flush actions={shown.length < rows.length && showAll}>
      <Table label={title} columns={tableColumns} rows={shown} rowKey={({ index }) => index} />
      <Note text={note} />
    </Card>
  );
}
