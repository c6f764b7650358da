import type { FleetPatch, FleetSite, LiveReading, SiteDetail } from "@headrace/protocol";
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

/** A row that did not change keeps its identity, and so is not rendered again. */
function patched<Row extends FleetSite>(rows: Row[], patches: FleetPatch[]): Row[] {
  const byId = new Map<string, FleetPatch>();
  for (const patch of patches) byId.set(patch.id, { ...byId.get(patch.id), ...patch });
  return rows.map((row) => (byId.has(row.id) ? { ...row, ...byId.get(row.id) } : row));
}

export const fleetQuery = queryOptions({
  queryKey: ["fleet"],
  queryFn: async () => patched(...(await getWithPatches<FleetSite[]>("/api/sites"))),
  meta: { offline: true },
  // Comparing a thousand rows in depth at every patch would cost more than it saves.
  structuralSharing: false,
});

const siteQuery = (id: string) =>
  queryOptions({
    queryKey: ["site", id],
    async queryFn() {
      const [site, patches] = await getWithPatches<SiteDetail>(sitePath(id));
      return patched([site], patches)[0] ?? site;
    },
    enabled: id !== "",
    meta: { offline: true },
    gcTime: Number.POSITIVE_INFINITY,
  });

/** Every site that this person may see, less the archived ones. */
export const useFleet = (): UseQueryResult<FleetSite[]> =>
  useQuery({ ...fleetQuery, gcTime: Number.POSITIVE_INFINITY });

/** One site, with its site file. An empty id waits. */
export const useSite = (id: string): UseQueryResult<SiteDetail> => useQuery(siteQuery(id));

/** A live update is no fetch, so it leaves alone the time that decides when to fetch again. */
function update<Data>(queryKey: readonly unknown[], change: (data: Data) => Data): void {
  const state = queryClient.getQueryState<Data>(queryKey);
  if (state?.data === undefined) return;
  queryClient.setQueryData(queryKey, change(state.data), { updatedAt: state.dataUpdatedAt });
}

/** A large fleet changes many times a second, faster than anyone reads, and sorting it each time would heat a phone. */
const PAUSE_PER_SITE_MS = 1;
const LONGEST_PAUSE_MS = 3000;

let heldPatches: FleetPatch[] = [];
let isPaused = false;

function patchFleet(): void {
  isPaused = heldPatches.length > 0;
  if (!isPaused) return;
  update<FleetSite[]>(fleetQuery.queryKey, (rows) => patched(rows, heldPatches));
  heldPatches = [];
  const sites = queryClient.getQueryData(fleetQuery.queryKey)?.length ?? 0;
  setTimeout(patchFleet, Math.min(LONGEST_PAUSE_MS, sites * PAUSE_PER_SITE_MS));
}

export function applyPatches(patches: FleetPatch[]): void {
  for (const overtaking of fetchesUnderWay) for (const patch of patches) overtaking.push(patch);
  heldPatches = heldPatches.concat(patches);
  if (!isPaused) patchFleet();
  for (const patch of patches) update<SiteDetail>(["site", patch.id], (site) => ({ ...site, ...patch }));
}

export function applyReading(id: string, reading: LiveReading): void {
  update<SiteDetail>(["site", id], (site) => ({
    ...site,
    reading,
    channels: [...new Set([...site.channels, ...Object.keys(reading.values)])],
  }));
}
