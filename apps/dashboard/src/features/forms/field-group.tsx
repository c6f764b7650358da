import { t } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Checkbox, TextField } from "@/kit";
import styles from "./forms.module.css";

export function FieldGroup({ legend, children }: { legend: string; children: ReactNode }): ReactNode {
  return (
    <fieldset className={styles.group}>
      <legend>{legend}</legend>
      {children}
    </fieldset>
  );
}

/** Fields in one line, with a button at its end. */
export function FieldLine({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.line}>{children}</div>;
}

/** Past this many choices, a search field is offered. */
const FEW_CHOICES = 8;
const MOST_SHOWN = 200;

interface ChecklistProps {
  legend: string;
  choices: { value: string; label: string }[];
  chosen: string[];
  onChosen: (chosen: string[]) => void;
}

export function Checklist({ legend, choices, chosen, onChosen }: ChecklistProps): ReactNode {
  const [search, setSearch] = useState("");
  const matches = choices.filter(({ label }) => label.toLowerCase().includes(search.trim().toLowerCase()));
  return (
    <FieldGroup legend={chosen.length > 0 ? t("{legend} ({count} chosen)", { legend, count: chosen.length }) : legend}>
      {choices.length > FEW_CHOICES && (
        <TextField
          label={t("Search {legend}", { legend })}
          hideLabel
          type="search"
          placeholder={t("Search")}
          value={search}
          onValue={setSearch}
        />
      )}
      <div className={styles.checklist}>
        {matches.slice(0, MOST_SHOWN).map(({ value, label }) => (
          <Checkbox
            key={value}
            label={label}
            checked={chosen.includes(value)}
            onValue={(on) => onChosen(on ? [...chosen, value] : chosen.filter((other) => other !== value))}
          />
        ))}
        {matches.length > MOST_SHOWN && <p className="small faint">{t("Search to see the others.")}</p>}
        {matches.length === 0 && <p className="small faint">{t("Nothing to choose.")}</p>}
      </div>
    </FieldGroup>
  );
}
