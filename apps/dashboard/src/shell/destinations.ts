import type { Permission } from "@headrace/protocol";
import {
  Bell,
  ChartColumn,
  DraftingCompass,
  FileUp,
  LayoutGrid,
  ListChecks,
  type LucideIcon,
  PencilLine,
  ScrollText,
  Send,
  Table2,
  Users,
} from "lucide-react";

export interface Destination {
  href: string;
  label: string;
  icon: LucideIcon;
  /** Needed at any one site. */
  needs: Permission;
  /** Its name in a phone's bottom bar. Those with none are under More. */
  short?: string;
}

export const SECTIONS: { heading?: string; destinations: Destination[] }[] = [
  {
    destinations: [
      { href: "/", label: "Fleet", icon: LayoutGrid, needs: "signed-in", short: "Fleet" },
      { href: "/alerts", label: "Alerts", icon: Bell, needs: "signed-in", short: "Alerts" },
      { href: "/upkeep", label: "Upkeep", icon: ListChecks, needs: "signed-in", short: "Upkeep" },
      { href: "/reports", label: "Reports", icon: ChartColumn, needs: "signed-in", short: "Reports" },
      { href: "/studio", label: "Design studio", icon: DraftingCompass, needs: "signed-in" },
    ],
  },
  {
    heading: "Add data",
    destinations: [
      { href: "/hand-reading", label: "Hand reading", icon: PencilLine, needs: "readings:write", short: "Reading" },
      { href: "/import", label: "Import a log", icon: FileUp, needs: "site:manage" },
    ],
  },
  {
    heading: "Manage",
    destinations: [
      { href: "/many-sites", label: "Many sites", icon: Table2, needs: "site:manage" },
      { href: "/people", label: "People", icon: Users, needs: "people:manage" },
      { href: "/notifications", label: "Notifications", icon: Send, needs: "site:manage" },
      { href: "/audit", label: "Audit log", icon: ScrollText, needs: "site:manage" },
    ],
  },
];

/** The destination that a path lies under: a site's pages belong to the fleet. */
export function destinationOf(pathname: string): string {
  const first = `/${pathname.split("/")[1] ?? ""}`;
  return first === "/site" ? "/" : first;
}
