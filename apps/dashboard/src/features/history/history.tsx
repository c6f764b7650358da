import {
  type Alert,
  formatDateTime,
  type LiveReading,
  type LogbookEntry,
  MINUTE,
  type Series,
  type SiteChannels,
  t,
} from "@headrace/protocol";
import { ChartLine, Flag } from "lucide-react";
import { memo, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { serverNow, sitePath, useApi, useLiveSite, withQuery } from "@/client";
import { useAsOf } from "@/client/live";
import { Button, Card, Empty, Loaded, TONE_ICONS } from "@/kit";
import styles from "./history.module.css";
import { type Sample, sampleOf, withTail } from "./live-tail";
import { type Mark, marksOf } from "./marks";
import { panelsFor } from "./panels";
import { type Period, periodOf, type Range } from "./range";
import { showPeriod, showPreset } from "./range-address";
import { RangeBar } from "./range-bar";
import { TimeChart } from "./time-chart";
import { REFETCH_MS, useSeries } from "./use-series";

/** About a row for every two pixels. More could not be seen, and would be paid for. */
const pointsForScreen = (): number => (innerWidth < 700 ? 200 : 500);
/** Charts are redrawn when time has moved on by about a pixel, within these bounds. */
const redrawEvery = (span: number): number => Math.min(30_000, Math.max(1000, span / 1000));
const MOST_MARKS_LISTED = 6;
/** An entry is an instant, and is shown with this much on each side. */
const LEAST_MARK_MARGIN_MS = 30 * MINUTE;

function MarkList({ marks, timezone }: { marks: Mark[]; timezone: string }): ReactNode {
  function zoomTo({ from, to }: Mark): void {
    const end = to ?? serverNow();
    const margin = Math.max(LEAST_MARK_MARGIN_MS, (end - from) / 2);
    showPeriod({ from: from - margin, to: Math.min(serverNow(), end + margin) });
  }
  return (
    <ul className={styles.marks} aria-label={t("Alerts and log entries in this range")}>
      {marks.slice(0, MOST_MARKS_LISTED).map((mark) => {
        const Icon = mark.tone === "neutral" ? Flag : TONE_ICONS[mark.tone];
        return (
          <li key={mark.id}>
            <button type="button" data-tone={mark.tone} onClick={() => zoomTo(mark)}>
              <Icon size={13} /> <b>{mark.label}</b> {formatDateTime(mark.from, timezone)}
            </button>
          </li>
        );
      })}
      {marks.length > MOST_MARKS_LISTED && (
        <li className="faint">{t("and {count} earlier", { count: marks.length - MOST_MARKS_LISTED })}</li>
      )}
    </ul>
  );
}

interface ChartsProps extends Period {
  stored: Series;
  tail: Sample[];
  marks: Mark[];
  timezone: string;
  channels: SiteChannels;
  flowNote: string | undefined;
  headNote: string | undefined;
}

/** The tail grows in place, and is read only when the period moves on, so a reading does not redraw every chart. */
const Charts = memo(function Charts({
  stored,
  tail,
  marks,
  from,
  to,
  timezone,
  channels,
  flowNote,
  headNote,
}: ChartsProps) {
  const series = withTail(
    stored,
    tail.filter(({ time }) => time >= from && time <= to),
  );
  const [first, ...others] = panelsFor(Object.keys(series.series), channels);
  if (!first) {
    return (
      <Card>
        <Empty
          icon={ChartLine}
          title={t("No readings in this range")}
          action={<Button onClick={() => showPreset("all")}>{t("Show all history")}</Button>}
        />
      </Card>
    );
  }
  const within = marks.filter((mark) => mark.from <= to && (mark.to ?? to) >= from);
  const shared = { series, period: { from, to }, marks: within, timezone };
  const hasBallast = Object.keys(series.series).some((key) => key.endsWith("ballastPower"));
  const firstNote = t(hasBallast && "output" in series.series ? "with ballast · drag to zoom" : "drag to zoom");
  const notes: Record<string, string | undefined> = { flow: flowNote, netHead: headNote };
  return (
    <>
      <Card>
        <TimeChart key={first.title} panel={first} height={270} note={firstNote} withActivity {...shared} />
        {within.length > 0 && <MarkList marks={within} timezone={timezone} />}
      </Card>
      <div className={styles.panels}>
        {others.map((panel) => (
          <Card key={panel.traces[0]?.key}>
            <TimeChart panel={panel} height={150} note={notes[panel.traces[0]?.key ?? ""]} {...shared} />
          </Card>
        ))}
      </div>
    </>
  );
});

interface HistoryProps extends Pick<ChartsProps, "timezone" | "channels" | "flowNote" | "headNote"> {
  site: string;
  range: Range;
  latest: LiveReading | null;
}

function extend(tail: Sample[], reading: LiveReading): void {
  const sample = sampleOf(reading);
  if (sample.time > (tail.at(-1)?.time ?? 0)) tail.push(sample);
  while (sample.time - (tail[0]?.time ?? sample.time) > 2 * REFETCH_MS) tail.shift();
}

export function History({ site, range, latest, ...wording }: HistoryProps): ReactNode {
  const [points] = useState(pointsForScreen);
  const series = useSeries(site, range, points);
  const alerts = useApi<Alert[]>("alerts", withQuery("/api/alerts", { site, limit: 200 }), { offline: true }).data;
  const entries = useApi<LogbookEntry[]>("logbook", sitePath(site, "/logbook?limit=200"), { offline: true }).data;
  const marks = useMemo(() => marksOf(alerts ?? [], entries ?? []), [alerts, entries]);

  const tail = useRef<Sample[]>([]).current;
  useLiveSite(site, (reading) => extend(tail, reading));
  // A reading that came between the fetch and the subscription reaches the page only as the site's latest.
  useEffect(() => void (latest && extend(tail, latest)), [tail, latest]);

  const tick = redrawEvery(range.span);
  const { now } = useAsOf(tick);
  const period = periodOf(range, Math.ceil(now / tick) * tick);
  return (
    <>
      <RangeBar range={range} timezone={wording.timezone} />
      <Loaded query={series} height={380}>
        {(stored) => (
          <div className={styles.charts} aria-busy={series.isPlaceholderData}>
            <Charts stored={stored} tail={tail} marks={marks} {...period} {...wording} />
          </div>
        )}
      </Loaded>
    </>
  );
}
