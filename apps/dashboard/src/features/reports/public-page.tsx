"use client";

import { coverageText, energyBars, hoursText, periodName } from "@headrace/analysis";
import { formatKWh, localDigits, MINUTE, type PublicPage as PublicFigures, t } from "@headrace/protocol";
import { useSearchParams } from "next/navigation";
import { type ReactNode, Suspense, useEffect } from "react";
import { ApiError, useApi } from "@/client";
import { Card, Empty, Loaded, Loading, Page, Stack, Stat, Stats } from "@/kit";
import { BarChart } from "@/kit/charts";
import { showLanguage } from "@/language/store";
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
        <Empty title={t("No readings in these days")} />
      </Page>
    );
  }
  return (
    <Page title={name} subtitle={periodName(figures)}>
      <Card>
        <Stack>
          <p className="lede">
            {t("This hydro plant delivered {energy} in the last {days} days.", {
              energy: formatKWh(energyKWh),
              days: days.length,
            })}
          </p>
          <Stats>
            <Stat label={t("Energy delivered")} value={formatKWh(energyKWh)} />
            <Stat label={t("Supply a day")} value={hoursText(supplyHoursPerDay)} />
            <Stat label={t("In the evening")} value={hoursText(eveningHours)} note={localDigits("18:00–22:00")} />
            <Stat label={t("Time with readings")} value={coverageText(coverage)} note={t("The rest is not counted")} />
          </Stats>
        </Stack>
      </Card>
      <Card title={t("Energy each day")}>
        <EnergyChart label={t("Energy each day")} bars={bars} dimension="energy" />
      </Card>
      <Card title={t("Hours of supply each day")}>
        <BarChart
          label={t("Hours of supply each day")}
          categories={bars.map(({ label }) => label)}
          series={[{ label: t("Supply"), values: days.map(({ supplyHours }) => supplyHours) }]}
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
  const language = query.data?.language;
  useEffect(() => {
    if (language) void showLanguage(language);
  }, [language]);
  if (!token || (query.error instanceof ApiError && query.error.status === 404)) {
    return (
      <Page title={t("This link does not work")}>
        <p className="soft">
          {t("It may have been revoked or copied in part. Ask the plant's manager for a new one.")}
        </p>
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
