import { MINUTE, type Series } from "@headrace/protocol";
import { keepPreviousData, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { api, serverNow, sitePath, withQuery } from "@/client";
import { periodOf, type Range } from "./range";

/** Live readings carry a chart on between fetches, so fetching is only to pick up what the server has corrected. */
export const REFETCH_MS = 15 * MINUTE;

/** A range is cached by its span, not its moving ends, so that the last answer is found again when offline. */
export function useRanged<Data>(
  path: string | null,
  range: Range,
  query: Record<string, string | number> = {},
): UseQueryResult<Data> {
  return useQuery({
    queryKey: ["history", path, range.span, range.end, query],
    queryFn() {
      const { from, to } = periodOf(range, serverNow());
      const ends = { from: new Date(from).toISOString(), to: new Date(to).toISOString() };
      return api.get<Data>(withQuery(path ?? "", { ...ends, ...query }));
    },
    enabled: path !== null,
    placeholderData: keepPreviousData,
    refetchInterval: range.end === null && REFETCH_MS,
    meta: { offline: range.preset !== "" },
  });
}

export function useSeries(
  site: string | null,
  range: Range,
  points: number,
  keys: string[] = [],
): UseQueryResult<Series> {
  return useRanged(site && sitePath(site, "/series"), range, { points, keys: keys.join(",") });
}
