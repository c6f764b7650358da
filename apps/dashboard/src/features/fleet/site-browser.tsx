import type { FleetSite } from "@headrace/protocol";
import { SearchX } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useState } from "react";
import { setParams, useApi, useParam } from "@/client";
import { Button, Card, Empty, Loaded, Loading, Segmented, SelectField, TextField } from "@/kit";
import { byTrouble, FILTERS, ORDERS, searchFor } from "./figures";
import styles from "./fleet.module.css";
import { SiteList } from "./site-list";

const FleetMap = dynamic(() => import("../map/fleet-map").then((module) => module.FleetMap), {
  loading: () => <Loading height={480} />,
});

const VIEWS = [
  { value: "list", label: "List" },
  { value: "map", label: "Map" },
];

/** Search, filter and order, all kept in the address, over a list or a map. */
export function SiteBrowser({ sites, now }: { sites: FleetSite[]; now: number }): ReactNode {
  const [savedQuery, saveQuery] = useParam("q");
  // The address changes a moment after each key, too late to drive the field itself.
  const [query, setQuery] = useState(savedQuery);
  const [show, setShow] = useParam("show", "all");
  const [group, setGroup] = useParam("group");
  const [order, setOrder] = useParam("sort", "trouble");
  const [view, setView] = useParam("view", "list");
  const withArchived = useApi<FleetSite[]>("fleet", show === "archived" ? "/api/sites?archived=true" : null);

  const groups = [...new Set(sites.flatMap((site) => site.group ?? []))].sort();
  const keeps = FILTERS.find(({ value }) => value === show)?.keeps ?? (() => true);
  const compare = ORDERS.find(({ value }) => value === order)?.compare ?? byTrouble;

  function search(text: string): void {
    setQuery(text);
    saveQuery(text);
  }

  function showAll(): void {
    setQuery("");
    setParams({ q: null, show: null, group: null });
  }

  function results(among: FleetSite[]): ReactNode {
    const matches = searchFor(query);
    const found = among
      .filter((site) => keeps(site) && (!group || site.group === group) && matches(site))
      .sort(compare);
    if (found.length === 0) {
      return (
        <Empty icon={SearchX} title="No site matches" action={<Button onClick={showAll}>Show all sites</Button>} />
      );
    }
    return view === "map" ? <FleetMap sites={found} /> : <SiteList sites={found} now={now} />;
  }

  return (
    <Card flush>
      <div className={styles.tools}>
        <TextField label="Search sites" hideLabel type="search" placeholder="Search" value={query} onValue={search} />
        <SelectField label="Show" hideLabel options={FILTERS} value={show} onValue={setShow} />
        {groups.length > 0 && (
          <SelectField
            label="Group"
            hideLabel
            options={[{ value: "", label: "All groups" }, ...groups]}
            value={group}
            onValue={setGroup}
          />
        )}
        {view !== "map" && <SelectField label="Order" hideLabel options={ORDERS} value={order} onValue={setOrder} />}
        <Segmented label="View" options={VIEWS} value={view} onValue={setView} />
      </div>
      {show === "archived" ? <Loaded query={withArchived}>{results}</Loaded> : results(sites)}
    </Card>
  );
}
