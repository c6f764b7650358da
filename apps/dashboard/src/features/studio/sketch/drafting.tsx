import { type RunnerPart, spell, type UnitDesign } from "@headrace/design-model";
import type { ReactNode } from "react";
import styles from "./sketch.module.css";

/** Half the side of a view, in its own units. Each view has its origin in the middle. */
const HALF = 150;

export interface ViewProps {
  unit: UnitDesign;
}

export const sizeOf = ({ runner }: UnitDesign, part: RunnerPart): number =>
  runner.dimensions.find(({ name }) => name === part)?.value ?? 0;

/** Angles in degrees, evenly round a circle. */
export const spokes = (count: number): number[] => Array.from({ length: count }, (_, index) => (360 * index) / count);

export function View({ title, label, children }: { title: string; label: string; children: ReactNode }): ReactNode {
  return (
    <figure className={styles.view}>
      <svg role="img" aria-label={label} viewBox={`${-HALF} ${-HALF + 15} ${2 * HALF} ${2 * HALF - 15}`}>
        {children}
      </svg>
      <figcaption>{title}</figcaption>
    </figure>
  );
}

interface DimensionProps {
  name: string;
  metres: number;
  /** Half the measured span, which is centred on the view. */
  half: number;
  /** Where the dimension line lies, and where its witness lines start. */
  at: number;
  from?: number;
  upright?: boolean;
}

export function DimensionLine({ name, metres, half, at, from = 0, upright }: DimensionProps): ReactNode {
  const beyond = at + 5 * Math.sign(at - from);
  const arrows = `M${-half} ${at}l8 -2.5v5ZM${half} ${at}l-8 -2.5v5Z`;
  return (
    <g className={styles.dimension} transform={upright ? "rotate(-90)" : undefined}>
      <path d={`M${-half} ${from}V${beyond}M${half} ${from}V${beyond}`} opacity={0.45} />
      <path d={`M${-half} ${at}H${half}`} />
      {half > 10 && <path d={arrows} className={styles.arrow} />}
      <text y={at > from ? at + 17 : at - 7}>
        {name} {spell(metres, "length")}
      </text>
    </g>
  );
}

export function Shaft({ radius = 7 }: { radius?: number }): ReactNode {
  return (
    <>
      <circle r={radius} className={styles.metal} />
      <path d="M-14 0H14M0 -14V14" className={styles.guide} />
    </>
  );
}
