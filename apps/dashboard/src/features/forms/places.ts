import { useFleet } from "@/client";

interface Choice {
  value: string;
  label: string;
}

export interface Places {
  sites: Choice[];
  groups: string[];
  siteName(id: string): string;
}

/** The sites and groups that a form can offer, by name. */
export function usePlaces(include: (site: string) => boolean = () => true): Places {
  const fleet = useFleet().data ?? [];
  const included = fleet.filter(({ id }) => include(id));
  return {
    sites: included.map(({ id, name }) => ({ value: id, label: name })).sort((a, b) => a.label.localeCompare(b.label)),
    groups: [...new Set(included.flatMap(({ group }) => group ?? []))].sort(),
    siteName: (id) => fleet.find((site) => site.id === id)?.name ?? id,
  };
}
