import { t } from "@headrace/protocol";
import { CircleHelp } from "lucide-react";
import { usePathname, useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { inOwnLanguage } from "@/language/store";
import styles from "./brand.module.css";

/** The server sends the reader on to the screen's page of the manual, so no screen carries the list of them. */
export function ManualLink(): ReactNode {
  const path = usePathname();
  const tab = useSearchParams().get("tab");
  const screen = path === "/site" && tab ? `/site/tab-${tab}` : path === "/" ? "/fleet" : path;
  return inOwnLanguage(() => (
    <a
      href={`/manual/for${screen}`}
      target="_blank"
      rel="noopener"
      className={`${styles.manual} no-print`}
      aria-label={t("Manual for this page")}
      title={t("Manual for this page")}
    >
      <CircleHelp size={18} />
    </a>
  ));
}
