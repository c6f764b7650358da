import {
  type FleetFilter,
  type FleetList,
  type FleetListQuery,
  type FleetOrder,
  LONGEST_FLEET_SEARCH,
} from "@headrace/protocol";
import { SearchX } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { setParams, useParam } from "@/client";
import { Button, Card, Empty, Loading, Segmented, SelectField, TextField } from "@/kit";
import styles from "./fleet.module.css";
import { Pager } from "./pager";
import { SiteList } from "./site-list";

const FleetMap = dynamic(() => import("../map/found-sites").then((module) => module.FoundSites), {
  loading: () => <Loading height={480} />,
});

const VIEWS = [
  { value: "list", label: "List" },
  { value: "map", label: "Map" },
];

const FILTERS: { value: FleetFilter; label: string }[] = [
  { value: "all", label: "All sites" },
  { value: "attention", label: "Needing attention" },
  { value: "running", label: "Running" },
  { value: "stopped", label: "Stopped" },
  { value: "silent", label: "Sending no data" },
  { value: "archived", label: "Archived" },
];

/** Each order's label, and that of its reverse. */
const ORDERS: Record<FleetOrder, [string, string]> = {
  trouble: ["Trouble first", "Trouble last"],
  name: ["By name", "By name, backwards"],
  output: ["Most output", "Least output"],
  energy: ["Most energy today", "Least energy today"],
  shortfall: ["Furthest below normal", "Furthest above normal"],
};
const ORDER_OPTIONS = Object.entries(ORDERS).flatMap(([sort, [label, reversed]]) => [
  { value: sort, label },
  { value: `${sort} reversed`, label: reversed },
]);

/** The server is asked once the typing pauses, and not at each key. */
const TYPING_PAUSE_MS = 250;

/** Any other search or order begins at its first page. */
const ask = (changes: Record<string, string | null>): void => setParams({ ...changes, page: null });

const askOrder = (sort: string, reverse: boolean): void =>
  ask({ sort: sort === "trouble" ? null : sort, reverse: reverse ? "true" : null });

interface SiteBrowserProps {
  list: FleetList;
  query: Partial<FleetListQuery>;
  /** Whether `list` is still the answer to the query before. */
  isLoading: boolean;
}

/** Search, filter, order and page, all kept in the address, over a list or a map. */
export function SiteBrowser({ list, query, isLoading }: SiteBrowserProps): ReactNode {
  const { q = "", show = "all", group = "", sort = "trouble", reverse = false } = query;
  const [typed, setTyped] = useState<string>();
  const [view, setView] = useParam("view", "list");
  const top = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (typed === undefined) return;
    if (typed === q) return setTyped(undefined);
    const timer = setTimeout(() => ask({ q: typed || null }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, q]);

  function showAll(): void {
    setTyped(undefined);
    ask({ q: null, show: null, group: null });
  }

  function turnTo(page: number): void {
    setParams({ page: page > 1 ? String(page) : null }, { push: true });
    top.current?.scrollIntoView({ block: "center" });
  }

  function results(): ReactNode {
    if (list.found === 0) {
      return (
        <Empty icon={SearchX} title="No site matches" action={<Button onClick={showAll}>Show all sites</Button>} />
      );
    }
    if (view === "map") return <FleetMap list={list} query={query} />;
    return (
      <>
        <SiteList list={list} sort={sort} reverse={reverse} onSort={(by) => askOrder(by, by === sort && !reverse)} />
        <Pager list={list} onPage={turnTo} />
      </>
    );
  }

  return (
    <Card flush>
      <div ref={top} className={styles.tools}>
        <TextField
          label="Search sites"
          hideLabel
          type="search"
          placeholder="Search"
          maxLength={LONGEST_FLEET_SEARCH}
          value={typed ?? q}
          onValue={setTyped}
        />
        <SelectField
          label="Show"
          hideLabel
          options={FILTERS}
          value={show}
          onValue={(value) => ask({ show: value === "all" ? null : value })}
        />
        {list.groups.length > 0 && (
          <SelectField
            label="Group"
            hideLabel
            options={[{ value: "", label: "All groups" }, ...list.groups]}
            value={group}
            onValue={(value) => ask({ group: value || null })}
          />
        )}
        {view !== "map" && (
          <SelectField
            label="Order"
            hideLabel
            options={ORDER_OPTIONS}
            value={reverse ? `${sort} reversed` : sort}
            onValue={(value) => askOrder(value.replace(" reversed", ""), value.endsWith(" reversed"))}
          />
        )}
        <Segmented label="View" options={VIEWS} value={view} onValue={setView} />
      </div>
      <div className={styles.results} aria-busy={isLoading}>
        {results()}
      </div>
    </Card>
  );
}
