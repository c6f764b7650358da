import {
  ACTIVITY_TABLE,
  type Alert,
  formatAge,
  formatDateTime,
  formatTime,
  isFresh,
  leadingTrouble,
  type SiteDetail,
  t,
  withDepths,
  wordFact,
} from "@headrace/protocol";
import { type ReactNode, useMemo } from "react";
import { siteChannelsOf, useCan, useNow } from "@/client";
import { useAsOf } from "@/client/live";
import { Badge, ButtonLink, Card, Notice, Row } from "@/kit";
import { statusOf } from "../fleet/wording";
import { outlineOf } from "../scheme/outline";
import { SchemeDrawing } from "../scheme/scheme-drawing";
import { BannerActions } from "./banner-actions";
import { Figures } from "./figures";
import { Sensitivity } from "./sensitivity";
import styles from "./site.module.css";
import { UnreadOutputNotice } from "./unread-output";
import { useTankOutlook } from "./use-tank-outlook";
import { verdictOf } from "./verdict";

function Holes({ site: { holes = [], timezone } }: { site: SiteDetail }): ReactNode {
  const [first, last] = [holes[0], holes.at(-1)];
  if (!first || !last) return null;
  return (
    <p className="small soft">
      {t(
        holes.length > 1
          ? "The store has lost some raw readings from {from} to {to}."
          : "The store has lost the raw readings from {from} to {to}.",
        { from: formatDateTime(first.from, timezone), to: formatDateTime(last.to, timezone) },
      )}{" "}
      {t("Reports and alerts for that time are kept. If you have the logs, import them again.")}
    </p>
  );
}

/** What the sentence leaves unsaid of the instruments and the alerts. */
function OtherTroubles({ site }: { site: SiteDetail }): ReactNode {
  const { instrumentTrouble: trouble, topAlert } = site;
  if (!trouble) return null;
  const others = trouble.facts.evidence.map((fact) => wordFact(fact));
  const isLeading = leadingTrouble(site) !== undefined;
  if (isLeading && topAlert && topAlert.kind !== "no-data") others.push(topAlert.summary);
  if (!isLeading && topAlert?.kind !== "misfit") others.unshift(trouble.summary);
  return others.length > 0 && <Notice tone="warning">{others.join("\n")}</Notice>;
}

function ReadingAge({ time, timezone }: { time: string; timezone: string }): ReactNode {
  const now = useNow(5000);
  return (
    <time dateTime={time} className="small faint number">
      {t("Read {age}, at {time}", { age: formatAge(time, now), time: formatTime(time, timezone, { seconds: true }) })}
    </time>
  );
}

/** How the site is now: the sentence, then the picture, then the numbers. `alerts` are its open ones. */
export function Present({ site, alerts }: { site: SiteDetail; alerts: Alert[] }): ReactNode {
  const { now, isOffline } = useAsOf();
  const can = useCan();
  const reading = site.reading && withDepths(siteChannelsOf(site.document), site.reading);
  const outline = useMemo(() => outlineOf(site.document, site.channels), [site.document, site.channels]);
  const tankOutlook = useTankOutlook({ ...site, reading }, outline);
  const { sentence, detail } = verdictOf(site, alerts, now);
  const { label, tone, icon } = statusOf(site);
  const activity = reading?.derived.activity ?? "unknown";
  const isStale = isOffline || site.status === "offline" || !isFresh(reading?.time, now);

  return (
    <Card>
      <div className={styles.verdict}>
        <Row gap={10}>
          <Badge tone={tone} icon={icon}>
            {label}
          </Badge>
          {!isStale && activity !== "unknown" && <Badge>{t(ACTIVITY_TABLE[activity].label)}</Badge>}
          {reading && <ReadingAge time={reading.time} timezone={site.timezone} />}
          {site.recomputing && <Badge>{t("Checking past readings again")}</Badge>}
        </Row>
        <UnreadOutputNotice site={site} />
        <p className="lede">{sentence}</p>
        {detail && <p className="soft">{detail}</p>}
        <OtherTroubles site={site} />
        <BannerActions site={site} alerts={alerts} />
        <Holes site={site} />
        {(site.status === "waiting" || site.instrumentTrouble) && can("site:manage", site.id) && (
          <Row>
            <ButtonLink variant="primary" href={`/site/connect?id=${site.id}`}>
              {site.instrumentTrouble ? t("Check the instruments") : t("Connect this site")}
            </ButtonLink>
          </Row>
        )}
      </div>
      <div className={styles.measured} data-offline={(isStale && reading !== null) || undefined}>
        <SchemeDrawing
          outline={outline}
          reading={reading}
          alerts={alerts}
          tankOutlook={isStale ? undefined : tankOutlook}
        />
        {reading && <Figures site={site} alerts={alerts} isStale={isStale} />}
      </div>
      {reading && site.status !== "offline" && <Sensitivity baseline={site.baseline} />}
    </Card>
  );
}
