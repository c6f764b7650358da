import { type FleetList, type FleetListQuery, withListChange } from "@headrace/protocol";
import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import { api, withQuery } from "./api";
import { liveLink, onListChange } from "./live";
import { refresh } from "./queries";
import { queryClient } from "./query-client";

const TOPIC = "fleet-list";

/** The page as the live link has it, which is newer than any answer that is still on its way. */
let live: { path: string; list: FleetList } | undefined;

/** One page of the fleet, kept up to date. Leave defaults out of the query, so that the HTML's early request fits. */
export function useFleetList(query: Partial<FleetListQuery>): UseQueryResult<FleetList> {
  const path = withQuery("/api/fleet", query);
  const asked = JSON.stringify(query);
  useEffect(() => {
    const stopListening = onListChange((change) => {
      live = { path, list: withListChange(live?.list, change) };
      queryClient.setQueryData([TOPIC, path], live.list);
    });
    const unsubscribe = liveLink.subscribeToList(JSON.parse(asked));
    return () => {
      live = undefined;
      stopListening();
      unsubscribe();
    };
  }, [path, asked]);
  // While it watched the list, this browser was not told of each site's changes.
  useEffect(() => () => void refresh("alerts", "fleet", "site"), []);

  const isFirstPage = path === "/api/fleet";
  return useQuery({
    queryKey: [TOPIC, path],
    async queryFn() {
      const before = live;
      const answer = await api.get<FleetList>(path);
      return live !== before && live?.path === path ? live.list : answer;
    },
    placeholderData: keepPreviousData,
    structuralSharing: false,
    meta: { offline: isFirstPage },
    ...(isFirstPage && { gcTime: Number.POSITIVE_INFINITY }),
  });
}
