import { type Alert, MINUTE } from "@headrace/protocol";
import type { UseQueryResult } from "@tanstack/react-query";
import { useApi, withQuery } from "@/client";

/** Shelving and maintenance end by the clock, of which the live link says nothing. */
const POLL_MS = MINUTE;
const HISTORY_LENGTH = 300;

export function useOpenAlerts(site: string): UseQueryResult<Alert[]> {
  return useApi("alerts", withQuery("/api/alerts", { site, show: "open" }), { offline: true, pollEvery: POLL_MS });
}

export function usePastAlerts(site: string, show: "all" | "withdrawn" = "all"): UseQueryResult<Alert[]> {
  return useApi("alerts", withQuery("/api/alerts", { site, show, limit: HISTORY_LENGTH }));
}

export const isPast = ({ state }: Alert): boolean => state === "closed" || state === "withdrawn";
