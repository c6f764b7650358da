import type { FleetPatch, LiveReading, NamedSite, SiteDetail } from "@headrace/protocol";
import { queryOptions, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, sitePath } from "./api";
import { queryClient } from "./query-client";

const fetchesUnderWay = new Set<FleetPatch[]>();

/** Gives an answer with the patches that overtook it on the way, which it would otherwise undo. */
async function getWithPatches<Answer>(path: string): Promise<[Answer, FleetPatch[]]> {
  const patches: FleetPatch[] = [];
  fetchesUnderWay.add(patches);
  try {
    return [await api.get<Answer>(path), patches];
  } finally {
    fetchesUnderWay.delete(patches);
  }
}

export const fleetQuery = queryOptions({
  queryKey: ["fleet"],
  queryFn: () => api.get<NamedSite[]>("/api/fleet/names"),
  meta: { offline: true },
  gcTime: Number.POSITIVE_INFINITY,
  // Comparing a thousand rows in depth would cost more than it saves.
  structuralSharing: false,
});

const siteQuery = (id: string) =>
  queryOptions({
    queryKey: ["site", id],
    async queryFn() {
      const [site, patches] = await getWithPatches<SiteDetail>(sitePath(id));
      return Object.assign(site, ...patches.filter((patch) => patch.id === id)) as SiteDetail;
    },
    enabled: id !== "",
    meta: { offline: true },
    gcTime: Number.POSITIVE_INFINITY,
  });

/** Every site that this person may see, less the archived ones: for choosing one. It is not live. */
export const useFleet = (): UseQueryResult<NamedSite[]> => useQuery(fleetQuery);

/** One site, with its site file. An empty id waits. */
export const useSite = (id: string): UseQueryResult<SiteDetail> => useQuery(siteQuery(id));

/** A live update is no fetch, so it leaves alone the time that decides when to fetch again. */
function update<Data>(queryKey: readonly unknown[], change: (data: Data) => Data): void {
  const state = queryClient.getQueryState<Data>(queryKey);
  if (state?.data === undefined) return;
  queryClient.setQueryData(queryKey, change(state.data), { updatedAt: state.dataUpdatedAt });
}

export function applyPatches(patches: FleetPatch[]): void {
  for (const overtaking of fetchesUnderWay) for (const patch of patches) overtaking.push(patch);
  for (const patch of patches) update<SiteDetail>(["site", patch.id], (site) => ({ ...site, ...patch }));
}

export function applyReading(id: string, reading: LiveReading): void {
  update<SiteDetail>(["site", id], (site) => ({
    ...site,
    reading,
    channels: [...new Set([...site.channels, ...Object.keys(reading.values)])],
  }));
}
