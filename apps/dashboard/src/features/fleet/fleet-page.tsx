"use client";

import { countOf, type FleetList, formatKWh, formatPercent, formatPower } from "@headrace/protocol";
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

/** Up to about 20 kB of sites are fetched unasked, once the page has had the link to itself. */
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
  return (
    <div className={styles.overview} data-offline={isOffline || undefined}>
      {totals.sites > 0 && (
        <Card>
          <p className="lede">{fleetSentence(list)}</p>
          <Attention sites={list.attention} now={now} />
          <hr />
          <Stats>
            <Stat
              label={isOffline ? "Last known output" : "Output now"}
              value={formatPower(totals.output)}
              note={
                <>
                  {`${totals.running.toLocaleString("en")} of ${countOf(totals.sites, "site")} running`}
                  {totals.ballast > 0 && <div>Includes {formatPower(totals.ballast)} to ballast</div>}
                </>
              }
            />
            <Stat
              label="Against normal"
              value={formatPercent(totals.shareOfNormal)}
              note={
                totals.judged > 0
                  ? `Over ${countOf(totals.judged, "site")}, forced stops included`
                  : "Known while running"
              }
            />
            <Stat label="Energy today" value={formatKWh(totals.energyTodayKWh)} note="Delivered since local midnight" />
            <Stat
              label="Lost to faults"
              value={totals.lossKWhPerDay > 0 ? formatKWh(totals.lossKWhPerDay) : "None"}
              note={
                <>
                  {totals.lossKWhPerDay > 0 ? "A day, until mended" : "That the readings show"}
                  {silent > 0 && <div>Not known for {countOf(silent, "silent site")}</div>}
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
      Add a site
    </ButtonLink>
  );
  const noSites = (
    <Card>
      <Empty title="No sites yet" action={addSite}>
        {canAdd
          ? "Give a plant's head and flow, or start from an example, and see what it should make. "
          : "Nobody has given you a site to see. Ask whoever invited you. "}
        <Link href="/?show=archived">See archived sites</Link>
      </Empty>
    </Card>
  );
  return (
    <Page
      title="Fleet"
      subtitle={useHealth()?.demo && "Demo: these plants are simulated"}
      actions={sites > 0 && addSite}
    >
      <ServerTroubles />
      {fleet.error && !fleet.data && Object.values(query).some(Boolean) && <Link href="/">Show all sites</Link>}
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
