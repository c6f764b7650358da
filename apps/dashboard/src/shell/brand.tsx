import type { ReactNode } from "react";
import styles from "./brand.module.css";

/** The mark is an H whose bar is a wave. */
export function Brand(): ReactNode {
  return (
    <span className={styles.brand}>
      <svg viewBox="0 0 32 32" width={28} height={28} aria-hidden="true" fill="none" strokeLinecap="round">
        <rect width={32} height={32} rx={9} fill="#12839b" />
        <path d="M9 16q3.5-4.5 7 0t7 0" stroke="#a8e6f2" strokeWidth={3} />
        <path d="M9 8v16m14-16v16" stroke="#fff" strokeWidth={3} />
      </svg>
      Headrace
    </span>
  );
}
