import {
  ACTIVITY_TABLE,
  ballastOf,
  type FleetList,
  type FleetOrder,
  type FleetSite,
  formatAge,
  formatKWh,
  formatPercent,
  formatPower,
  isCurrent,
  needsAttention,
  type Scheme,
  shareOfNormal,
  t,
} from "@headrace/protocol";
import { memo, type ReactNode } from "react";
import { siteHref } from "@/client";
import { useAsOf } from "@/client/live";
import { Link } from "@/kit";
import { SortButton } from "@/kit/sort-button";
import { rich } from "@/language/rich";
import styles from "./site-list.module.css";
import { Sparkline } from "./sparkline";
import { SCHEME_NAMES, statusOf } from "./wording";

/** The gauge runs past 100%, so that its mark for "as normal" stands inside it. */
const GAUGE_END = 1.15;

/** Words that only a screen reader gives. */
const unseen = (words: ReactNode): ReactNode => <span className="visually-hidden">{words}</span>;

interface RowProps {
  site: FleetSite;
  /** Set where the latest reading is too old to be called "now". */
  age: string | undefined;
  index: number;
  count: number;
}

const SiteRow = memo(function SiteRow({ site, age, index, count }: RowProps) {
  const { label, tone, icon: Icon } = statusOf(site);
  const share = age ? null : shareOfNormal(site);
  const activity = age || site.latest?.activity === "unknown" ? undefined : site.latest?.activity;
  const doing = activity && t(ACTIVITY_TABLE[activity].label);
  const isPlain = site.status === "running" || site.status === "stopped";
  return (
    <li aria-posinset={index + 1} aria-setsize={count}>
      <Link href={siteHref(site.id)} className={styles.row} data-tone={tone} data-stale={age && true}>
        <span className={styles.emblem}>
          <Icon size={17} />
        </span>
        <span className={styles.name}>
          <b>{site.name}</b>
          <span>
            <span className={needsAttention(site) ? styles.trouble : undefined}>{(isPlain && doing) || label}</span>
            {needsAttention(site) && doing && ` · ${doing}`}
            <span className={styles.detail}>
              {[" ", t(SCHEME_NAMES[site.scheme as Scheme]), site.group].filter(Boolean).join(" · ")}
            </span>
          </span>
        </span>
        <Sparkline values={site.sparkline} />
        <span className={styles.figure}>
          <b>{formatPower(site.latest?.output)}</b>
          <span>{age ?? t("of {power}", { power: formatPower(site.ratedPower) })}</span>
        </span>
        <span className={styles.gauge}>
          <span>
            {share !== null && <i style={{ width: `${Math.min(1, Math.max(0, share) / GAUGE_END) * 100}%` }} />}
          </span>
          {rich("{share}<unseen> of normal,</unseen>", { share: formatPercent(share), unseen })}
        </span>
        <span className={styles.today}>
          {rich("{energy}<unseen> today</unseen>", { energy: formatKWh(site.energyTodayKWh), unseen })}
        </span>
      </Link>
    </li>
  );
});

interface SiteListProps {
  list: FleetList;
  sort: FleetOrder;
  reverse: boolean;
  onSort: (sort: FleetOrder) => void;
}

export function SiteList({ list: { sites, page, size, found }, sort, reverse, onSort }: SiteListProps): ReactNode {
  const { now } = useAsOf();
  const heading = (by: FleetOrder, label: string, risesAtFirst = false): ReactNode => (
    <SortButton
      way={by !== sort ? undefined : reverse === risesAtFirst ? "descending" : "ascending"}
      onClick={() => onSort(by)}
    >
      {label}
    </SortButton>
  );
  return (
    <div className={styles.table}>
      <div className={`${styles.row} ${styles.heading}`}>
        <span>{heading("name", t("Site"), true)}</span>
        <span>{t("Last 24 hours")}</span>
        <span className={styles.figure}>
          {heading(
            "output",
            sites.some(({ latest }) => ballastOf(latest) > 0) ? t("Output with ballast") : t("Output"),
          )}
        </span>
        <span className={styles.gauge}>{heading("shortfall", t("Against normal"), true)}</span>
        <span className={styles.today}>{heading("energy", t("Today"))}</span>
      </div>
      <ul aria-label={t("Sites")} className={styles.list}>
        {sites.map((site, offset) => {
          const age = site.latest && !isCurrent(site, now) ? formatAge(site.latest.time, now) : undefined;
          return <SiteRow key={site.id} site={site} age={age} index={(page - 1) * size + offset} count={found} />;
        })}
      </ul>
    </div>
  );
}
