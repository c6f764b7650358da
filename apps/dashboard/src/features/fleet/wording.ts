import {
  type FleetSite,
  type InstrumentTrouble,
  leadingTrouble,
  msg,
  type Scheme,
  type SiteStatus,
  type TurbineType,
  t,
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
  critical: { label: msg("Critical"), tone: "critical", icon: OctagonAlert },
  offline: { label: msg("No data"), tone: "warning", icon: WifiOff },
  warning: { label: msg("Warning"), tone: "warning", icon: TriangleAlert },
  stopped: { label: msg("Stopped"), tone: "neutral", icon: CirclePause },
  waiting: { label: msg("Not connected"), tone: "neutral", icon: Hourglass },
  connected: { label: msg("Connected"), tone: "neutral", icon: Radio },
  running: { label: msg("Running"), tone: "info", icon: Waves },
  archived: { label: msg("Archived"), tone: "neutral", icon: Archive },
};

const TROUBLE_LABELS: Record<InstrumentTrouble["kind"], string> = {
  silent: msg("Instrument silent"),
  none: msg("No instruments"),
  implausible: msg("Readings do not fit"),
};

/** Trouble with the instruments is named, unless an alert says more. An agent that is online has not lost its link. */
export function statusWith(
  status: SiteStatus,
  trouble: InstrumentTrouble["kind"] | undefined,
): (typeof STATUSES)[SiteStatus] {
  const plain = STATUSES[status];
  if (!trouble) return { ...plain, label: t(plain.label) };
  return { ...plain, label: t(TROUBLE_LABELS[trouble]), icon: trouble === "implausible" ? plain.icon : Unplug };
}

export const statusOf = (site: FleetSite): (typeof STATUSES)[SiteStatus] =>
  statusWith(site.status, leadingTrouble(site)?.kind);

export const SCHEME_NAMES: Record<Scheme, string> = {
  "run-of-river": msg("Run of river"),
  storage: msg("Storage"),
  overflow: msg("Overflow"),
  inline: msg("In-pipe"),
  "closed-loop": msg("Closed loop"),
  "pumped-storage": msg("Pumped storage"),
};

export const TURBINE_NAMES: Record<TurbineType, string> = {
  pelton: msg("Pelton"),
  turgo: msg("Turgo"),
  crossflow: msg("Crossflow"),
  francis: msg("Francis"),
  kaplan: msg("Kaplan"),
  propeller: msg("Propeller"),
  screw: msg("Archimedes screw"),
  waterwheel: msg("Waterwheel"),
  pump: msg("Pump as turbine"),
};
