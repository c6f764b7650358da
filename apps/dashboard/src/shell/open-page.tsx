import type { ReactNode } from "react";
import { Loading } from "@/kit";
import { useHasWords } from "@/language/provider";
import { Brand } from "./brand";
import styles from "./brand.module.css";
import { ManualLink } from "./manual-link";

interface OpenPageProps {
  narrow?: boolean;
  hasManual?: boolean;
  children: ReactNode;
}

/** The frame of a page that needs no sign-in. */
export function OpenPage({ narrow, hasManual = true, children }: OpenPageProps): ReactNode {
  // On a slow link a form would show seconds before its script, and lose what was typed meanwhile.
  const isReady = useHasWords();
  return (
    <main className={styles.open} data-narrow={narrow || undefined}>
      <div className={styles.top}>
        <Brand />
        {isReady && hasManual && <ManualLink />}
      </div>
      {isReady ? children : <Loading height={280} />}
    </main>
  );
}
