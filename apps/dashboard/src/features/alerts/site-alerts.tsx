import { t } from "@headrace/protocol";
import { BellCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Card, Empty, Loaded } from "@/kit";
import { AlertList, byUrgency } from "./alert-list";
import { KnownConditions } from "./known-conditions";
import { isPast, useOpenAlerts, usePastAlerts } from "./use-alerts";

/** One site's alerts with their evidence and actions. Each alert carries its own time zone. */
export function SiteAlerts({ site, timezone }: { site: string; timezone?: string }): ReactNode {
  const open = useOpenAlerts(site);
  const past = usePastAlerts(site).data?.filter(isPast) ?? [];
  return (
    <>
      <Card title={t("Open alerts")}>
        <Loaded query={open}>
          {(alerts) =>
            alerts.length > 0 ? (
              <AlertList label={t("Open alerts")} alerts={byUrgency(alerts)} among={alerts} />
            ) : (
              <Empty icon={BellCheck} title={t("No open alerts")}>
                {t("Nothing at this site needs attention.")}
              </Empty>
            )
          }
        </Loaded>
      </Card>
      <KnownConditions site={site} timezone={timezone} />
      {past.length > 0 && (
        <Card title={t("Past alerts")}>
          <AlertList label={t("Past alerts")} alerts={past} />
        </Card>
      )}
    </>
  );
}
