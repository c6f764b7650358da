import type { FleetListChange, LiveMessage, LiveReading } from "@headrace/protocol";
import type { QueryKey } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useSyncExternalStore } from "react";
import { isUnreachable } from "./api";
import { poll, refreshChanged } from "./changes";
import { serverNow, useNow } from "./clock";
import { type LinkState, LiveLink } from "./live-link";
import { refresh } from "./queries";
import { queryClient } from "./query-client";
import { sessionQuery } from "./session";
import { applyPatches, applyReading } from "./sites";

/** A page fetches and subscribes at once. What changed between the two is picked up after the page has settled. */
const SETTLE_MS = 15_000;

let state: LinkState = "connecting";
let contact = 0;
let hasMissed = false;
const stateListeners = new Set<() => void>();
const listListeners = new Set<(change: FleetListChange) => void>();
const readingListeners = new Set<(site: string, reading: LiveReading) => void>();

function onSubscribed(key: QueryKey): void {
  const query = queryClient.getQueryState(key);
  const isFresh = query?.fetchStatus === "fetching" || Date.now() - (query?.dataUpdatedAt ?? 0) < 2000;
  setTimeout(() => void refresh(key), isFresh ? SETTLE_MS : 0);
}

function onMessage(message: LiveMessage): void {
  contact = serverNow();
  if (message.type === "fleet") applyPatches(message.sites);
  else if (message.type === "changed") refreshChanged(message.site, message.what);
  else if (message.type === "subscribed") onSubscribed(["site", message.site]);
  else if (message.type === "list") for (const listener of listListeners) listener(message);
  else if (message.type === "reading") {
    applyReading(message.site, message.reading);
    for (const listener of readingListeners) listener(message.site, message.reading);
  }
}

function onState(next: LinkState): void {
  if (next === "live" || next === "polling") contact = serverNow();
  if (next === "polling") poll();
  // Everything on screen is fetched again, which fills the gap in the charts.
  if (next === "live" && hasMissed) void refresh([]);
  hasMissed = next !== "live";
  state = next;
  for (const listener of stateListeners) listener();
}

/** Asking for the session also finds out whether the socket was closed because the session has ended. */
function probe(): Promise<boolean> {
  return queryClient.fetchQuery({ ...sessionQuery, staleTime: 0, retry: false }).then(
    () => true,
    (error) => !isUnreachable(error),
  );
}

export const liveLink = new LiveLink({ onMessage, onState, probe });

/** When the server was last heard from, in this visit or an earlier one. */
export const lastContact = (): number => contact;

export function rememberContact(time: number): void {
  contact = Math.max(contact, time);
}

function watchState(listener: () => void): () => void {
  stateListeners.add(listener);
  return () => stateListeners.delete(listener);
}

const readState = (): LinkState => state;

export const useLinkState = (): LinkState => useSyncExternalStore(watchState, readState, readState);

/** The time that the screen is true of: the present, or the last contact while the server is out of reach. */
export function useAsOf(every?: number): { now: number; isOffline: boolean } {
  const isOffline = useLinkState() === "offline";
  const now = useNow(every);
  return { now: isOffline && contact > 0 ? contact : now, isOffline };
}

export function onListChange(listener: (change: FleetListChange) => void): () => void {
  listListeners.add(listener);
  return () => listListeners.delete(listener);
}

/** Keeps `useSite` up to date. It also tells a metered agent that someone is watching. */
export function useLiveSite(site: string, onReading?: (reading: LiveReading) => void): void {
  const listen = useEffectEvent((from: string, reading: LiveReading) => {
    if (from === site) onReading?.(reading);
  });
  useEffect(() => {
    if (site === "") return;
    const listener = (from: string, reading: LiveReading): void => listen(from, reading);
    const unsubscribe = liveLink.subscribe(site);
    readingListeners.add(listener);
    return () => {
      unsubscribe();
      readingListeners.delete(listener);
    };
  }, [site]);
}
