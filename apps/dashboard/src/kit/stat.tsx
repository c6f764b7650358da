import type { ReactNode } from "react";
import type { Tone } from "./badge";
import styles from "./stat.module.css";

interface StatProps {
  label: string;
  /** Already formatted. A unit after the figure, as in `1.24 kW`, is set smaller. */
  value: string;
  note?: ReactNode;
  tone?: Tone;
}

const FIGURE_AND_UNIT = /^([^\p{Nd}\s]{0,3}[\p{Nd}.,\u202f]*\p{Nd})(%|\s\P{Nd}+)$/u;

export function Stat({ label, value, note, tone }: StatProps): ReactNode {
  const [, figure = value, unit] = FIGURE_AND_UNIT.exec(value) ?? [];
  return (
    <dl className={styles.stat} data-tone={tone}>
      <dt>{label}</dt>
      <dd className={styles.value}>
        {figure}
        {unit && <span>{unit}</span>}
      </dd>
      {note && <dd className={styles.note}>{note}</dd>}
    </dl>
  );
}

/** A band of figures: two across on a phone, as many as fit elsewhere. */
export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.stats}>{children}</div>;
}

/** A share done, from 0 to 1. */
export function Progress({ label, value }: { label: string; value: number }): ReactNode {
  return <progress className={styles.progress} aria-label={label} value={value} max={1} />;
}
