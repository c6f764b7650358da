import { useSearchParams } from "next/navigation";

/** Changes the query string without loading the page. Null removes a name; `push` lets Back undo the change. */
export function setParams(changes: Record<string, string | null>, { push = false } = {}): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
  }
  if (push) history.pushState(null, "", url);
  else history.replaceState(null, "", url);
}

/** State kept in the query string, so that a link or a reload shows the same view. The fallback is left out of it. */
export function useParam(name: string, fallback = ""): [string, (value: string) => void] {
  const value = useSearchParams().get(name) ?? fallback;
  return [value, (next) => setParams({ [name]: next === fallback ? null : next })];
}

export const siteHref = (site: string, tab?: string): string =>
  `/site?id=${encodeURIComponent(site)}${tab ? `&tab=${tab}` : ""}`;
