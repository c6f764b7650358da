"use client";

import type { ReactNode } from "react";
import { useParam } from "@/client";
import { Page } from "@/kit";
import { FileDrop } from "./file-drop";
import styles from "./import.module.css";
import { SiteChoice } from "./site-choice";
import { Upload } from "./upload";

export function ImportPage(): ReactNode {
  const [upload] = useParam("upload");
  return (
    <Page
      title="Import a log"
      subtitle="From a logger, an HMI or a spreadsheet. Importing a file twice changes nothing."
    >
      <div className={styles.steps}>
        <SiteChoice needs="site:manage">
          {(site, picker) =>
            upload ? <Upload key={upload} site={site} id={upload} /> : <FileDrop site={site} picker={picker} />
          }
        </SiteChoice>
      </div>
    </Page>
  );
}
