import type { FleetSite, InstrumentTrouble, Scheme, SiteStatus, TurbineType } from "@headrace/protocol";
import {
  Archive,
  CirclePause,
  Hourglass,
  type LucideIcon,
  OctagonAlert,
  Radio,
  TriangleAlert,
  Unplug,
  Waves,
  WifiOff,
} from "lucide-react";
import type { Tone } from "@/kit";
import { leadingTrouble } from "./figures";

/** Worst first. Running is the normal state, so it has no colour of its own. */
export const STATUSES: Record<SiteStatus, { label: string; tone: Tone; icon: LucideIcon }> = {
  critical: { label: "Critical", tone: "critical", icon: OctagonAlert },
  offline: { label: "No data", tone: "warning", icon: WifiOff },
  warning: { label: "Warning", tone: "warning", icon: TriangleAlert },
  stopped: { label: "Stopped", tone: "neutral", icon: CirclePause },
  waiting: { label: "Not connected", tone: "neutral", icon: Hourglass },
  connected: { label: "Connected", tone: "neutral", icon: Radio },
  running: { label: "Running", tone: "info", icon: Waves },
  archived: { label: "Archived", tone: "neutral", icon: Archive },
};

const TROUBLE_LABELS: Record<InstrumentTrouble["kind"], string> = {
  silent: "Instrument silent",
  none: "No instruments",
  implausible: "Readings do not fit",
};

/** Trouble with the instruments is named, unless an alert says more. An agent that is online has not lost its link. */
export function statusOf(site: FleetSite): (typeof STATUSES)[SiteStatus] {
  const trouble = leadingTrouble(site);
  const status = STATUSES[site.status];
  if (!trouble) return status;
  return {
    ...status,
    label: TROUBLE_LABELS[trouble.kind],
    icon: trouble.kind === "implausible" ? status.icon : Unplug,
  };
}

export const SCHEME_NAMES: Record<Scheme, string> = {
  "run-of-river": "Run of river",
  storage: "Storage",
  overflow: "Overflow",
  inline: "In-pipe",
  "closed-loop": "Closed loop",
  "pumped-storage": "Pumped storage",
};

export const TURBINE_NAMES: Record<TurbineType, string> = {
  pelton: "Pelton",
  turgo: "Turgo",
  crossflow: "Crossflow",
  francis: "Francis",
  kaplan: "Kaplan",
  propeller: "Propeller",
  screw: "Archimedes screw",
  waterwheel: "Waterwheel",
  pump: "Pump as turbine",
};
