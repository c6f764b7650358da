import {
  type Alert,
  againstNormal,
  ballastOf,
  formatKWh,
  formatMoney,
  formatPercent,
  formatPower,
  type SiteDetail,
} from "@headrace/protocol";
import type { ReactNode } from "react";
import { Stat, Stats } from "@/kit";
import { FLOW_SOURCES } from "./provenance";

function normalNote({ reading, baseline, status }: SiteDetail, isKnown: boolean): string {
  if (status === "offline") return "Not known while it is silent";
  if (reading?.derived.forgonePower) return "This stop is lost output";
  if (reading?.derived.unitsForgonePower) return "A stopped unit counts as lost output";
  if (baseline.state === "learning") return "Still learning";
  return isKnown ? "Of what it makes when healthy" : "Known while running";
}

/** A stop's alert takes over the cost of the runaway that led to it, so only one of the two counts. */
function costly(alerts: Alert[]): Alert[] {
  const hasStop = alerts.some(({ kind, lostKWh }) => kind === "stopped" && lostKWh);
  return alerts.filter(({ kind, lostKWh }) => lostKWh && !(hasStop && kind === "overspeed"));
}

function Loss({ alerts }: { alerts: Alert[] }): ReactNode {
  const total = (field: "lostKWh" | "lostSalesKWh" | "lostMoney"): number =>
    alerts.reduce((sum, alert) => sum + (alert[field] ?? (field === "lostSalesKWh" ? (alert.lostKWh ?? 0) : 0)), 0);
  const currency = alerts[0]?.currency;
  let note = alerts.length > 1 ? "To the open alerts together" : "Since it began";
  if (total("lostSalesKWh") === 0) note = "All spare power, so no sales are lost";
  else if (currency && total("lostMoney") > 0) note = `${formatMoney(total("lostMoney"), currency)} in lost sales`;
  return <Stat label="Lost so far" value={formatKWh(total("lostKWh"))} tone="warning" note={note} />;
}

/** The figures of the latest reading, which the sentence above them is made from too. `alerts` are the open ones. */
export function Figures({ site, alerts, isStale }: { site: SiteDetail; alerts: Alert[]; isStale: boolean }): ReactNode {
  const derived = site.reading?.derived;
  const { output, efficiency, flowSource } = derived ?? {};
  const share = site.status === "offline" ? undefined : againstNormal(derived, site.dropSize)?.share;
  const ballast = ballastOf(derived);
  const losses = costly(alerts);
  const efficiencyNote = flowSource && flowSource !== "meter" ? `Flow ${FLOW_SOURCES[flowSource]}` : "Water to wire";
  const isTooGood = (efficiency ?? 0) > 1;
  return (
    <Stats>
      <Stat
        label={isStale ? "Last known output" : "Output"}
        value={formatPower(output)}
        note={ballast > 0 ? `Includes ${formatPower(ballast)} to ballast` : `Rated ${formatPower(site.ratedPower)}`}
      />
      <Stat label="Against normal" value={formatPercent(share)} note={normalNote(site, share !== undefined)} />
      <Stat
        label="Efficiency"
        value={formatPercent(efficiency, 1)}
        note={flowSource === "power" ? "Needs a flow reading" : isTooGood ? "Too high to be true" : efficiencyNote}
        tone={isTooGood ? "warning" : undefined}
      />
      <Stat label="Energy today" value={formatKWh(site.energyTodayKWh)} note="Delivered since midnight" />
      {losses.length > 0 && <Loss alerts={losses} />}
    </Stats>
  );
}
