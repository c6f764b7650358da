import { spell } from "@headrace/design-model";
import type { ReactNode } from "react";
import { DimensionLine, Shaft, sizeOf, spokes, View, type ViewProps } from "./drafting";
import styles from "./sketch.module.css";

/** How far the buckets' tips reach from the axis, in the view's units. */
const REACH = 100;
/** More buckets than this would draw as a solid ring. */
const MOST_DRAWN = 60;

/** A Pelton or Turgo wheel along its shaft, and one bucket as the jet sees it. */
export function JetWheel({ unit }: ViewProps): ReactNode {
  const { runner, type, jet } = unit;
  const isPelton = type === "pelton";
  const noun = isPelton ? "bucket" : "spoon";
  const width = sizeOf(unit, isPelton ? "Bucket width" : "Spoon width");
  const height = sizeOf(unit, isPelton ? "Bucket height" : "Spoon length");
  const jetDiameter = sizeOf(unit, "Jet diameter");
  const blades = runner.blades ?? 0;

  const scale = REACH / (runner.diameter / 2 + height / 2);
  const [pitch, tall, jetWidth] = [(runner.diameter / 2) * scale, height * scale, Math.max(1.5, jetDiameter * scale)];
  const jetLength = Math.sqrt(REACH ** 2 - pitch ** 2) + 4;
  const nozzle = `M${-jetLength} ${-pitch - jetWidth / 2}l-14 -4v${jetWidth + 8}l14 -4Z`;
  const cup = `M0 ${-pitch - tall / 2}a${0.3 * tall} ${tall / 2} 0 0 1 0 ${tall}Z`;
  const jets = Math.max(1, jet?.count ?? 1);

  const close = 170 / Math.max(width, height);
  const [across, up, notch] = [(width * close) / 2, (height * close) / 2, (sizeOf(unit, "Cavity width") * close) / 2];
  const notchDepth = sizeOf(unit, "Cavity length") * close;
  const half = `M0 ${-up + notchDepth}Q${notch} ${-up + notchDepth} ${notch} ${-up}C${across} ${-up} ${across} ${-up / 2} ${across} 0C${across} ${1.25 * up} ${across / 5} ${1.1 * up} 0 ${0.7 * up}Z`;
  return (
    <>
      <View
        title={`The wheel, with ${blades} ${noun}s`}
        label={`A wheel of ${spell(runner.diameter, "length")} pitch diameter`}
      >
        <circle r={Math.max(10, pitch - tall / 2)} className={styles.disc} />
        {spokes(jets).map((angle) => (
          <g key={angle} transform={`rotate(${-angle})`}>
            <path d={`M${-jetLength} ${-pitch}H0`} strokeWidth={jetWidth} className={styles.jet} />
            <path d={nozzle} className={styles.metal} />
          </g>
        ))}
        {spokes(Math.min(blades, MOST_DRAWN)).map((angle) => (
          <path key={angle} d={cup} transform={`rotate(${angle})`} className={styles.metal} />
        ))}
        <circle r={pitch} className={styles.guide} />
        <Shaft />
        <DimensionLine name="Pitch circle" metres={runner.diameter} half={pitch} at={126} />
      </View>
      <View title={`One ${noun}, as the jet sees it`} label={`A ${noun} ${spell(width, "length")} wide`}>
        {isPelton ? (
          [1, -1].map((side) => <path key={side} d={half} transform={`scale(${side} 1)`} className={styles.metal} />)
        ) : (
          <ellipse rx={across} ry={up} className={styles.metal} />
        )}
        <circle r={(jetDiameter * close) / 2} className={styles.water} />
        <DimensionLine name="Jet" metres={jetDiameter} half={(jetDiameter * close) / 2} at={-up - 16} />
        <DimensionLine name="Width" metres={width} half={across} at={up + 22} />
        <DimensionLine name={isPelton ? "Height" : "Length"} metres={height} half={up} at={across + 22} upright />
      </View>
    </>
  );
}
