import type { FleetList } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Button } from "@/kit";
import styles from "./fleet.module.css";

/** It shows nothing where one page holds all that was found. */
export function Pager({ list, onPage }: { list: FleetList; onPage: (page: number) => void }): ReactNode {
  const { page, size, found } = list;
  if (found <= size) return null;
  const [first, last, all] = [(page - 1) * size + 1, Math.min(found, page * size), found].map((count) =>
    count.toLocaleString("en"),
  );
  return (
    <nav aria-label="Pages" className={styles.pager}>
      <Button size="small" disabled={page === 1} onClick={() => onPage(page - 1)}>
        Previous
      </Button>
      <span className="small faint number" aria-live="polite">{`${first} to ${last} of ${all}`}</span>
      <Button size="small" disabled={page * size >= found} onClick={() => onPage(page + 1)}>
        Next
      </Button>
    </nav>
  );
}
