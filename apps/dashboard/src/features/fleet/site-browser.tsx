import {
  type FleetFilter,
  type FleetList,
  type FleetListQuery,
  type FleetOrder,
  LONGEST_FLEET_SEARCH,
  msg,
  t,
} from "@headrace/protocol";
import { SearchX } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { setParams, useParam } from "@/client";
import { Button, Card, Empty, Loading, Segmented, SelectField, TextField } from "@/kit";
import { wordedOptions } from "@/language/options";
import styles from "./fleet.module.css";
import { Pager } from "./pager";
import { SiteList } from "./site-list";

const FleetMap = dynamic(() => import("../map/found-sites").then((module) => module.FoundSites), {
  loading: () => <Loading height={480} />,
});

const VIEWS = [
  { value: "list", label: msg("List") },
  { value: "map", label: msg("Map") },
];

const FILTERS: { value: FleetFilter; label: string }[] = [
  { value: "all", label: msg("All sites") },
  { value: "attention", label: msg("Needing attention") },
  { value: "running", label: msg("Running") },
  { value: "stopped", label: msg("Stopped") },
  { value: "silent", label: msg("Sending no data") },
  { value: "archived", label: msg("Archived") },
];

/** Each order's label, and that of its reverse. */
const ORDERS: Record<FleetOrder, [string, string]> = {
  trouble: [msg("Trouble first"), msg("Trouble last")],
  name: [msg("By name"), msg("By name, backwards")],
  output: [msg("Most output"), msg("Least output")],
  energy: [msg("Most energy today"), msg("Least energy today")],
  shortfall: [msg("Furthest below normal"), msg("Furthest above normal")],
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
        <Empty
          icon={SearchX}
          title={t("No site matches")}
          action={<Button onClick={showAll}>{t("Show all sites")}</Button>}
        />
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
          label={t("Search sites")}
          hideLabel
          type="search"
          placeholder={t("Search")}
          maxLength={LONGEST_FLEET_SEARCH}
          value={typed ?? q}
          onValue={setTyped}
        />
        <SelectField
          label={t("Show")}
          hideLabel
          options={wordedOptions(FILTERS)}
          value={show}
          onValue={(value) => ask({ show: value === "all" ? null : value })}
        />
        {list.groups.length > 0 && (
          <SelectField
            label={t("Group")}
            hideLabel
            options={[{ value: "", label: t("All groups") }, ...list.groups]}
            value={group}
            onValue={(value) => ask({ group: value || null })}
          />
        )}
        {view !== "map" && (
          <SelectField
            label={t("Order")}
            hideLabel
            options={wordedOptions(ORDER_OPTIONS)}
            value={reverse ? `${sort} reversed` : sort}
            onValue={(value) => askOrder(value.replace(" reversed", ""), value.endsWith(" reversed"))}
          />
        )}
        <Segmented label={t("View")} options={wordedOptions(VIEWS)} value={view} onValue={setView} />
      </div>
      <div className={styles.results} aria-busy={isLoading}>
        {results()}
      </div>
    </Card>
  );
}
