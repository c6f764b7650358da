import { countDays, type Table as ReportTable, stepFor } from "@headrace/analysis";
import {
  formatKWh,
  formatPercent,
  MOST_SITES_COMPARED,
  msg,
  type Report,
  type ReportHeadline,
  type SiteComparison,
  t,
} from "@headrace/protocol";
import type { ReactNode } from "react";
import { useApi, useParam, withQuery } from "@/client";
import { Card, Empty, Loaded, SelectField, useWidth } from "@/kit";
import { LineChart } from "@/kit/charts";
import { wordedOptions } from "@/language/options";
import styles from "./reports.module.css";
import { SiteTable } from "./site-table";

const percent = (ratio: number): string => formatPercent(ratio, 1);

const MEASURES = [
  { value: "againstNormal", label: msg("Against normal"), format: percent },
  { value: "energyKWh", label: msg("Energy delivered"), format: formatKWh },
  { value: "capacityFactor", label: msg("Capacity factor"), format: percent },
  { value: "availability", label: msg("Availability"), format: percent },
  { value: "performanceRatio", label: msg("Performance ratio"), format: percent },
  { value: "efficiency", label: msg("Water-to-wire efficiency"), format: percent },
] as const satisfies { value: keyof ReportHeadline; label: string; format: (value: number) => string }[];

/** As for a rank: with less of a step known, its figure would say more about the link than about the plant. */
const LEAST_COVERAGE = 0.5;
const TICK_WIDTH = 90;
/** Stands in the address for a choice of no site, since an empty one means the usual two. */
const NONE = ",";

function Chart({ comparison, measure }: { comparison: SiteComparison; measure: (typeof MEASURES)[number] }): ReactNode {
  const [ref, width] = useWidth();
  const { sites } = comparison;
  const steps = sites[0]?.steps ?? [];
  const { label: nameOf } = stepFor(countDays({ from: steps[0]?.from ?? "", to: steps.at(-1)?.to ?? "" }));
  const isNameShared = (name: string): boolean => sites.filter((site) => site.name === name).length > 1;
  const series = sites.map(({ id, name, steps }) => ({
    label: isNameShared(name) ? `${name} (${id})` : name,
    look: steps.length === 1 ? ("dots" as const) : undefined,
    points: steps.map((step, index) => [index, step.coverage < LEAST_COVERAGE ? null : step[measure.value]] as const),
  }));
  const every = Math.ceil(steps.length / Math.max(2, width / TICK_WIDTH - 1));
  const isKnown = series.some(({ points }) => points.some(([, value]) => value !== null));
  return (
    <div ref={ref}>
      {isKnown ? (
        <LineChart
          label={t("Sites compared")}
          series={series}
          height={280}
          xDomain={[-0.3, steps.length - 0.7]}
          xTicks={steps.map((_, index) => index).filter((index) => index % every === 0)}
          formatX={(index) => nameOf(steps[index]?.from ?? "")}
          formatY={measure.format}
        />
      ) : (
        <Empty title={t("This figure is not known for these sites")} />
      )}
    </div>
  );
}

/** The sites best first, and a chart of those that are ticked: at first the best and the worst. */
export function Ranking({ report, table }: { report: Report; table: ReportTable }): ReactNode {
  const { from, to, sites } = report;
  const ranked = sites.filter(({ rank }) => rank !== null);
  const usual = ranked.length > 1 ? [ranked[0], ranked.at(-1)] : sites.slice(0, 2);
  const [named, setNamed] = useParam("compare", usual.map((site) => site?.id).join());
  const [measured, setMeasured] = useParam("measure", MEASURES[0].value);
  const measure = MEASURES.find(({ value }) => value === measured) ?? MEASURES[0];
  const chosen = [...new Set(named.split(","))]
    .filter((id) => sites.some((site) => site.id === id))
    .slice(0, MOST_SITES_COMPARED);
  const path = chosen.length > 0 ? withQuery("/api/report/comparison", { sites: chosen.join(), from, to }) : null;
  const comparison = useApi<SiteComparison>("report", path, { keepPrevious: true });

  const tick = (id: string, name: string): ReactNode => (
    <input
      type="checkbox"
      className="no-print"
      aria-label={t("Compare {name}", { name })}
      checked={chosen.includes(id)}
      disabled={!chosen.includes(id) && chosen.length >= MOST_SITES_COMPARED}
      onChange={({ target }) =>
        setNamed((target.checked ? [...chosen, id] : chosen.filter((one) => one !== id)).join() || NONE)
      }
    />
  );
  const picker = (
    <SelectField
      label={t("Figure to compare")}
      hideLabel
      options={wordedOptions(MEASURES)}
      value={measure.value}
      onValue={setMeasured}
    />
  );
  return (
    <>
      <SiteTable table={table} period={report} beforeName={tick} />
      <Card
        title={t("Sites compared")}
        subtitle={t("Tick up to {count} sites in the table above", { count: MOST_SITES_COMPARED })}
        actions={picker}
      >
        {path === null ? (
          <Empty title={t("No site is ticked")} />
        ) : (
          <div className={styles.report} aria-busy={comparison.isPlaceholderData}>
            <Loaded query={comparison} height={280}>
              {(data) => <Chart comparison={data} measure={measure} />}
            </Loaded>
          </div>
        )}
      </Card>
    </>
  );
}
