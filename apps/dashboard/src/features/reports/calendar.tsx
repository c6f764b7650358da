import { coverageText, dateName, HEAT_LEVELS, type HeatDay, heatMap } from "@headrace/analysis";
import { formatKWh, type ReportDay } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import styles from "./reports.module.css";

const WEEKDAYS = ["Mo", "Tu", "We", "Th", "Fr", "Sa", "Su"];
const LEVELS = Array.from({ length: HEAT_LEVELS }, (_, level) => level);

function describe({ date, energyKWh, isPartial, coverage }: HeatDay): string {
  if (energyKWh === null) return `${dateName(date)}: no data`;
  return `${dateName(date)}: ${formatKWh(energyKWh)}${isPartial ? `, data for ${coverageText(coverage)}` : ""}`;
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
                  {weekday}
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
                  {Number(day.date.slice(8))}
                </span>
              ))}
            </div>
          </div>
        ))}
      </div>
      <p className={`${styles.heatKey} small faint`}>
        <span>
          Less
          {LEVELS.map((level) => (
            <i key={level} className={styles.day} data-level={level} />
          ))}
          More
        </span>
        <span>
          <i className={styles.day} data-level="none" /> No data
        </span>
        <u>Some data missing</u>
      </p>
      <p className={`${styles.readout} small soft`}>{pointedAt}</p>
    </>
  );
}
