import {
  type FleetSite,
  type InstrumentTrouble,
  leadingTrouble,
  type Scheme,
  type SiteStatus,
  type TurbineType,
} from "@headrace/protocol";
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
export function statusWith(
  status: SiteStatus,
  trouble: InstrumentTrouble["kind"] | undefined,
): (typeof STATUSES)[SiteStatus] {
  const plain = STATUSES[status];
  if (!trouble) return plain;
  return { ...plain, label: TROUBLE_LABELS[trouble], icon: trouble === "implausible" ? plain.icon : Unplug };
}

export const statusOf = (site: FleetSite): (typeof STATUSES)[SiteStatus] =>
  statusWith(site.status, leadingTrouble(site)?.kind);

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
