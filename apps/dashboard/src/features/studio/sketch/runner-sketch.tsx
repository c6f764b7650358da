import type { TurbineType } from "@headrace/protocol";
import type { ReactNode } from "react";
import { Crossflow } from "./crossflow";
import type { ViewProps } from "./drafting";
import { JetWheel } from "./jet-wheel";
import { Axial, Francis } from "./reaction";
import styles from "./sketch.module.css";

const DRAWINGS: Record<TurbineType, (props: ViewProps) => ReactNode> = {
  pelton: JetWheel,
  turgo: JetWheel,
  crossflow: Crossflow,
  francis: Francis,
  kaplan: Axial,
  propeller: Axial,
};

/** Two dimensioned views of a unit's runner, drawn to its own proportions. */
export function RunnerSketch({ unit }: ViewProps): ReactNode {
  const Drawing = DRAWINGS[unit.type];
  return (
    <div className={styles.sketch}>
      <Drawing unit={unit} />
    </div>
  );
}
