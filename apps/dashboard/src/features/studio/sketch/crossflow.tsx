import { spell } from "@headrace/design-model";
import type { ReactNode } from "react";
import { DimensionLine, Shaft, sizeOf, spokes, View, type ViewProps } from "./drafting";
import styles from "./sketch.module.css";

const OUTER = 88;
/** Degrees round the runner between a blade's inner and outer edges. */
const BLADE_SWEEP = 15;

/** A crossflow runner from its end, with the water's two passes, and from its side. */
export function Crossflow({ unit }: ViewProps): ReactNode {
  const { diameter, blades } = unit.runner;
  const [innerDiameter, length] = [sizeOf(unit, "Inner diameter"), sizeOf(unit, "Runner length")];
  const scale = (2 * OUTER) / diameter;
  const [inner, bend] = [(innerDiameter * scale) / 2, sizeOf(unit, "Blade radius") * scale];
  const sweep = (BLADE_SWEEP * Math.PI) / 180;
  const blade = `M0 ${-inner}A${bend} ${bend} 0 0 0 ${-OUTER * Math.sin(sweep)} ${-OUTER * Math.cos(sweep)}`;

  const sideScale = Math.min(210 / length, 170 / diameter);
  const [across, up] = [(length * sideScale) / 2, (diameter * sideScale) / 2];
  const edges = spokes(blades ?? 0).map((angle) => `M${-across} ${up * Math.sin((angle * Math.PI) / 180)}H${across}`);
  return (
    <>
      <View title={`From the end, with ${blades} blades`} label={`A runner of ${spell(diameter, "length")} diameter`}>
        <circle r={OUTER} className={styles.disc} />
        <path
          d="M-140 -84L-52 -72C10 -62 34 -20 30 30S0 90 -14 112"
          strokeWidth={sizeOf(unit, "Jet thickness") * scale}
          className={styles.jet}
        />
        <circle r={inner} className={styles.guide} />
        {spokes(blades ?? 0).map((angle) => (
          <path key={angle} d={blade} transform={`rotate(${angle})`} className={styles.blade} />
        ))}
        <Shaft />
        <DimensionLine name="Inner" metres={innerDiameter} half={inner} at={-108} />
        <DimensionLine name="Outer" metres={diameter} half={OUTER} at={122} />
      </View>
      <View title="From the side" label={`A runner ${spell(length, "length")} long`}>
        <rect x={-across - 16} y={-5} width={2 * across + 32} height={10} className={styles.metal} />
        <rect x={-across} y={-up} width={2 * across} height={2 * up} className={styles.disc} />
        <path d={edges.join("")} className={styles.edge} />
        <path d={`M${-across} ${-up}V${up}M${across} ${-up}V${up}`} className={styles.blade} />
        <DimensionLine name="Length" metres={length} half={across} from={up} at={up + 24} />
      </View>
    </>
  );
}
