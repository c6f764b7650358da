import { HOUR, t, type UpkeepBalance } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useApi, useCan, withQuery } from "@/client";
import { Card, Link } from "@/kit";

/** For managers: whether the value of the energy covers the upkeep. It shows nothing where no site gives a price or its households. */
export function UpkeepBalanceCard(): ReactNode {
  const path = useCan()("site:manage") ? "/api/report/upkeep-balance" : null;
  const { data } = useApi<UpkeepBalance>("report", path, { offline: true, pollEvery: HOUR });
  if (!data?.summary.length) return null;
  const report = <Link href={withQuery("/reports", { from: data.from, to: data.to })}>{t("See the report")}</Link>;
  return (
    <Card title={t("The last 30 days")} actions={report}>
      <p className="soft">{data.summary.join(" ")}</p>
    </Card>
  );
}
