import { type Balance, spell, spellPercent } from "@headrace/design-model";
import type { ReactNode } from "react";
import { Card, Empty, Notice } from "@/kit";
import { BarChart, type BarSeries, LineChart, type LineSeries } from "@/kit/charts";
import editor from "../../site-editor/editor.module.css";
import { Figures, Input } from "../figures";
import type { TabProps } from "../variants";

type Hour = Balance["hours"][number];

const clock = (hour: number): string => `${String(Math.round(hour)).padStart(2, "0")}:00`;

/** Above the line is where the load's power comes from; below it, where the surplus goes. */
export function DayChart({ balance: { hours } }: { balance: Balance }): ReactNode {
  const bars = (label: string, color: string, power: (hour: Hour) => number): BarSeries => ({
    label,
    color,
    values: hours.map(power),
  });
  const series = [
    bars("Sun", "var(--series-5)", ({ sun }) => sun),
    bars("Turbine", "var(--series-1)", ({ turbine }) => turbine),
    bars("Battery", "var(--series-3)", ({ battery }) => battery),
    bars("Pump", "var(--series-4)", ({ pump }) => -pump),
    bars("Spilled", "var(--line-strong)", ({ spilled }) => -spilled),
    bars("Unmet", "var(--critical-mark)", ({ unmet }) => unmet),
    { ...bars("Load", "var(--ink)", ({ load }) => load), look: "tick" as const },
  ];
  return (
    <BarChart
      label="Power made and used in each hour of a typical day"
      categories={hours.map(({ hour }) => clock(hour))}
      series={series.filter(({ values }) => values.some((value) => Math.abs(value ?? 0) > 1e-6))}
      yLabel="Made above the line; stored or spilled below it"
      formatY={(power) => spell(power, "power")}
      height={280}
    />
  );
}

function StoresChart({ balance: { hours } }: { balance: Balance }): ReactNode {
  const line = (label: string, color: string, field: "tankShare" | "batteryShare"): LineSeries[] => {
    const points = [hours.at(-1) as Hour, ...hours].map((hour, time) => [time, hour[field]] as const);
    return points.some(([, share]) => share > 0) ? [{ label, color, points, look: "area" }] : [];
  };
  const series = [
    ...line("Upper tank", "var(--series-1)", "tankShare"),
    ...line("Battery", "var(--series-3)", "batteryShare"),
  ];
  if (series.length === 0) return null;
  const names = series.map(({ label }) => label.toLowerCase()).join(" and ");
  return (
    <LineChart
      label={`Level of the ${names} through the day`}
      yLabel={`Level of the ${names}`}
      series={series}
      xTicks={[0, 6, 12, 18, 24]}
      yDomain={[0, 1]}
      formatX={clock}
      formatY={spellPercent}
      height={170}
    />
  );
}

export function StorageTab({ document, report, onChange }: TabProps): ReactNode {
  const { balance, batteryOption, pump } = report.storage;
  const form = { document, onChange };
  const powers = ["kW", "W", "MW"];
  return (
    <>
      {batteryOption && <Notice>{batteryOption.verdict}</Notice>}
      <Card title="Hour by hour" subtitle={balance && "A typical day, repeated until the stores settle"}>
        {balance ? (
          <>
            <DayChart balance={balance} />
            <StoresChart balance={balance} />
          </>
        ) : (
          <Empty title="There is no day to balance yet">Give a load{pump && " and a solar array"} below.</Empty>
        )}
        <div className={editor.fields}>
          <Input {...form} label="Load" path={["load", "power"]} dimension="power" units={powers} />
          <Input {...form} label="Array" path={["solar", "ratedPower"]} dimension="power" units={powers} />
          <Input {...form} label="Peak sun a day" path={["solar", "sunHours"]} dimension="duration" units={["h"]} />
          <Input
            {...form}
            label="Battery"
            path={["battery", "capacity"]}
            dimension="energy"
            units={["kWh", "Wh", "MWh"]}
          />
          {pump && (
            <Input
              {...form}
              label="Upper tank"
              path={["tanks", "upper", "volume"]}
              dimension="volume"
              units={["m3", "L"]}
            />
          )}
          {pump && (
            <Input
              {...form}
              label="Lower tank"
              path={["tanks", "lower", "volume"]}
              dimension="volume"
              units={["m3", "L"]}
            />
          )}
        </div>
      </Card>
      <Figures report={report} topic="storage" />
    </>
  );
}
