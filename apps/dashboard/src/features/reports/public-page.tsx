"use client";

import { coverageText, energyBars, hoursText, periodName } from "@headrace/analysis";
import { formatKWh, MINUTE, type PublicPage as PublicFigures } from "@headrace/protocol";
import { useSearchParams } from "next/navigation";
import { type ReactNode, Suspense } from "react";
import { ApiError, useApi } from "@/client";
import { Card, Empty, Loaded, Loading, Page, Stack, Stat, Stats } from "@/kit";
import { BarChart } from "@/kit/charts";
import { OpenPage } from "@/shell/open-page";
import { EnergyChart } from "./energy-chart";

/** The page may be left open on a screen in a village hall. */
const REFRESH_MS = 10 * MINUTE;

function Figures({ figures }: { figures: PublicFigures }): ReactNode {
  const { name, energyKWh, supplyHoursPerDay, eveningHours, coverage, days } = figures;
  const { bars } = energyBars(days.map((day) => ({ ...day, generatedKWh: day.energyKWh })));
  if (energyKWh === null) {
    return (
      <Page title={name} subtitle={periodName(figures)}>
        <Empty title="No readings in these days" />
      </Page>
    );
  }
  return (
    <Page title={name} subtitle={periodName(figures)}>
      <Card>
        <Stack>
          <p className="lede">
            This hydro plant delivered {formatKWh(energyKWh)} in the last {days.length} days.
          </p>
          <Stats>
            <Stat label="Energy delivered" value={formatKWh(energyKWh)} />
            <Stat label="Supply a day" value={hoursText(supplyHoursPerDay)} />
            <Stat label="In the evening" value={hoursText(eveningHours)} note="18:00–22:00" />
            <Stat label="Time with readings" value={coverageText(coverage)} note="The rest is not counted" />
          </Stats>
        </Stack>
      </Card>
      <Card title="Energy each day">
        <EnergyChart label="Energy each day" bars={bars} dimension="energy" />
      </Card>
      <Card title="Hours of supply each day">
        <BarChart
          label="Hours of supply each day"
          categories={bars.map(({ label }) => label)}
          series={[{ label: "Supply", values: days.map(({ supplyHours }) => supplyHours) }]}
          formatY={hoursText}
        />
      </Card>
    </Page>
  );
}

function PublicSite(): ReactNode {
  const token = useSearchParams().get("token");
  const path = token && `/api/public/${encodeURIComponent(token)}`;
  const query = useApi<PublicFigures>("public", path || null, { pollEvery: REFRESH_MS });
  if (!token || (query.error instanceof ApiError && query.error.status === 404)) {
    return (
      <Page title="This link does not work">
        <p className="soft">It may have been revoked or copied in part. Ask the plant's manager for a new one.</p>
      </Page>
    );
  }
  return <Loaded query={query}>{(figures) => <Figures figures={figures} />}</Loaded>;
}

export function PublicPage(): ReactNode {
  return (
    <OpenPage>
      <Suspense fallback={<Loading />}>
        <PublicSite />
      </Suspense>
    </OpenPage>
  );
}
