import type { ReactNode } from "react";
import { Brand } from "./brand";
import styles from "./brand.module.css";

/** The frame of a page that needs no sign-in. */
export function OpenPage({ narrow, children }: { narrow?: boolean; children: ReactNode }): ReactNode {
  return (
    <main className={styles.open} data-narrow={narrow || undefined}>
      <Brand />
      {children}
    </main>
  );
}
