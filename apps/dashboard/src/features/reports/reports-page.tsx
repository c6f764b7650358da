"use client";

import { localDate, monthStart, type Period, periodName } from "@headrace/analysis";
import { type NamedSite, type Report, type ReportScope, t } from "@headrace/protocol";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { serverNow, setParams, sitePath, useApi, useCan, useFleet, useParam, useSession, withQuery } from "@/client";
import { ButtonLink, Grid, Loaded, Page, Row, SelectField } from "@/kit";
import { EmailCard } from "./email-card";
import { PeriodPicker } from "./period-picker";
import { PublicLinkCard } from "./public-link-card";
import { ReportView } from "./report-view";
import styles from "./reports.module.css";

const FILES = { pdf: "PDF", xlsx: "Excel", csv: "CSV" };

const isDate = (text: string): boolean => /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text));

function reportPath(scope: ReportScope, period: Period, format?: string): string {
  if (scope.kind === "site") return withQuery(sitePath(scope.id, "/report"), { ...period, format });
  return withQuery("/api/report", { group: scope.kind === "group" ? scope.id : null, ...period, format });
}

function ScopePicker({ scope, sites }: { scope: ReportScope; sites: NamedSite[] }): ReactNode {
  const groups = [...new Set(sites.flatMap(({ group }) => group ?? []))].sort();
  const value = scope.kind === "fleet" ? "fleet:" : `${scope.kind}:${scope.id}`;
  const options = [
    { value: "fleet:", label: t("All sites") },
    ...groups.map((group) => ({ value: `group:${group}`, label: t("Group: {group}", { group }) })),
    ...sites
      .toSorted((a, b) => a.name.localeCompare(b.name))
      .map(({ id, name }) => ({ value: `site:${id}`, label: name })),
  ];
  // An archived site is not in the fleet's list, but still has its reports.
  if (scope.kind !== "fleet" && !options.some((option) => option.value === value))
    options.push({ value, label: scope.id });

  function choose(chosen: string): void {
    const idOf = (kind: string): string | null =>
      chosen.startsWith(`${kind}:`) ? chosen.slice(kind.length + 1) : null;
    setParams({ site: idOf("site"), group: idOf("group") }, { push: true });
  }
  return <SelectField label={t("Report on")} options={options} value={value} onValue={choose} />;
}

function useScope(sites: NamedSite[]): ReportScope {
  const [site] = useParam("site", sites.length === 1 ? sites[0]?.id : "");
  const [group] = useParam("group");
  if (group) return { kind: "group", id: group };
  return site ? { kind: "site", id: site } : { kind: "fleet" };
}

function Reports({ sites }: { sites: NamedSite[] }): ReactNode {
  const scope = useScope(sites);
  const site = scope.kind === "site" ? scope.id : undefined;
  const zone = (sites.find(({ id }) => id === site) ?? sites[0])?.timezone ?? "UTC";
  const today = localDate(serverNow(), zone);
  const [from] = useParam("from");
  const [to] = useParam("to");
  const period = isDate(from) && isDate(to) ? { from, to } : { from: monthStart(today), to: today };
  const report = useApi<Report>("report", reportPath(scope, period), { keepPrevious: true });
  const can = useCan();
  const { person } = useSession();

  const download = (href: string, label: string): ReactNode => (
    <ButtonLink key={label} href={href} download size="small" icon={Download}>
      {label}
    </ButtonLink>
  );
  const downloads = (
    <Row gap={8}>
      {Object.entries(FILES).map(([format, label]) => download(reportPath(scope, period, format), label))}
      {site && download(withQuery(sitePath(site, "/readings.csv"), period), t("Raw readings"))}
    </Row>
  );
  const subtitle = report.data ? `${report.data.name} · ${periodName(report.data)}` : periodName(period);
  return (
    <Page title={t("Reports")} subtitle={subtitle} actions={downloads}>
      <div className={`${styles.controls} no-print`}>
        <ScopePicker scope={scope} sites={sites} />
        <PeriodPicker period={period} today={today} onPeriod={(chosen) => setParams({ ...chosen })} />
      </div>
      <div className={styles.report} aria-busy={report.isPlaceholderData}>
        <Loaded query={report} height={420}>
          {(data) => <ReportView report={data} />}
        </Loaded>
      </div>
      <Grid min={420} className="no-print">
        {person && <EmailCard scope={scope} />}
        {site && report.isSuccess && can("site:manage", site) && <PublicLinkCard site={site} />}
      </Grid>
    </Page>
  );
}

export function ReportsPage(): ReactNode {
  return <Loaded query={useFleet()}>{(sites) => <Reports sites={sites} />}</Loaded>;
}
