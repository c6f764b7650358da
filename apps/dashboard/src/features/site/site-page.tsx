"use client";

import { type Alert, formatList, formatPower, type SiteDetail, t } from "@headrace/protocol";
import { ChartColumn, Pencil } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect } from "react";
import { useApi, useCan, useLiveSite, useParam, useSiteChannels, withQuery } from "@/client";
import { useAsOf } from "@/client/live";
import { ButtonLink, Loading, Page, Tabs } from "@/kit";
import { Contained } from "@/kit/contained";
import { SiteAlerts } from "../alerts/site-alerts";
import { FaultControl } from "../demo/fault-control";
import { Devices } from "../devices/devices";
import { SCHEME_NAMES, TURBINE_NAMES } from "../fleet/wording";
import { History } from "../history/history";
import { useRange } from "../history/range-address";
import { AgentHealth, RefusedData } from "./agent-health";
import { Present } from "./present";
import { FLOW_SOURCES, HEAD_SOURCES } from "./provenance";
import styles from "./site.module.css";
import { SiteGate } from "./site-gate";

// Two of these need the design model, which is as large as all the rest of the page. The third is seldom opened.
const loading = (): ReactNode => <Loading height={420} />;
const Performance = dynamic(() => import("./performance").then((module) => module.Performance), { loading });
const Design = dynamic(() => import("./design").then((module) => module.Design), { loading });
const Corrections = dynamic(() => import("../corrections/corrections").then((module) => module.Corrections), {
  loading,
});
const loadFieldTab = () => import("./field-tab").then((module) => module.FieldTab);
const FieldTab = dynamic(() => import("./field-tab").then((module) => module.FieldTab), { loading });

/** Once the page has had the link to itself this long, it fetches what must later work with no signal. */
const QUIET_MS = 5000;

function Details({ site }: { site: SiteDetail }): ReactNode {
  const { id, timezone, firstReadingAt, lastReadingAt, reading } = site;
  const can = useCan();
  const channels = useSiteChannels(site.document);
  const [tab, setTab] = useParam("tab", "charts");
  const mayOperate = can("site:operate", id);
  useEffect(() => {
    const timer = setTimeout(() => mayOperate && loadFieldTab().catch(() => undefined), QUIET_MS);
    return () => clearTimeout(timer);
  }, [mayOperate]);
  const last = reading?.time ?? lastReadingAt;
  const recorded = last ? { from: Date.parse(firstReadingAt ?? last), to: Date.parse(last) } : null;
  const range = useRange(recorded, useAsOf().now);
  const { flowSource, headSource } = reading?.derived ?? {};
  const notes = {
    flowNote: flowSource && t(FLOW_SOURCES[flowSource]),
    headNote: headSource && t(HEAD_SOURCES[headSource]),
  };
  const health = (
    <>
      <AgentHealth site={site} />
      <RefusedData site={site} />
      {can("site:manage", id) && <Devices site={id} />}
    </>
  );
  const tabs = [
    {
      value: "charts",
      label: t("Charts"),
      panel: (
        <History
          key={id}
          site={id}
          latest={site.reading}
          timezone={timezone}
          range={range}
          channels={channels}
          {...notes}
        />
      ),
    },
    { value: "performance", label: t("Losses"), panel: <Performance site={site} range={range} /> },
    {
      value: "alerts",
      label: t("Alerts"),
      count: site.openAlerts,
      panel: <SiteAlerts site={id} timezone={timezone} />,
    },
    { value: "upkeep", label: t("Upkeep"), panel: <FieldTab site={site} tab="upkeep" /> },
    { value: "logbook", label: t("Logbook"), panel: <FieldTab site={site} tab="logbook" /> },
    { value: "corrections", label: t("Corrections"), panel: <Corrections site={site} range={range} /> },
    { value: "health", label: t("Agent"), panel: health },
    { value: "design", label: t("Design"), panel: <Design site={site} /> },
  ];
  return (
    <div id="details" className={styles.details}>
      <Tabs label={t("Details")} options={tabs} value={tab} onValue={setTab}>
        <Contained key={tab}>{(tabs.find(({ value }) => value === tab) ?? tabs[0])?.panel}</Contained>
      </Tabs>
    </div>
  );
}

function describe({ document, ratedPower, group }: SiteDetail): string {
  const types = formatList([...new Set(document.units.map(({ turbine }) => t(TURBINE_NAMES[turbine.type])))]);
  const count = document.units.length;
  const machines = count > 1 ? t("{types}, {count} units", { types, count }) : types;
  return [t(SCHEME_NAMES[document.scheme]), machines, formatPower(ratedPower), group].filter(Boolean).join(" · ");
}

function Site({ site }: { site: SiteDetail }): ReactNode {
  useLiveSite(site.id);
  const can = useCan();
  const alerts = useApi<Alert[]>("alerts", withQuery("/api/alerts", { site: site.id, show: "open" }), {
    offline: true,
  });
  const actions = (
    <>
      <ButtonLink size="small" icon={ChartColumn} href={`/reports?site=${site.id}`}>
        {t("Report")}
      </ButtonLink>
      {can("site:manage", site.id) && (
        <ButtonLink size="small" icon={Pencil} href={`/site/edit?id=${site.id}`}>
          {t("Edit")}
        </ButtonLink>
      )}
    </>
  );
  return (
    <Page title={site.name} subtitle={describe(site)} back={{ href: "/", label: t("Fleet") }} actions={actions}>
      <Present site={site} alerts={alerts.data?.filter(({ end }) => end === null) ?? []} />
      <FaultControl site={site.id} />
      <Details site={site} />
    </Page>
  );
}

export function SitePage(): ReactNode {
  return <SiteGate needs="site:read">{(site) => <Site site={site} />}</SiteGate>;
}
