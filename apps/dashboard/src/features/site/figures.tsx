import {
  type Alert,
  againstNormal,
  ballastOf,
  formatKWh,
  formatMoney,
  formatPercent,
  formatPower,
  type SiteDetail,
  t,
} from "@headrace/protocol";
import type { ReactNode } from "react";
import { Stat, Stats } from "@/kit";
import { FLOW_SOURCES } from "./provenance";

function normalNote({ reading, baseline, status }: SiteDetail, isKnown: boolean): string {
  if (status === "offline") return t("Not known while it is silent");
  if (reading?.derived.forgonePower) return t("This stop is lost output");
  if (reading?.derived.unitsForgonePower) return t("A stopped unit counts as lost output");
  if (baseline.state === "learning") return t("Still learning");
  return isKnown ? t("Of what it makes when healthy") : t("Known while running");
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
  let note = alerts.length > 1 ? t("To the open alerts together") : t("Since it began");
  if (total("lostSalesKWh") === 0) note = t("All spare power, so no sales are lost");
  else if (currency && total("lostMoney") > 0)
    note = t("{money} in lost sales", { money: formatMoney(total("lostMoney"), currency) });
  return <Stat label={t("Lost so far")} value={formatKWh(total("lostKWh"))} tone="warning" note={note} />;
}

/** The figures of the latest reading, which the sentence above them is made from too. `alerts` are the open ones. */
export function Figures({ site, alerts, isStale }: { site: SiteDetail; alerts: Alert[]; isStale: boolean }): ReactNode {
  const derived = site.reading?.derived;
  const { output, efficiency, flowSource } = derived ?? {};
  const share = site.status === "offline" ? undefined : againstNormal(derived, site.dropSize)?.share;
  const ballast = ballastOf(derived);
  const losses = costly(alerts);
  const efficiencyNote =
    flowSource && flowSource !== "meter"
      ? t("Flow: {source}", { source: t(FLOW_SOURCES[flowSource]) })
      : t("Water to wire");
  const lacksFlow = flowSource === "power" || (flowSource === "opening" && efficiency === undefined);
  const isTooGood = (efficiency ?? 0) > 1;
  return (
    <Stats>
      <Stat
        label={isStale ? t("Last known output") : t("Output")}
        value={formatPower(output)}
        note={
          ballast > 0
            ? t("Includes {power} to ballast", { power: formatPower(ballast) })
            : t("Rated {power}", { power: formatPower(site.ratedPower) })
        }
      />
      <Stat label={t("Against normal")} value={formatPercent(share)} note={normalNote(site, share !== undefined)} />
      <Stat
        label={t("Efficiency")}
        value={formatPercent(efficiency, 1)}
        note={lacksFlow ? t("Needs a flow reading") : isTooGood ? t("Too high to be true") : efficiencyNote}
        tone={isTooGood ? "warning" : undefined}
      />
      <Stat label={t("Energy today")} value={formatKWh(site.energyTodayKWh)} note={t("Delivered since midnight")} />
      {losses.length > 0 && <Loss alerts={losses} />}
    </Stats>
  );
}
