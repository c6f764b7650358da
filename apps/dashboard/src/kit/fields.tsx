import { type ComponentProps, type ReactNode, useId } from "react";
import styles from "./fields.module.css";

interface Labelled {
  label: string;
  hint?: ReactNode;
  error?: string | null;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
}

interface ControlAttributes {
  id: string;
  className: string | undefined;
  "aria-invalid": true | undefined;
  "aria-describedby": string | undefined;
}

type FieldProps = Labelled & { children: (attributes: ControlAttributes) => ReactNode };

/** A label, a control and its hint or error, tied together for screen readers. */
export function Field({ label, hint, error, hideLabel, children }: FieldProps): ReactNode {
  const id = useId();
  const note = error || hint;
  return (
    <div className={styles.field}>
      <label htmlFor={id} className={hideLabel ? "visually-hidden" : styles.label}>
        {label}
      </label>
      {children({
        id,
        className: styles.control,
        "aria-invalid": error ? true : undefined,
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <p id={`${id}-note`} className={error ? styles.error : styles.hint}>
          {note}
        </p>
      )}
    </div>
  );
}

type Control<Tag extends "input" | "select" | "textarea"> = Labelled &
  ComponentProps<Tag> & { onValue?: (value: string) => void };

type TextFieldProps = Control<"input"> & { unit?: string };

export function TextField({ label, hint, error, hideLabel, unit, onValue, ...rest }: TextFieldProps): ReactNode {
  return (
    <Field {...{ label, hint, error, hideLabel }}>
      {(attributes) => (
        <div className={styles.withUnit} data-unit={unit}>
          <input {...attributes} onChange={(event) => onValue?.(event.target.value)} {...rest} />
        </div>
      )}
    </Field>
  );
}

export function TextArea({ label, hint, error, hideLabel, onValue, ...rest }: Control<"textarea">): ReactNode {
  return (
    <Field {...{ label, hint, error, hideLabel }}>
      {(attributes) => (
        <textarea rows={3} {...attributes} onChange={(event) => onValue?.(event.target.value)} {...rest} />
      )}
    </Field>
  );
}

export type Option = string | { value: string; label: string };

type SelectProps = Control<"select"> & { options: readonly Option[] };

export function SelectField({ label, hint, error, hideLabel, options, onValue, ...rest }: SelectProps): ReactNode {
  const choices = options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
  return (
    <Field {...{ label, hint, error, hideLabel }}>
      {(attributes) => (
        <select {...attributes} onChange={(event) => onValue?.(event.target.value)} {...rest}>
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

type CheckboxProps = ComponentProps<"input"> & { label: ReactNode; hint?: ReactNode; onValue?: (on: boolean) => void };

export function Checkbox({ label, hint, onValue, ...rest }: CheckboxProps): ReactNode {
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" onChange={(event) => onValue?.(event.target.checked)} {...rest} />
      <span>
        {label}
        {hint && <span className={styles.hint}>{hint}</span>}
      </span>
    </label>
  );
}

/** A form that stacks its fields and is sent by script, so that Enter works and the page does not reload. */
export function Form({ onSubmit, ...rest }: ComponentProps<"form">): ReactNode {
  return (
    <form
      className={styles.form}
      {...rest}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit?.(event);
      }}
    />
  );
}
