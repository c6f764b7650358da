import type { Cell, Period, Table as ReportTable } from "@headrace/analysis";
import { t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { useParam, withQuery } from "@/client";
import { Button, Card, type Column, Link, Table, TextField } from "@/kit";
import { SortButton } from "@/kit/sort-button";
import { CellText, isWords, Note, ROWS_AT_FIRST } from "./report-tables";
import styles from "./reports.module.css";
import { compareCells } from "./row-order";

const MORE_ROWS = 100;

interface SiteRow {
  id: string;
  cells: Cell[];
}

interface SiteTableProps {
  table: ReportTable;
  period: Period;
  /** What stands before a site's name. */
  beforeName?: (id: string, name: string) => ReactNode;
}

/** A table with one row for each site. It sorts by any column; the address keeps that as `3` or, falling, `-3`. */
export function SiteTable({ table, period: { from, to }, beforeName }: SiteTableProps): ReactNode {
  const { key, title, note, columns, rows, siteIds = [] } = table;
  const [order, setOrder] = useParam(`sort-${key}`);
  const [search, setSearch] = useState("");
  const [most, setMost] = useState(ROWS_AT_FIRST);
  const [sortedBy, isRising] = [Math.abs(Number(order)) - 1, Number(order) > 0];
  const nameColumn = rows[0]?.findIndex(isWords) ?? 0;
  const isFound = ({ id, cells }: SiteRow): boolean =>
    `${cells[nameColumn]?.text} ${id}`.toLowerCase().includes(search.trim().toLowerCase());
  const found = rows
    .map((cells, index): SiteRow => ({ id: siteIds[index] ?? "", cells }))
    .filter(isFound)
    .sort((a, b) => compareCells(a.cells[sortedBy], b.cells[sortedBy], isRising));

  const tableColumns = columns.map((header, column): Column<SiteRow> => {
    const numeric = !isWords(rows[0]?.[column]);
    const sorted = column !== sortedBy ? undefined : isRising ? "ascending" : "descending";
    // A figure is first wanted from its greatest down, and a name or a rank from the start.
    const risesNext = sorted ? !isRising : !numeric || column === 0;
    const name = ({ id, cells }: SiteRow): ReactNode => (
      <span className={styles.siteName}>
        {beforeName?.(id, cells[column]?.text ?? id)}
        <Link href={withQuery("/reports", { site: id, from, to })}>{cells[column]?.text}</Link>
      </span>
    );
    return {
      header,
      numeric,
      sorted,
      heading: (
        <SortButton way={sorted} onClick={() => setOrder(`${risesNext ? "" : "-"}${column + 1}`)}>
          {header}
        </SortButton>
      ),
      cell: column === nameColumn ? name : ({ cells }) => <CellText cell={cells[column]} />,
    };
  });
  const searchField = (
    <TextField
      label={t("Find a site")}
      hideLabel
      type="search"
      placeholder={t("Find a site")}
      value={search}
      onValue={setSearch}
    />
  );
  return (
    <Card title={title} flush actions={rows.length > ROWS_AT_FIRST && searchField}>
      <Table label={title} columns={tableColumns} rows={found.slice(0, most)} rowKey={({ id }) => id} />
      {found.length === 0 && <Note text={t("No site matches.")} />}
      {found.length > most && (
        <div className={`${styles.more} no-print`}>
          <span className="small faint">{t("{shown} of {all}", { shown: most, all: found.length })}</span>
          <Button size="small" onClick={() => setMost(most + MORE_ROWS)}>
            {t("Show more")}
          </Button>
        </div>
      )}
      <Note text={note} />
    </Card>
  );
}
