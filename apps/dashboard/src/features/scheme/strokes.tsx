import type { ReactNode } from "react";
import { bent, type Point } from "./layout";
import styles from "./scheme.module.css";

export const moveTo = ([x, y]: Point): string => `translate(${x} ${y})`;

interface PipesProps {
  runs: { points: Point[]; isFlowing: boolean }[];
  bore?: number;
}

/** Every wall is drawn before any water, so that pipes which meet open into one another. */
export function Pipes({ runs, bore = 9 }: PipesProps): ReactNode {
  const pathOf = (some: PipesProps["runs"]): string => some.map(({ points }) => bent(points)).join("");
  const flowing = pathOf(runs.filter(({ isFlowing }) => isFlowing));
  return (
    <g className={styles.pipe}>
      <path d={pathOf(runs)} stroke="var(--edge)" strokeWidth={bore + 3} />
      <path d={pathOf(runs)} stroke="var(--surface)" strokeWidth={bore} />
      <path d={flowing} stroke="var(--water)" strokeWidth={bore} />
      <path d={flowing} className={styles.ripple} />
    </g>
  );
}

export function Wire({ points, isLive }: { points: Point[]; isLive: boolean }): ReactNode {
  const path = bent(points, 12);
  return (
    <>
      <path d={path} className={styles.wire} />
      {isLive && <path d={path} className={styles.current} />}
    </>
  );
}

export interface Caption {
  name: string;
  value?: string;
  notes?: (string | undefined | false)[];
}

interface LabelProps extends Caption {
  at: Point;
  anchor?: "start" | "middle";
  /** Which part of the text stands at the point. */
  hang?: "top" | "middle" | "bottom";
}

const VALUE_LINE = 20;
const NOTE_LINE = 15;
const RISE = { top: 0, middle: 0.5, bottom: 1 };

export function Label({ at: [x, y], anchor, hang = "top", name, value, notes = [] }: LabelProps): ReactNode {
  const lines = notes.filter((note) => typeof note === "string" && note !== "");
  const height = (value ? VALUE_LINE : 0) + lines.length * NOTE_LINE;
  return (
    <text x={x} y={y - height * RISE[hang]} textAnchor={anchor} className={styles.label}>
      {name}{" "}
      {value && (
        <tspan x={x} dy={VALUE_LINE} className={styles.value}>
          {value}{" "}
        </tspan>
      )}
      {lines.map((line) => (
        <tspan key={String(line)} x={x} dy={NOTE_LINE} className={styles.note}>
          {line}{" "}
        </tspan>
      ))}
    </text>
  );
}
