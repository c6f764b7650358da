import { FLEET_FILTERS, FLEET_ORDERS, type FleetListQuery, LONGEST_FLEET_SEARCH } from "@headrace/protocol";
import { useSearchParams } from "next/navigation";

/** What the address asks of the list. Defaults are left out, and so is whatever makes no sense. */
export function useListQuery(): Partial<FleetListQuery> {
  const params = useSearchParams();
  const text = (name: string): string | undefined => params.get(name)?.slice(0, LONGEST_FLEET_SEARCH) || undefined;
  const page = Number(params.get("page"));
  return {
    q: text("q"),
    show: FLEET_FILTERS.find((show) => show === text("show")),
    group: text("group"),
    sort: FLEET_ORDERS.find((sort) => sort === text("sort")),
    reverse: text("reverse") === "true" || undefined,
    page: Number.isSafeInteger(page) && page > 1 ? page : undefined,
  };
}
