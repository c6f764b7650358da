import { type DehydratedState, dehydrate, hydrate } from "@tanstack/react-query";
import { queryClient } from "./query-client";

const STORAGE_KEY = "headrace.last-known";
const VERSION = 1;
const SAVE_EVERY_MS = 20_000;
/** Browsers allow about 5 MB an origin, at two bytes a character, and unsent hand readings need their share. */
const MOST_CHARACTERS = 1_500_000;

interface Saved {
  version: number;
  /** When the server was last heard from. */
  contact: number;
  queries: DehydratedState["queries"];
}

let isKeeping = false;

function save(contact: number): void {
  if (!isKeeping) return;
  const { queries } = dehydrate(queryClient, {
    shouldDehydrateQuery: (query) => query.meta?.offline === true && query.state.data !== undefined,
  });
  // Nothing can be shown without the session, so it goes first; then the newest, for as long as there is room.
  const rank = ({ queryKey, state }: Saved["queries"][number]): number =>
    queryKey[0] === "session" ? Number.MAX_SAFE_INTEGER : state.dataUpdatedAt;
  let room = MOST_CHARACTERS;
  const kept = queries
    .toSorted((a, b) => rank(b) - rank(a))
    .map((query) => ({ ...query, state: { ...query.state, status: "success" as const, error: null } }))
    .filter((query) => {
      const size = JSON.stringify(query).length;
      if (size > room) return false;
      room -= size;
      return true;
    });
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: VERSION, contact, queries: kept } satisfies Saved));
  } catch {
    // Storage is full or forbidden. Only the offline view is lost.
  }
}

/** Puts the last known state back into the cache, and gives the time at which it was true. */
export function restoreLastKnown(): number | undefined {
  try {
    const saved: Saved | null = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
    if (saved?.version !== VERSION) return undefined;
    const queries = saved.queries.map((query) => ({ ...query, state: { ...query.state, isInvalidated: true } }));
    hydrate(
      queryClient,
      { queries, mutations: [] },
      { defaultOptions: { queries: { gcTime: Number.POSITIVE_INFINITY } } },
    );
    return saved.contact;
  } catch {
    return undefined;
  }
}

/** Saves the queries marked `offline` now and then, and when the page is put away. Returns the way to stop. */
export function keepLastKnown(lastContact: () => number): () => void {
  isKeeping = true;
  const listening = new AbortController();
  const saveNow = (): void => save(lastContact());
  const timer = setInterval(saveNow, SAVE_EVERY_MS);
  document.addEventListener("visibilitychange", saveNow, listening);
  addEventListener("pagehide", saveNow, listening);
  // Another tab has signed out, and this one must not write the state back.
  addEventListener(
    "storage",
    ({ key, newValue }) => {
      if (key !== STORAGE_KEY || newValue !== null) return;
      isKeeping = false;
      location.reload();
    },
    listening,
  );
  return () => {
    clearInterval(timer);
    listening.abort();
  };
}

export function forgetLastKnown(): void {
  isKeeping = false;
  try {
    localStorage.removeItem(STORAGE_KEY);
  } catch {
    // Storage is forbidden, so nothing was kept.
  }
}
