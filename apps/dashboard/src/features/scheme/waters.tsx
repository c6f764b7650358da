import { type ReactNode, useId } from "react";
import type { Layout } from "./layout";
import type { Outline, SourceKind } from "./outline";
import styles from "./scheme.module.css";
import { moveTo } from "./strokes";

interface BasinProps {
  /** Open at the top. */
  shape: string;
  top: number;
  floor: number;
  /** From 0 to 1. Unknown, the water is drawn pale and with no surface line, so that it claims no level. */
  fill: number | undefined;
}

const UNKNOWN_FILL = 0.78;

function Basin({ shape, top, floor, fill }: BasinProps): ReactNode {
  const id = useId();
  const surface = floor - (floor - top) * Math.min(1, Math.max(0, fill ?? UNKNOWN_FILL));
  return (
    <>
      <clipPath id={id}>
        <path d={shape} />
      </clipPath>
      <path d={shape} fill="var(--surface)" />
      <g clipPath={`url(#${id})`}>
        <g className={styles.level} style={{ translate: `0 ${surface}px` }}>
          <rect x={-200} width={400} height={120} fill="var(--water-soft)" opacity={fill === undefined ? 0.7 : 1} />
          {fill !== undefined && <path d="M-200 0h400" stroke="var(--water)" strokeWidth={2.5} />}
        </g>
      </g>
      <path d={shape} className={styles.edge} />
    </>
  );
}

const RESERVOIR = { shape: "M-186-70C-160-66-150 12-112 12H-28V-70", top: -64, floor: 12 };

/** About the outlet. */
const BASINS: Record<SourceKind, Omit<BasinProps, "fill">> = {
  river: { shape: "M-88-58V4q0 8 8 8H-8q8 0 8-8V-58", top: -50, floor: 12 },
  dam: RESERVOIR,
  // Deep enough that water of unknown level is drawn running over the crest.
  spillway: { shape: "M-186-70C-160-66-150 12-112 12H-28V-65", top: -87, floor: 12 },
  tank: { shape: "M-112-72V2q0 10 10 10H-10q10 0 10-10V-72", top: -66, floor: 12 },
};

const WAVE = "q5-4 10 0t10 0t10 0";

function Stream({ from }: { from: number }): ReactNode {
  return (
    <>
      <path d={`M${from}-56H-88v22H${from}Z`} fill="var(--water-soft)" />
      <path d={`M${from}-34H-88`} className={styles.edge} />
      <path d={`M-176-48${WAVE}M-140-42${WAVE}`} className={styles.wave} />
    </>
  );
}

function Stand({ height }: { height: number }): ReactNode {
  const bays = Math.max(1, Math.round(height / 70));
  const bay = height / bays;
  const braces = Array.from({ length: bays }, (_, index) => `M-98 ${12 + index * bay}l84 ${bay}m0 ${-bay}l-84 ${bay}`);
  return (
    <>
      <path d={braces.join("")} stroke="var(--line)" strokeWidth={1.5} />
      <path d={`M-98 12v${height}M-14 12v${height}`} stroke="var(--line-strong)" strokeWidth={2.5} />
    </>
  );
}

interface WaterProps {
  outline: Outline;
  layout: Layout;
  fill: number | undefined;
}

export function UpperWater({ outline: { source, hasRack }, layout, fill }: WaterProps): ReactNode {
  const hasWall = source === "dam" || source === "spillway";
  return (
    <g transform={moveTo(layout.outlet)}>
      {source === "tank" && layout.isWide && <Stand height={layout.ground - layout.outlet[1] - 12} />}
      {source === "river" && <Stream from={-layout.outlet[0]} />}
      <Basin {...BASINS[source]} fill={fill} />
      {source === "spillway" && <path d="M-32-62H-18q7 0 9 8L7-6" className={styles.spill} />}
      {hasWall && <path d={`M-30 ${source === "dam" ? -74 : -58}h15L5 12H-30Z`} className={styles.masonry} />}
      {hasRack && (
        <path
          d="M-22 11l12-46M-17 11l12-46M-20 0h8M-17-12h8M-14-24h8"
          transform={moveTo([hasWall ? -28 : 0, 0])}
          className={styles.edge}
        />
      )}
    </g>
  );
}

export function LowerWater({ outline, layout, fill }: WaterProps): ReactNode {
  return (
    <g transform={moveTo(layout.tailwater)}>
      {outline.hasLowerTank ? (
        <Basin shape="M-70-4V52q0 10 10 10H62q10 0 10-10V-4" top={2} floor={62} fill={fill} />
      ) : (
        <>
          <rect x={-44} width={layout.isWide ? layout.width : 210} height={24} rx={12} fill="var(--water-soft)" />
          <path d={`M24 10${WAVE}M72 16${WAVE}M120 10${WAVE}`} className={styles.wave} />
          {layout.isWide && <path d={`M220 15${WAVE}M320 10${WAVE}`} className={styles.wave} />}
        </>
      )}
    </g>
  );
}

/** The hillside or level ground, and the powerhouse on it. A phone has no room for scenery. */
export function Scenery({ outline, layout }: Omit<WaterProps, "fill">): ReactNode {
  const id = useId();
  const { width, height, ground, outlet, penstock, tailwater } = layout;
  const [x, tail] = tailwater;
  const foot = penstock.at(-2)?.[0] ?? x;
  const floor = tail - 12;
  const bank =
    outline.source === "river"
      ? `M0 ${outlet[1] - 34}H${outlet[0] - 88}V${outlet[1] + 12}`
      : `M0 ${outlet[1] - 70}H10C36 ${outlet[1] - 66} 46 ${outlet[1] + 12} 84 ${outlet[1] + 12}`;
  const slope = `H${outlet[0] + 8}C${outlet[0] + 70} ${outlet[1] + 14} ${foot - 70} ${floor} ${foot + 20} ${floor}`;
  const skyline = `${outline.source === "tank" ? `M0 ${ground}` : bank + slope}H${width}`;
  return (
    <>
      <linearGradient id={id} x2={0} y2={1}>
        <stop stopColor="var(--line)" stopOpacity={0.75} />
        <stop offset={1} stopColor="var(--line)" stopOpacity={0} />
      </linearGradient>
      <path d={`${skyline}V${height}H0Z`} fill={`url(#${id})`} />
      <path d={skyline} fill="none" stroke="var(--line-strong)" strokeOpacity={0.6} />
      <path d={`M${x - 66} ${floor}V104l122-30 122 30V${floor}Z`} className={styles.powerhouse} />
    </>
  );
}
