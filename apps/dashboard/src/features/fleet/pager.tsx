import { type FleetList, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Button } from "@/kit";
import styles from "./fleet.module.css";

/** It shows nothing where one page holds all that was found. */
export function Pager({ list, onPage }: { list: FleetList; onPage: (page: number) => void }): ReactNode {
  const { page, size, found } = list;
  if (found <= size) return null;
  const shown = { first: (page - 1) * size + 1, last: Math.min(found, page * size), all: found };
  return (
    <nav aria-label={t("Pages")} className={styles.pager}>
      <Button size="small" disabled={page === 1} onClick={() => onPage(page - 1)}>
        {t("Previous")}
      </Button>
      <span className="small faint number" aria-live="polite">
        {t("{first} to {last} of {all}", shown)}
      </span>
      <Button size="small" disabled={page * size >= found} onClick={() => onPage(page + 1)}>
        {t("Next")}
      </Button>
    </nav>
  );
}
