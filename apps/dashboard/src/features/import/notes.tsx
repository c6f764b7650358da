import type { ReactNode } from "react";
import styles from "./import.module.css";

/** The server's messages end by naming a flag of the command line. This page has a field for each instead. */
export function withoutFlags(message: string): string {
  const clauses = message.split(/(?<=[.;]) /).filter((clause) => !/ --[a-z]/.test(clause));
  const text = (clauses.join(" ") || message).replace(/[.;]?$/, ".");
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function Notes({ notes }: { notes: string[] }): ReactNode {
  if (notes.length === 0) return null;
  return (
    <ul className={styles.notes}>
      {[...new Set(notes)].map((note) => (
        <li key={note}>{withoutFlags(note)}</li>
      ))}
    </ul>
  );
}
