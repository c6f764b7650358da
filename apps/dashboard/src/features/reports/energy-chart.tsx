import type { EnergyBar } from "@headrace/analysis";
import { type Dimension, formatQuantity } from "@headrace/protocol";
import type { ReactNode } from "react";
import { BarChart } from "@/kit/charts";

interface EnergyChartProps {
  label: string;
  bars: EnergyBar[];
  dimension: Dimension;
}

/** What was delivered, with what was spare stacked on it. */
export function EnergyChart({ label, bars, dimension }: EnergyChartProps): ReactNode {
  const delivered = { label: "Delivered", values: bars.map((bar) => bar.delivered) };
  const spare = { label: "Spare, sent to ballast", values: bars.map((bar) => bar.spare), color: "var(--water-soft)" };
  return (
    <BarChart
      label={label}
      categories={bars.map((bar) => bar.label)}
      series={spare.values.some(Boolean) ? [delivered, spare] : [delivered]}
      formatY={(value) => formatQuantity(value, dimension)}
    />
  );
}
