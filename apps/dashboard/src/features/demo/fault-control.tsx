import { CAUSE_LABELS, type DemoState, msg, t } from "@headrace/protocol";
import { FlaskConical, Wrench } from "lucide-react";
import type { ReactNode } from "react";
import { api, useAction, useApi, useCan } from "@/client";
import { useHealth } from "@/client/health";
import { Button, ErrorNotice, SelectField } from "@/kit";
import styles from "./fault-control.module.css";

/** One plant develops its fault by itself, while its page may be open. */
const POLL_EVERY_MS = 10_000;

const FAULT_NAMES: Record<string, string> = {
  ...CAUSE_LABELS,
  runaway: msg("Runaway"),
  stop: msg("Unplanned stop"),
  "low-water": msg("Low water"),
  "sensor-frozen": msg("Frozen sensor"),
  "sensor-dead": msg("Dead sensor"),
};

/** In the demo, gives the simulated plant a fault or mends it. The analysis is told nothing, and must find it. */
export function FaultControl({ site }: { site: string }): ReactNode {
  const isDemo = useHealth()?.demo === true;
  const isAllowed = useCan()("admin");
  const demo = useApi<DemoState>("demo", isDemo && isAllowed ? "/api/demo" : null, { pollEvery: POLL_EVERY_MS });
  const plant = demo.data?.sites.find(({ id }) => id === site);
  const change = useAction((fault: string | null) => api.put(`/api/demo/sites/${site}/fault`, { fault }), "demo");
  if (!plant) return null;
  const faults = plant.faults.map((value) => ({ value, label: t(FAULT_NAMES[value] ?? value) }));
  const active = change.isPending ? change.variables : plant.active;
  return (
    <aside className={`${styles.control} no-print`} aria-label={t("Demo")}>
      <FlaskConical size={16} />
      <p>{t("This plant is simulated. Give it a fault, and see how soon it is found.")}</p>
      <SelectField
        label={t("Simulated fault")}
        hideLabel
        options={[{ value: "", label: t("No fault") }, ...faults]}
        value={active ?? ""}
        onValue={(fault) => change.mutate(fault || null)}
      />
      <Button icon={Wrench} disabled={!active} onClick={() => change.mutate(null)}>
        {t("Fix the fault")}
      </Button>
      <ErrorNotice error={change.error} />
    </aside>
  );
}
