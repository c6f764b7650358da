import { addDays, countDays, lastWhole, monthStart, type Period, periodBefore } from "@headrace/analysis";
import { msg, t } from "@headrace/protocol";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button, SelectField, TextField } from "@/kit";
import styles from "./reports.module.css";

const CHOSEN = msg("Chosen dates");
const THIS_MONTH = msg("This month");

function presets(today: string): Record<string, Period> {
  const year = Number(today.slice(0, 4));
  return {
    [THIS_MONTH]: { from: monthStart(today), to: today },
    [msg("Last month")]: lastWhole("month", today),
    [msg("Last week")]: lastWhole("week", today),
    [msg("Last 30 days")]: { from: addDays(today, -29), to: today },
    [msg("This year")]: { from: `${year}-01-01`, to: today },
    [msg("Last year")]: { from: `${year - 1}-01-01`, to: `${year - 1}-12-31` },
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
  const earlier = chosen === THIS_MONTH ? lastWhole("month", today) : periodBefore(period);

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
        <Button icon={ChevronLeft} aria-label={t("Earlier period")} onClick={() => onPeriod(earlier)} />
        <SelectField
          label={t("Period")}
          options={[...(chosen ? [] : [CHOSEN]), ...Object.keys(choices)].map((value) => ({ value, label: t(value) }))}
          value={chosen ?? CHOSEN}
          onValue={(name) => onPeriod(choices[name] ?? period)}
        />
        <Button
          icon={ChevronRight}
          aria-label={t("Later period")}
          disabled={period.to >= today}
          onClick={() => onPeriod(periodAfter(period))}
        />
      </div>
      {dateField("from", t("From"))}
      {dateField("to", t("To"))}
    </>
  );
}
