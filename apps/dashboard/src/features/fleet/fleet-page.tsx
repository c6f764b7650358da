"use client";

import { type FleetList, formatKWh, formatPercent, formatPower, MISSING, t } from "@headrace/protocol";
import { Plus } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { useCan } from "@/client";
import { useFleetList } from "@/client/fleet-list";
import { useHealth } from "@/client/health";
import { useAsOf } from "@/client/live";
import { queryClient } from "@/client/query-client";
import { fleetQuery } from "@/client/sites";
import { ServerTroubles } from "@/features/notifications/server-troubles";
import { ButtonLink, Card, Empty, Link, Loaded, Page, Stat, Stats } from "@/kit";
import { Attention } from "./attention";
import styles from "./fleet.module.css";
import { fleetSentence } from "./sentence";
import { SiteBrowser } from "./site-browser";
import { UpkeepBalanceCard } from "./upkeep-balance";
import { useListQuery } from "./use-list-query";

/** A few kilobytes of names are fetched unasked, once the page has had the link to itself. */
const MOST_SITES_KEPT = 200;
const QUIET_MS = 2000;

/** Hand readings and the checklist must be able to offer the sites with no signal. */
function useSitesKeptOffline(sites: number): void {
  const isWanted = sites > 0 && sites <= MOST_SITES_KEPT;
  useEffect(() => {
    if (isWanted) setTimeout(() => void queryClient.prefetchQuery(fleetQuery), QUIET_MS);
  }, [isWanted]);
}

function Overview({ list, children }: { list: FleetList; children: ReactNode }): ReactNode {
  const { now, isOffline } = useAsOf();
  const { totals } = list;
  const silent = totals.statuses.offline;
  const noLoss = totals.output === null ? MISSING : t("loss|None");
  return (
    <div className={styles.overview} data-offline={isOffline || undefined}>
      {totals.sites > 0 && (
        <Card>
          <p className="lede">{fleetSentence(list)}</p>
          <Attention sites={list.attention} now={now} />
          <hr />
          <Stats>
            <Stat
              label={isOffline ? t("Last known output") : t("Output now")}
              value={formatPower(totals.output)}
              note={
                <>
                  {t("{running} of {sites, plural, one {# site} other {# sites}} running", {
                    running: totals.running,
                    sites: totals.sites,
                  })}
                  {totals.ballast > 0 && (
                    <div>{t("Includes {power} to ballast", { power: formatPower(totals.ballast) })}</div>
                  )}
                </>
              }
            />
            <Stat
              label={t("Against normal")}
              value={formatPercent(totals.shareOfNormal)}
              note={
                totals.judged > 0
                  ? t("For {count, plural, one {# site} other {# sites}}. An unplanned stop counts as 0%.", {
                      count: totals.judged,
                    })
                  : t("Known while running")
              }
            />
            <Stat
              label={t("Energy today")}
              value={formatKWh(totals.energyTodayKWh)}
              note={t("Delivered since local midnight")}
            />
            <Stat
              label={t("Lost to faults")}
              value={totals.lossKWhPerDay > 0 ? formatKWh(totals.lossKWhPerDay) : noLoss}
              note={
                <>
                  {totals.lossKWhPerDay > 0 ? t("Each day, until it is fixed") : t("As far as the readings show")}
                  {silent > 0 && (
                    <div>
                      {t("Not known for {count, plural, one {# silent site} other {# silent sites}}", {
                        count: silent,
                      })}
                    </div>
                  )}
                </>
              }
              tone={totals.lossKWhPerDay > 0 ? "warning" : undefined}
            />
          </Stats>
        </Card>
      )}
      {totals.sites > 0 && <UpkeepBalanceCard />}
      {children}
    </div>
  );
}

export function FleetPage(): ReactNode {
  const query = useListQuery();
  const fleet = useFleetList(query);
  const sites = fleet.data?.totals.sites ?? 0;
  useSitesKeptOffline(sites);
  const canAdd = useCan()("admin");
  const addSite = canAdd && (
    <ButtonLink href="/site/new" variant="primary" icon={Plus}>
      {t("Add a site")}
    </ButtonLink>
  );
  const noSites = (
    <Card>
      <Empty title={t("No sites yet")} action={addSite}>
        {canAdd
          ? t("Give a plant's head and flow, or start from an example, and see what it should make.")
          : t("Nobody has given you a site to see. Ask the person who invited you.")}{" "}
        <Link href="/?show=archived">{t("See archived sites")}</Link>
      </Empty>
    </Card>
  );
  return (
    <Page
      title={t("Fleet")}
      subtitle={useHealth()?.demo && t("Demo: these plants are simulated")}
      actions={sites > 0 && addSite}
    >
      <ServerTroubles />
      {fleet.error && !fleet.data && Object.values(query).some(Boolean) && <Link href="/">{t("Show all sites")}</Link>}
      <Loaded query={fleet} height={420}>
        {(list) =>
          sites > 0 || query.show === "archived" ? (
            <Overview list={list}>
              <SiteBrowser list={list} query={query} isLoading={fleet.isPlaceholderData} />
            </Overview>
          ) : (
            noSites
          )
        }
      </Loaded>
    </Page>
  );
}
