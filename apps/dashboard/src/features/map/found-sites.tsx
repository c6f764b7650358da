import { type FleetList, type FleetListQuery, type FleetMap as Pins, SECOND } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useApi, withQuery } from "@/client";
import { Loaded } from "@/kit";
import { FleetMap } from "./fleet-map";

/** A pin takes about 20 bytes, so the map of a fleet of any size costs about 400 bytes a second at most. */
const POLL_MS = { least: 10 * SECOND, perSite: 50 };

/** The map of all the sites that match the search, which may be many more than one page of the list. */
export function FoundSites({ list, query }: { list: FleetList; query: Partial<FleetListQuery> }): ReactNode {
  const { q, show, group } = query;
  const map = useApi<Pins>("fleet-map", withQuery("/api/fleet/map", { q, show, group }), {
    offline: !q,
    keepPrevious: true,
    pollEvery: Math.max(POLL_MS.least, list.found * POLL_MS.perSite),
  });
  return (
    <Loaded query={map} height={480}>
      {({ found, pins }) => <FleetMap sites={pins} found={found} />}
    </Loaded>
  );
}
