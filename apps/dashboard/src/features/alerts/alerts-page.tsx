"use client";

import { type Alert, t } from "@headrace/protocol";
import { BellCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useParam } from "@/client";
import { usePlaces } from "@/features/forms/places";
import { Card, Empty, Loaded, Page, SelectField, Stack, Tabs } from "@/kit";
import { AlertList, byUrgency } from "./alert-list";
import { isPast, useOpenAlerts, usePastAlerts } from "./use-alerts";

function answerFor(alerts: Alert[]): string {
  const waiting = alerts.filter(({ state }) => state === "unacknowledged").length;
  if (waiting === 0) return t("Nothing is waiting for an answer.");
  return t("{count, plural, one {# alert is} other {# alerts are}} waiting for an answer.", { count: waiting });
}

export function AlertsPage(): ReactNode {
  const [site, setSite] = useParam("site");
  const [tab, setTab] = useParam("tab", "open");
  const open = useOpenAlerts(site);
  const sites = [{ value: "", label: t("All sites") }, ...usePlaces().sites];
  const tabs = [
    { value: "open", label: t("alerts|Open"), count: open.data && byUrgency(open.data).length },
    { value: "past", label: t("alerts|Past") },
    { value: "withdrawn", label: t("Withdrawn") },
  ];
  return (
    <Page
      title={t("Alerts")}
      actions={<SelectField label={t("Site")} hideLabel options={sites} value={site} onValue={setSite} />}
    >
      <p className="lede">{open.data ? answerFor(open.data) : "\u00a0"}</p>
      <Tabs label={t("Alerts")} options={tabs} value={tab} onValue={setTab}>
        {tab === "past" || tab === "withdrawn" ? (
          <PastAlerts site={site} withdrawn={tab === "withdrawn"} />
        ) : (
          <Loaded query={open}>
            {(alerts) =>
              alerts.length > 0 ? (
                <AlertList label={t("Open alerts")} alerts={byUrgency(alerts)} among={alerts} showSite />
              ) : (
                <NoAlerts title={t("No open alerts")}>
                  {t("An alert appears here as soon as a plant needs attention.")}
                </NoAlerts>
              )
            }
          </Loaded>
        )}
      </Tabs>
    </Page>
  );
}

function PastAlerts({ site, withdrawn }: { site: string; withdrawn: boolean }): ReactNode {
  const query = usePastAlerts(site, withdrawn ? "withdrawn" : "all");
  const about = withdrawn
    ? t("An alert is withdrawn when late data or a corrected site file shows that it never happened.")
    : t("Alerts that have ended and need nothing more, newest first.");
  return (
    <Loaded query={query}>
      {(alerts) =>
        alerts.some(isPast) ? (
          <Stack>
            <p className="small faint">{about}</p>
            <AlertList label={t("Past alerts")} alerts={alerts.filter(isPast)} showSite />
          </Stack>
        ) : (
          <NoAlerts title={t("None so far")}>{about}</NoAlerts>
        )
      }
    </Loaded>
  );
}

function NoAlerts({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Card>
      <Empty icon={BellCheck} title={title}>
        {children}
      </Empty>
    </Card>
  );
}
