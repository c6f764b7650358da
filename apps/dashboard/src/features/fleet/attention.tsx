import { type FleetSite, formatKWh, formatMoment, leadingTrouble, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { siteHref } from "@/client";
import { Badge, Link } from "@/kit";
import styles from "./fleet.module.css";
import { statusOf } from "./wording";

/** The sites that need someone, ranked by what they are losing. */
export function Attention({ sites, now }: { sites: FleetSite[]; now: number }): ReactNode {
  if (sites.length === 0) return null;
  return (
    <ol className={styles.attention} aria-label={t("Needing attention")}>
      {sites.map((site) => {
        const { id, name, topAlert, lossKWhPerDay, timezone } = site;
        const { label, tone, icon } = statusOf(site);
        return (
          <li key={id}>
            <Link href={siteHref(id)} data-tone={tone}>
              <span className={styles.who}>
                <b>{name}</b>
                <Badge tone={tone} icon={icon}>
                  {label}
                </Badge>
              </span>
              <span className={styles.what}>
                {(leadingTrouble(site) ?? topAlert)?.summary ?? t("No readings are arriving.")}
              </span>
              <span className="small faint">
                {lossKWhPerDay > 0 && (
                  <b className={styles.loss}>{t("Losing {energy} a day", { energy: formatKWh(lossKWhPerDay) })} </b>
                )}
                {topAlert && t("Since {time}", { time: formatMoment(topAlert.start, timezone, now) })}
              </span>
            </Link>
          </li>
        );
      })}
    </ol>
  );
}
