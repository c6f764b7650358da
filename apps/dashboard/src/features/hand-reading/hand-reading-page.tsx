"use client";

import { t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Page } from "@/kit";
import { SiteChoice } from "../import/site-choice";
import { KeptList } from "./kept-list";
import { ReadingForm } from "./reading-form";
import { HandReadingSender } from "./sender";

/** An operator reads the same plant every day, and should not have to pick it each time. */
const LAST_SITE = "headrace.last-read-site";

function lastSite(next?: string): string | null {
  try {
    if (next) localStorage.setItem(LAST_SITE, next);
    return localStorage.getItem(LAST_SITE);
  } catch {
    return null;
  }
}

export function HandReadingPage(): ReactNode {
  return (
    <Page
      title={t("Hand reading")}
      subtitle={t("Fill in what you measured, and leave the rest empty. It works with no signal.")}
      narrow
    >
      <SiteChoice needs="readings:write" preferred={lastSite()}>
        {(site, picker) => <ReadingForm site={site} picker={picker} onSaved={() => lastSite(site.id)} />}
      </SiteChoice>
      <KeptList />
      <HandReadingSender />
    </Page>
  );
}
