"use client";

import { type DueTasks, t } from "@headrace/protocol";
import { ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { siteHref, useApi, useFleet, useParam } from "@/client";
import { Card, Empty, Loaded, Page, SelectField } from "@/kit";
import { usePlaces } from "../forms/places";
import { Logbook } from "../logbook/logbook";
import { Checklist } from "./checklist";
import { TaskList } from "./task-list";
import { TASKS_POLL_MS, useChecklist } from "./use-checklist";

function Due(): ReactNode {
  const query = useApi<DueTasks>("logbook", "/api/tasks", { offline: true, pollEvery: TASKS_POLL_MS });
  return (
    <Card title={t("Due now")}>
      <Loaded query={query}>
        {({ tasks, total }) =>
          tasks.length > 0 ? (
            <>
              <TaskList tasks={tasks} showSite />
              {total > tasks.length && (
                <p className="small faint">
                  {t(
                    "{total} tasks are due. These {count} have waited longest. Choose a site to see all of its tasks.",
                    { total, count: tasks.length },
                  )}
                </p>
              )}
            </>
          ) : (
            <Empty icon={ListChecks} title={t("Nothing is due")}>
              {t("Choose a site to see its checklist and its logbook, or to start a checklist.")}
            </Empty>
          )
        }
      </Loaded>
    </Card>
  );
}

function AtSite({ site, timezone }: { site: string; timezone: string }): ReactNode {
  const currency = useChecklist(site).data?.currency;
  return (
    <>
      <Checklist site={site} />
      <Logbook {...{ site, timezone, currency }} />
    </>
  );
}

/** The page for a walk round the plant, which is kept for use with no signal. */
export function UpkeepPage(): ReactNode {
  const [named, setSite] = useParam("site");
  const fleet = useFleet();
  const { sites } = usePlaces();
  const site = fleet.data?.find(({ id }) => id === named || sites.length === 1);
  const options = [{ value: "", label: t("All sites") }, ...sites];
  return (
    <Page
      title={t("Upkeep")}
      subtitle={t("Tick off tasks and write in the logbook. It works with no signal.")}
      back={site && { href: siteHref(site.id), label: site.name }}
      actions={
        sites.length > 1 && (
          <SelectField label={t("Site")} hideLabel options={options} value={site?.id ?? ""} onValue={setSite} />
        )
      }
      narrow
    >
      <Loaded query={fleet}>
        {() => (site ? <AtSite key={site.id} site={site.id} timezone={site.timezone} /> : <Due />)}
      </Loaded>
    </Page>
  );
}
