import { addDays, countDays, lastWhole, monthStart, type Period, periodBefore } from "@headrace/analysis";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, SelectField, TextField } from "@/kit";
import styles from "./reports.module.css";

const CHOSEN = "Chosen dates";

function presets(today: string): Record<string, Period> {
  const year = Number(today.slice(0, 4));
  return {
    "This month": { from: monthStart(today), to: today },
    "Last month": lastWhole("month", today),
    "Last week": lastWhole("week", today),
    "Last 30 days": { from: addDays(today, -29), to: today },
    "This year": { from: `${year}-01-01`, to: today },
    "Last year": { from: `${year - 1}-01-01`, to: `${year - 1}-12-31` },
  };
}

/** The next period of the same length: whole months after whole months, else as many days. */
function periodAfter(period: Period): Period {
  const from = addDays(period.to, 1);
  const isMonths = period.from.endsWith("-01") && from.endsWith("-01");
  const days = countDays(period);
  return { from, to: addDays(isMonths ? monthStart(from, Math.round(days / 30.44)) : addDays(from, days), -1) };
}

const isWholeDate = (text: string): boolean => /^(19[7-9]\d|2\d{3})-\d\d-\d\d$/.test(text);

/** Holds a date back while it is being typed, when its year reads 0002, then 0020, then 0202. */
function DateField({
  label,
  date,
  onDate,
}: {
  label: string;
  date: string;
  onDate: (date: string) => void;
}): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  function type(text: string): void {
    setDraft(text);
    if (isWholeDate(text)) onDate(text);
  }
  return <TextField type="date" label={label} value={draft ?? date} onValue={type} onBlur={() => setDraft(null)} />;
}

interface PeriodPickerProps {
  period: Period;
  today: string;
  onPeriod: (period: Period) => void;
}

export function PeriodPicker({ period, today, onPeriod }: PeriodPickerProps): ReactNode {
  const choices = presets(today);
  const chosen = Object.entries(choices).find(([, { from, to }]) => from === period.from && to === period.to)?.[0];
  const earlier = chosen === "This month" ? lastWhole("month", today) : periodBefore(period);

  const dateField = (name: keyof Period, label: string): ReactNode => {
    function choose(date: string): void {
      const next = { ...period, [name]: date };
      onPeriod(next.from > next.to ? { from: date, to: date } : next);
    }
    return <DateField label={label} date={period[name]} onDate={choose} />;
  };
  return (
    <>
      <div className={styles.stepper}>
        <Button icon={ChevronLeft} aria-label="Earlier period" onClick={() => onPeriod(earlier)} />
        <SelectField
          label="Period"
          options={chosen ? Object.keys(choices) : [CHOSEN, ...Object.keys(choices)]}
          value={chosen ?? CHOSEN}
          onValue={(name) => onPeriod(choices[name] ?? period)}
        />
        <Button
          icon={ChevronRight}
          aria-label="Later period"
          disabled={period.to >= today}
          onClick={() => onPeriod(periodAfter(period))}
        />
      </div>
      {dateField("from", "From")}
      {dateField("to", "To")}
    </>
  );
}
