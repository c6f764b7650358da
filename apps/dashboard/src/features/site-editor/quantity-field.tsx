import { type Dimension, UNITS } from "@headrace/protocol";
import { type ReactNode, useState } from "react";
import { Field } from "@/kit";
import styles from "./editor.module.css";

interface QuantityFieldProps {
  label: string;
  dimension: Dimension;
  /** Those offered, the usual one first. */
  units: string[];
  /** As a site file writes it: `36 m`, or a bare number in SI. */
  value: string | number | undefined;
  onValue: (value: string | undefined) => void;
  hint?: string;
  error?: string;
}

/** Whatever is typed before the last space is the figure, so that a slip is shown back and not thrown away. */
function split(value: string | number, dimension: Dimension): [figure: string, unit: string] {
  const text = String(value);
  const [, figure = text, unit] =
    /^(.*) ([^\d\s]\S*)$/.exec(text) ?? /^([\d.,+-]+(?:e[+-]?\d+)?)([^\d\s.,].*)$/i.exec(text) ?? [];
  return [figure, unit ?? Object.keys(UNITS[dimension])[0] ?? ""];
}

const pretty = (unit: string): string => unit.replace(/m2/, "m²").replace(/m3/, "m³") || "ratio";

/** A figure with its unit picked beside it, so that nobody gives litres where cubic metres are meant. */
export function QuantityField({ label, dimension, units, value, onValue, hint, error }: QuantityFieldProps): ReactNode {
  const [unitWhileBlank, setUnitWhileBlank] = useState(units[0] ?? "");
  const [figure, unit] = value === undefined ? ["", unitWhileBlank] : split(value, dimension);

  function change(nextFigure: string, nextUnit: string): void {
    setUnitWhileBlank(nextUnit);
    onValue(nextFigure.trim() === "" ? undefined : `${nextFigure.trim()} ${nextUnit}`.trim());
  }

  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <div className={styles.quantity}>
          <input
            {...attributes}
            inputMode="decimal"
            autoComplete="off"
            value={figure}
            onChange={(event) => change(event.target.value, unit)}
          />
          <select
            className={attributes.className}
            aria-label={`Unit of ${label.toLowerCase()}`}
            value={unit}
            onChange={(event) => change(figure, event.target.value)}
          >
            {[...new Set([...units, unit])].map((choice) => (
              <option key={choice} value={choice}>
                {pretty(choice)}
              </option>
            ))}
          </select>
        </div>
      )}
    </Field>
  );
}
