import { DAY, formatDate, formatDateTime, formatTime, t } from "@headrace/protocol";
import { ChevronLeft, ChevronRight, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { serverNow } from "@/client";
import { Button, Segmented } from "@/kit";
import { wordedOptions } from "@/language/options";
import styles from "./history.module.css";
import { type Period, PRESETS, periodOf, type Range } from "./range";
import { showPeriod, showPreset } from "./range-address";

function spellPeriod({ from, to }: Period, zone: string): string {
  if (to - from > 6 * DAY) return `${formatDate(from, zone)} – ${formatDate(to, zone)}`;
  const isOneDay = formatDate(from, zone) === formatDate(to, zone);
  return `${formatDateTime(from, zone)} – ${isOneDay ? formatTime(to, zone) : formatDateTime(to, zone)}`;
}

export function RangeBar({ range, timezone }: { range: Range; timezone: string }): ReactNode {
  const { span } = range;
  const period = periodOf(range, serverNow());

  /** Moves the two ends by shares of the span, and slides the result back if it would run into the future. */
  function move(fromShare: number, toShare: number): void {
    const { from, to } = periodOf(range, serverNow());
    const overrun = Math.max(0, to + toShare * span - Math.max(to, serverNow()));
    showPeriod({ from: from + fromShare * span - overrun, to: to + toShare * span - overrun });
  }

  return (
    <div className={styles.rangeBar}>
      <Segmented label={t("Range")} options={wordedOptions(PRESETS)} value={range.preset} onValue={showPreset} />
      <p>
        {spellPeriod(period, timezone)} <span className="faint">· {timezone}</span>
      </p>
      <div className="no-print">
        <Button
          variant="quiet"
          size="small"
          icon={ChevronLeft}
          aria-label={t("Earlier")}
          onClick={() => move(-1, -1)}
        />
        <Button
          variant="quiet"
          size="small"
          icon={ZoomOut}
          aria-label={t("Zoom out")}
          onClick={() => move(-0.5, 0.5)}
        />
        <Button
          variant="quiet"
          size="small"
          icon={ZoomIn}
          aria-label={t("Zoom in")}
          onClick={() => move(0.25, -0.25)}
        />
        <Button variant="quiet" size="small" icon={ChevronRight} aria-label={t("Later")} onClick={() => move(1, 1)} />
      </div>
    </div>
  );
}
