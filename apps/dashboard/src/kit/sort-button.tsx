import type { ReactNode } from "react";
import styles from "./sort-button.module.css";

export type SortWay = "ascending" | "descending";

interface SortButtonProps {
  /** Set on the column that the rows are sorted by. */
  way: SortWay | undefined;
  onClick: () => void;
  children: ReactNode;
}

/** A column's heading that sorts by it. */
export function SortButton({ way, onClick, children }: SortButtonProps): ReactNode {
  return (
    <button type="button" className={styles.sort} aria-pressed={way !== undefined} data-way={way} onClick={onClick}>
      {children}
    </button>
  );
}
