import {
  formatKWh,
  formatPercent,
  type SiteDetail,
  type Waterfall as Steps,
  t,
  type WaterfallStep,
} from "@headrace/protocol";
import type { ReactNode } from "react";
import { sitePath } from "@/client";
import { Card, Empty, Grid, Loaded } from "@/kit";
import { Waterfall } from "@/kit/charts";
import { rich } from "@/language/rich";
import type { Range } from "../history/range";
import { RangeBar } from "../history/range-bar";
import { useRanged } from "../history/use-series";
import { Baseline } from "./baseline";
import { OperatingPoints } from "./operating-points";

function WhereItWent({ steps, coverage }: Steps): ReactNode {
  const [water, delivered] = [steps[0]?.kWh, steps.at(-1)?.kWh ?? 0];
  if (!water)
    return <Empty title={t("No energy in this range")}>{t("The plant did not run, or no readings were kept.")}</Empty>;
  const bar = ({ label, group, kWh }: WaterfallStep) =>
    group === "total"
      ? ({ label, kind: "total", value: kWh } as const)
      : ({ label, kind: "loss", value: -kWh, trouble: group === "fault" } as const);
  return (
    <>
      <p>
        {rich("Of {water} in the water, <b>{delivered}</b> reached the load.", {
          water: formatKWh(water),
          delivered: formatKWh(delivered),
          b: (words) => <b>{words}</b>,
        })}{" "}
        <span className="faint">{t("Readings cover {share} of the range.", { share: formatPercent(coverage) })}</span>
      </p>
      <Waterfall label={t("Where the power went")} steps={steps.map(bar)} format={formatKWh} />
    </>
  );
}

export function Performance({ site, range }: { site: SiteDetail; range: Range }): ReactNode {
  const waterfall = useRanged<Steps>(sitePath(site.id, "/waterfall"), range);
  return (
    <>
      <RangeBar range={range} timezone={site.timezone} />
      <Grid min={440}>
        <Card title={t("Where the power went")} subtitle={t("From the water to the wire")}>
          <Loaded query={waterfall} height={340}>
            {(steps) => <WhereItWent {...steps} />}
          </Loaded>
        </Card>
        <OperatingPoints site={site} range={range} />
      </Grid>
      <Baseline site={site} range={range} />
    </>
  );
}
