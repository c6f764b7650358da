import type { LiveChange } from "@headrace/protocol";
import type { Query } from "@tanstack/react-query";
import { queryClient } from "./query-client";

/** However often the server reports a change, a query is fetched no more often than this. Charts cost the most. */
const SPACING_MS: Record<string, number> = { history: 30_000, fleet: 5000, site: 2000 };
const DEFAULT_SPACING_MS = 1000;
const POLL_EVERY_MS = 30_000;

const TOPICS: Partial<Record<LiveChange, string[]>> = {
  site: ["site", "fleet", "revisions"],
  history: ["site", "history"],
};
const SITE_IN_PATH = /(?:\/sites\/|[?&]site=)([\w-]+)/;

const resting = new Map<string, { isOwed: boolean }>();

/** Fetches at once, and then at most once more when the spacing has passed. */
function refreshSpaced(query: Query): void {
  const { queryKey, queryHash } = query;
  const earlier = resting.get(queryHash);
  if (earlier) {
    earlier.isOwed = true;
    return;
  }
  const rest = { isOwed: false };
  resting.set(queryHash, rest);
  void queryClient.invalidateQueries({ queryKey, exact: true });
  setTimeout(() => {
    resting.delete(queryHash);
    if (rest.isOwed) refreshSpaced(query);
  }, SPACING_MS[String(queryKey[0])] ?? DEFAULT_SPACING_MS);
}

/** A query that names no site, such as the list of all alerts, concerns every site. */
function concerns({ queryKey: [topic, subject] }: Query, site: string): boolean {
  const named = topic === "site" ? subject : SITE_IN_PATH.exec(String(subject))?.[1];
  return named === undefined || named === site;
}

/** Every browser hears of every site's changes, and fetches only what it holds about that site. */
export function refreshChanged(site: string, what: LiveChange): void {
  for (const topic of TOPICS[what] ?? [what]) {
    const held = queryClient.getQueryCache().findAll({ queryKey: [topic] });
    for (const query of held) if (concerns(query, site)) refreshSpaced(query);
  }
}

let polledAt = 0;

/** Stands in for the live link where no WebSocket gets through. */
export function poll(): void {
  if (Date.now() - polledAt < POLL_EVERY_MS) return;
  polledAt = Date.now();
  void queryClient.invalidateQueries();
}
