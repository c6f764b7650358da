import { countOf, type FleetSite, searchFor } from "@headrace/protocol";
import type { UseQueryResult } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApi } from "@/client";
import { Button, Checkbox, Empty, Grid, Row, SelectField, TextField } from "@/kit";
import styles from "./many-sites.module.css";

const MOST_SHOWN = 200;

const collator = new Intl.Collator("en", { numeric: true });
export const byGroupAndName = (a: FleetSite, b: FleetSite): number =>
  collator.compare(a.group ?? "", b.group ?? "") || collator.compare(a.name, b.name);

export const groupsOf = (sites: FleetSite[]): string[] =>
  [...new Set(sites.flatMap(({ group }) => group ?? []))].sort();

/** Whole rows, since the picker also finds sites by their scheme and by whether they have sent a reading. */
export const useSiteRows = (): UseQueryResult<FleetSite[]> => useApi("fleet", "/api/sites");

interface PickerProps {
  sites: FleetSite[];
  chosen: ReadonlySet<string>;
  onChosen: (chosen: ReadonlySet<string>) => void;
}

/** Picks from hundreds of sites: narrow the list, then take all that is left. */
export function SitePicker({ sites, chosen, onChosen }: PickerProps): ReactNode {
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("all");
  if (sites.length === 0) return <Empty title="No sites yet">Add some from a spreadsheet first.</Empty>;
  const filters = [
    { value: "all", label: "All sites", keeps: () => true },
    { value: "new", label: "With no reading yet", keeps: ({ latest }: FleetSite) => latest === null },
    { value: "ungrouped", label: "In no group", keeps: ({ group }: FleetSite) => group === null },
    ...groupsOf(sites).map((name) => ({
      value: `in ${name}`,
      label: `In ${name}`,
      keeps: ({ group }: FleetSite) => group === name,
    })),
  ];
  const keeps = filters.find(({ value }) => value === filter)?.keeps ?? (() => true);
  const matches = sites.filter(keeps).filter(searchFor(search)).sort(byGroupAndName);
  const toggle = (id: string, isOn: boolean): void =>
    onChosen(new Set(isOn ? [...chosen, id] : [...chosen].filter((other) => other !== id)));
  return (
    <>
      <Grid min={200}>
        <TextField label="Search" type="search" value={search} onValue={setSearch} />
        <SelectField label="Show" options={filters} value={filter} onValue={setFilter} />
      </Grid>
      <Row>
        <Button size="small" onClick={() => onChosen(new Set([...chosen, ...matches.map(({ id }) => id)]))}>
          Choose all {matches.length}
        </Button>
        <Button size="small" variant="quiet" disabled={chosen.size === 0} onClick={() => onChosen(new Set())}>
          Choose none
        </Button>
        <span className="small soft">{countOf(chosen.size, "site")} chosen</span>
      </Row>
      <fieldset className={styles.picker} aria-label="Sites">
        {matches.slice(0, MOST_SHOWN).map(({ id, name, group }) => (
          <Checkbox key={id} label={name} hint={group} checked={chosen.has(id)} onValue={(isOn) => toggle(id, isOn)} />
        ))}
        {matches.length > MOST_SHOWN && <p className="small faint">Search to see the others.</p>}
        {matches.length === 0 && <p className="small faint">No site matches.</p>}
      </fieldset>
    </>
  );
}
