import { loadSite, preparePlant } from "@headrace/design-model";
import { displayUnit, formatNumber, formatPercent, type Series, type SiteDetail, t } from "@headrace/protocol";
import { ChartScatter } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Card, Empty, Loaded } from "@/kit";
import { LineChart, type Point } from "@/kit/charts";
import type { Range } from "../history/range";
import { useSeries } from "../history/use-series";
import { FLOW_SOURCES } from "./provenance";

const POINTS = 400;
/** Where flow varied by more than this share within a row, as in a start or a stop, its means are no operating point. */
const MOST_SPREAD = 0.35;

function steadyPoints({ series: { flow, efficiency } }: Series): [flow: number, efficiency: number][] {
  return (flow?.mean ?? []).flatMap((mean, row) => {
    const height = efficiency?.mean[row];
    if (!mean || typeof height !== "number") return [];
    const spread = (flow?.max?.[row] ?? mean) - (flow?.min?.[row] ?? mean);
    return spread <= MOST_SPREAD * mean ? [[mean, height]] : [];
  });
}

export function OperatingPoints({ site, range }: { site: SiteDetail; range: Range }): ReactNode {
  const series = useSeries(site.id, range, POINTS, ["flow", "efficiency"]);
  const plant = useMemo(() => preparePlant(loadSite(site.document)), [site.document]);
  const curve = useMemo(() => plant.efficiencyCurve(), [plant]);
  const { unit, factor } = displayUnit(plant.designFlow, "flow");
  const { state, flow, efficiency, flowSource } = site.reading?.derived ?? {};

  function chart(stored: Series): ReactNode {
    const measured = steadyPoints(stored).map(([across, up]): Point => [across / factor, up]);
    if (measured.length === 0) {
      return (
        <Empty icon={ChartScatter} title={t("No efficiency in this range")}>
          {t("It is known only in steady running, and needs a flow meter, a nozzle size or a tank's drawdown.")}
        </Empty>
      );
    }
    const design = curve.map((point): Point => [point.flow / factor, point.efficiency]);
    return (
      <LineChart
        label={t("Measured efficiency against flow, over the design's curve")}
        series={[
          { label: t("Design"), points: design, look: "dashed", color: "var(--series-2)" },
          { label: t("Measured"), points: measured, look: "dots", color: "var(--series-1)" },
        ]}
        marks={
          state === "running" && flow && efficiency ? [{ x: flow / factor, y: efficiency, label: t("Latest") }] : []
        }
        xDomain={[
          0,
          1.08 * Math.max(plant.designFlow / factor, (flow ?? 0) / factor, ...measured.map(([across]) => across)),
        ]}
        xLabel={
          flowSource
            ? t("Flow in {unit}, {source}", { unit, source: t(FLOW_SOURCES[flowSource]) })
            : t("Flow in {unit}", { unit })
        }
        formatX={formatNumber}
        formatY={(value) => formatPercent(value, 1)}
        height={320}
      />
    );
  }

  return (
    <Card title={t("Operating points")} subtitle={t("Water-to-wire efficiency, over the curve of the present design")}>
      <Loaded query={series} height={340}>
        {chart}
      </Loaded>
    </Card>
  );
}
