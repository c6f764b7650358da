import { type FleetSite, formatKWh, formatMoment } from "@headrace/protocol";
import type { ReactNode } from "react";
import { siteHref } from "@/client";
import { Badge, Link } from "@/kit";
import { byTrouble, leadingTrouble, needsAttention } from "./figures";
import styles from "./fleet.module.css";
import { statusOf } from "./wording";

/** More than can be dealt with today would only hide the worst. The list below has them all. */
const MOST_SHOWN = 3;

/** The sites that need someone, ranked by what they are losing. */
export function Attention({ sites, now }: { sites: FleetSite[]; now: number }): ReactNode {
  const worst = sites.filter(needsAttention).sort(byTrouble).slice(0, MOST_SHOWN);
  if (worst.length === 0) return null;
  return (
    <ol className={styles.attention} aria-label="Needing attention">
      {worst.map((site) => {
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
                {(leadingTrouble(site) ?? topAlert)?.summary ?? "No readings are arriving."}
              </span>
              <span className="small faint">
                {lossKWhPerDay > 0 && <b className={styles.loss}>Losing {formatKWh(lossKWhPerDay)} a day </b>}
                {topAlert && `Since ${formatMoment(topAlert.start, timezone, now)}`}
              </span>
            </Link>
          </li>
        );
      })}
    </ol>
  );
}
