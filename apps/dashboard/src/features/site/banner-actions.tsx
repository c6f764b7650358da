import { type Alert, formatMoment, type SiteDetail, t } from "@headrace/protocol";
import { ArrowDown, Check, ListChecks } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { api, setParams, siteHref, useAction, useCan, useNow } from "@/client";
import { Button, ButtonLink, ErrorNotice, Row } from "@/kit";
import { byUrgency } from "../alerts/alert-list";
import { useChecklist } from "../upkeep/use-checklist";

/** The tab's content may still be on its way, so this looks for the element for a few seconds. */
function reveal(id: string, triesLeft = 100): void {
  const element = document.getElementById(id);
  if (!element && triesLeft > 0) return void setTimeout(reveal, 50, id, triesLeft - 1);
  element?.scrollIntoView();
  element?.focus({ preventScroll: true });
}

/** Opens a tab of this page, and brings a part of it to the top of the screen. */
function toTab(site: string, tab: string, id: string) {
  function onClick(event: MouseEvent): void {
    event.preventDefault();
    setParams({ tab });
    reveal(id);
  }
  return { href: `${siteHref(site, tab)}#${id}`, onClick };
}

/** What can be done about the banner's news, without scrolling. `alerts` are the site's open ones. */
export function BannerActions({ site, alerts }: { site: SiteDetail; alerts: Alert[] }): ReactNode {
  const mayOperate = useCan()("site:operate", site.id);
  const now = useNow();
  const acknowledge = useAction((id: string) => api.post(`/api/alerts/${id}/acknowledge`), "alerts");
  const due = useChecklist(site.id).data?.tasks.filter((task) => task.due !== null).length ?? 0;
  const listed = byUrgency(alerts);
  const { kind, start } = site.topAlert ?? {};
  const top = listed.find((alert) => alert.kind === kind && alert.start === start) ?? listed[0];
  const waiting = listed.filter(({ state }) => state === "unacknowledged");
  const next = waiting.find((alert) => alert === top) ?? waiting[0];
  if (!top && due === 0) return null;
  const { by, at } = top?.acknowledged ?? {};
  return (
    <>
      <Row className="no-print">
        {next && mayOperate && (
          <Button
            variant="primary"
            icon={Check}
            busy={acknowledge.isPending}
            onClick={() => acknowledge.mutate(next.id)}
          >
            {listed.length > 1 ? t("Acknowledge: {title}", { title: next.title }) : t("Acknowledge")}
          </Button>
        )}
        {top && (
          <ButtonLink variant="quiet" icon={ArrowDown} {...toTab(site.id, "alerts", `alert-${top.id}`)}>
            {t("See the evidence")}
          </ButtonLink>
        )}
        {due > 0 && (
          <ButtonLink variant="quiet" icon={ListChecks} {...toTab(site.id, "upkeep", "details")}>
            {t("{count, plural, one {# task is} other {# tasks are}} due", { count: due })}
          </ButtonLink>
        )}
      </Row>
      {at && !next && (
        <p role="status" className="small soft">
          {t("Acknowledged by {name}, {time}.", { name: by ?? "", time: formatMoment(at, site.timezone, now) })}
        </p>
      )}
      <ErrorNotice error={acknowledge.error} />
    </>
  );
}
