import { formatCount } from "@headrace/protocol";
import { type KeyboardEvent, type ReactNode, useEffect, useId } from "react";
import styles from "./tabs.module.css";

export interface Choice<Value extends string> {
  value: Value;
  label: ReactNode;
  count?: number;
}

interface ChoiceProps<Value extends string> {
  /** Names the set for screen readers. */
  label: string;
  options: readonly Choice<Value>[];
  value: string;
  onValue: (value: Value) => void;
}

/** Tabs, with the chosen tab's panel as children. Arrow keys, Home and End move between them. */
export function Tabs<Value extends string>(props: ChoiceProps<Value> & { children: ReactNode }): ReactNode {
  const { label, options, value, onValue, children } = props;
  const id = useId();
  const chosen = Math.max(
    0,
    options.findIndex((option) => option.value === value),
  );

  // On a phone the row scrolls sideways, and a link may open on a tab beyond its edge.
  useEffect(() => {
    const tab = document.getElementById(`${id}-${chosen}`);
    const row = tab?.parentElement;
    if (tab && row)
      row.scrollLeft += Math.max(0, tab.getBoundingClientRect().right - row.getBoundingClientRect().right);
  }, [id, chosen]);

  function move(event: KeyboardEvent<HTMLElement>): void {
    const targets: Record<string, number> = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 };
    const target = targets[event.key];
    const next = target === undefined ? undefined : options.at(target % options.length);
    if (!next) return;
    event.preventDefault();
    onValue(next.value);
    document.getElementById(`${id}-${options.indexOf(next)}`)?.focus();
  }

  return (
    <>
      <div role="tablist" aria-label={label} className={`${styles.tabs} no-print`} onKeyDown={move}>
        {options.map((option, index) => (
          <button
            key={option.value}
            id={`${id}-${index}`}
            type="button"
            role="tab"
            aria-selected={index === chosen}
            aria-controls={`${id}-panel`}
            tabIndex={index === chosen ? 0 : -1}
            onClick={() => onValue(option.value)}
          >
            {option.label}
            {Boolean(option.count) && <span className={styles.count}>{formatCount(option.count ?? 0)}</span>}
          </button>
        ))}
      </div>
      <div id={`${id}-panel`} role="tabpanel" aria-labelledby={`${id}-${chosen}`} className={styles.panel}>
        {children}
      </div>
    </>
  );
}

/** A few choices side by side, such as a range or a filter. */
export function Segmented<Value extends string>({ label, options, value, onValue }: ChoiceProps<Value>): ReactNode {
  return (
    <fieldset aria-label={label} className={styles.segmented}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onValue(option.value)}
        >
          {option.label}
          {option.count !== undefined && <span className="faint number"> {formatCount(option.count)}</span>}
        </button>
      ))}
    </fieldset>
  );
}
