import type { EnergyBar } from "@headrace/analysis";
import { type Dimension, formatQuantity, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { BarChart } from "@/kit/charts";

interface EnergyChartProps {
  label: string;
  bars: EnergyBar[];
  dimension: Dimension;
}

/** What was delivered, with what was spare stacked on it. */
export function EnergyChart({ label, bars, dimension }: EnergyChartProps): ReactNode {
  const deliveredIf = (isPartial: boolean) => bars.map((bar) => (bar.isPartial === isPartial ? bar.delivered : null));
  const others = [
    { label: t("Delivered, some data missing"), values: deliveredIf(true), color: "var(--series-2)" },
    { label: t("Spare, sent to ballast"), values: bars.map((bar) => bar.spare), color: "var(--water-soft)" },
  ];
  return (
    <BarChart
      label={label}
      categories={bars.map((bar) => bar.label)}
      series={[
        { label: t("Delivered"), values: deliveredIf(false) },
        ...others.filter(({ values }) => values.some(Boolean)),
      ]}
      formatY={(value) => formatQuantity(value, dimension)}
    />
  );
}
