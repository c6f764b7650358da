import { MINUTE, type SiteDetail, t, type UnreadOutput } from "@headrace/protocol";
import type { ReactNode } from "react";
import { sitePath, useApi, useCan } from "@/client";
import { Link, Notice } from "@/kit";
import { deviceHref } from "../devices/addresses";

/** Where a site shows no output, tells a manager of a field that is sent, is not used, and looks like output. */
export function UnreadOutputNotice({ site }: { site: SiteDetail }): ReactNode {
  const can = useCan();
  const { state, output } = site.reading?.derived ?? {};
  const showsNoOutput = !output || state === "stopped" || state === "no-water";
  const path = showsNoOutput && can("site:manage", site.id) ? sitePath(site.id, "/unread-output") : null;
  const [unread] = useApi<UnreadOutput[]>("unread-output", path, { pollEvery: MINUTE }).data ?? [];
  if (!unread) return null;
  return (
    <Notice tone="warning" title={t("The plant's output may not be read")}>
      {unread.summary} {unread.advice}{" "}
      <Link href={deviceHref(site.id, unread.device)}>{t("Open the device's page")}</Link>
    </Notice>
  );
}
