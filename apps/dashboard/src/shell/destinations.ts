import { msg, type Permission } from "@headrace/protocol";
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
      { href: "/", label: msg("Fleet"), icon: LayoutGrid, needs: "signed-in", short: msg("Fleet") },
      { href: "/alerts", label: msg("Alerts"), icon: Bell, needs: "signed-in", short: msg("Alerts") },
      { href: "/upkeep", label: msg("Upkeep"), icon: ListChecks, needs: "signed-in", short: msg("menu|Upkeep") },
      { href: "/reports", label: msg("Reports"), icon: ChartColumn, needs: "signed-in", short: msg("Reports") },
      { href: "/studio", label: msg("Design studio"), icon: DraftingCompass, needs: "signed-in" },
    ],
  },
  {
    heading: msg("Add data"),
    destinations: [
      {
        href: "/hand-reading",
        label: msg("Hand reading"),
        icon: PencilLine,
        needs: "readings:write",
        short: msg("menu|Reading"),
      },
      { href: "/import", label: msg("Import a log"), icon: FileUp, needs: "site:manage" },
    ],
  },
  {
    heading: msg("Manage"),
    destinations: [
      { href: "/many-sites", label: msg("Many sites"), icon: Table2, needs: "site:manage" },
      { href: "/people", label: msg("People"), icon: Users, needs: "people:manage" },
      { href: "/notifications", label: msg("Notifications"), icon: Send, needs: "site:manage" },
      { href: "/audit", label: msg("Audit log"), icon: ScrollText, needs: "site:manage" },
    ],
  },
];

/** The destination that a path lies under: a site's pages belong to the fleet. */
export function destinationOf(pathname: string): string {
  const first = `/${pathname.split("/")[1] ?? ""}`;
  return first === "/site" ? "/" : first;
}
