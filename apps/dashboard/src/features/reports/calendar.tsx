import { coverageText, dateName, HEAT_LEVELS, type HeatDay, heatMap } from "@headrace/analysis";
import { formatCount, formatKWh, type ReportDay, t, weekdayName } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import styles from "./reports.module.css";

const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
const LEVELS = Array.from({ length: HEAT_LEVELS }, (_, level) => level);

function describe({ date, energyKWh, isPartial, coverage }: HeatDay): string {
  const values = { date: dateName(date), energy: formatKWh(energyKWh), share: coverageText(coverage) };
  if (energyKWh === null) return t("{date}: no data", values);
  return isPartial ? t("{date}: {energy}, data for {share}", values) : `${values.date}: ${values.energy}`;
}

/** Energy delivered on each day, as a heat map. */
export function Calendar({ days }: { days: ReportDay[] }): ReactNode {
  const [pointedAt, setPointedAt] = useState("");
  return (
    <>
      <div className={styles.months}>
        {heatMap(days).map((month) => (
          <div key={month.name}>
            <h3 className={styles.monthName}>{month.name}</h3>
            <div className={styles.month}>
              {WEEKDAYS.map((weekday) => (
                <span key={weekday} className="faint" aria-hidden>
                  {weekdayName(weekday, "short")}
                </span>
              ))}
              {month.days.map((day) => (
                <span
                  key={day.date}
                  role="img"
                  aria-label={describe(day)}
                  className={styles.day}
                  data-level={day.level ?? "none"}
                  data-partial={day.isPartial || undefined}
                  style={{ gridColumn: day.weekday + 1 }}
                  onPointerEnter={() => setPointedAt(describe(day))}
                >
                  {formatCount(Number(day.date.slice(8)))}
                </span>
              ))}
            </div>
          </div>
        ))}
      </div>
      <p className={`${styles.heatKey} small faint`}>
        <span>
          {t("heat|Less")}
          {LEVELS.map((level) => (
            <i key={level} className={styles.day} data-level={level} />
          ))}
          {t("heat|More")}
        </span>
        <span>
          <i className={styles.day} data-level="none" /> {t("No data")}
        </span>
        <u>{t("Some data missing")}</u>
      </p>
      <p className={`${styles.readout} small soft`}>{pointedAt}</p>
    </>
  );
}
