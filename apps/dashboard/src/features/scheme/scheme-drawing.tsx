import { type LiveReading, t } from "@headrace/protocol";
import type { ReactNode } from "react";
import { useWidth } from "@/kit";
import { Captions, fillOf } from "./captions";
import { GENERATOR_OFFSET, inletDrop, type Layout, layOut, type Point } from "./layout";
import { ConsumerSymbol, GeneratingUnit, Pump } from "./machines";
import type { Outline } from "./outline";
import styles from "./scheme.module.css";
import { Label, moveTo, Pipes, Wire } from "./strokes";
import { type Suspect, type Suspicion, suspectsOf } from "./suspects";
import { LowerWater, Scenery, UpperWater } from "./waters";

interface PartsProps {
  outline: Outline;
  layout: Layout;
  captions: Captions;
}

function Waterway({ outline, layout, captions }: PartsProps): ReactNode {
  const { penstock, turbines, tailwater } = layout;
  const fork = penstock.at(-1) ?? layout.outlet;
  const units = outline.units.map((unit, index) => {
    const [x, y] = turbines[index] ?? fork;
    const isFlowing = captions.passesWater(unit);
    const jet = y + inletDrop(unit);
    const branch: Point[] = jet === fork[1] ? [fork] : [fork, [fork[0], jet]];
    // An upper unit's water goes round the units below it.
    const detour: Point[] = [
      [x, y + 48],
      [x + 58, y + 48],
    ];
    const isLast = index === turbines.length - 1;
    const fall: Point[] = isLast ? [[x, tailwater[1] + 3]] : [...detour, [x + 58, tailwater[1] + 3]];
    return {
      supply: { points: [...branch, [x - 24, jet]] as Point[], isFlowing },
      discharge: { points: [[x, y], ...fall] as Point[], isFlowing },
    };
  });
  return (
    <>
      {outline.hasPump && <Pipes bore={5} runs={[{ points: layout.risingMain, isFlowing: captions.isPumping }]} />}
      <Pipes bore={7} runs={units.map(({ discharge }) => discharge)} />
      <Pipes runs={[{ points: penstock, isFlowing: captions.hasFlow }, ...units.map(({ supply }) => supply)]} />
    </>
  );
}

function Wiring({ outline, layout, captions }: PartsProps): ReactNode {
  const { bus, turbines, consumers, isWide } = layout;
  const [, firstY = 0] = turbines[0] ?? [];
  const [, lastY = 0] = turbines.at(-1) ?? [];
  // On a wide screen the consumers stand beside the first unit, and on a phone below the last.
  const junction: Point = isWide ? [bus - 16, firstY] : [bus, lastY + 30];
  const toConsumer = ([x, y]: Point): Point[] =>
    isWide ? [junction, [bus, firstY], [bus, y], [x, y]] : [junction, [bus, y - 40], [x, y - 40], [x, y]];
  const feeders = outline.units.map((unit, index) => {
    const [x, y] = turbines[index] ?? junction;
    return {
      id: unit.id,
      isLive: captions.isGenerating(unit),
      points: [
        [x + GENERATOR_OFFSET, y],
        [junction[0], y],
      ] as Point[],
    };
  });
  // Each consumer's wire is drawn from a running generator, so that the current moves along it without a break.
  const lead = feeders.find(({ isLive }) => isLive);
  return (
    <>
      {feeders.map((feeder) => (
        <Wire key={feeder.id} points={[...feeder.points, junction]} isLive={feeder.isLive && feeder !== lead} />
      ))}
      {outline.consumers.map((kind, index) => {
        const branch = toConsumer(consumers[index] ?? junction);
        const points = kind === "solar" ? branch.toReversed() : [...(lead?.points ?? []), ...branch];
        return <Wire key={kind} points={points} isLive={kind !== "battery" && captions.isOn(kind)} />;
      })}
    </>
  );
}

function SuspectMark({ at, radius, word, severity }: Suspect): ReactNode {
  const width = word.length * 6.8 + 30;
  return (
    <g transform={moveTo(at)} className={styles.suspect} data-tone={severity}>
      <circle r={radius} />
      <g transform={moveTo([Math.max(-width / 2, -at[0]), radius - 3])}>
        <rect width={width} height={20} rx={10} />
        <path d="M13 5l5.5 9.5h-11Z" />
        <text x={22} y={14}>
          <title>{t("Suspect part")}</title>
          {word}
        </text>
      </g>
    </g>
  );
}

interface SchemeDrawingProps {
  outline: Outline;
  reading: LiveReading | null;
  alerts?: Suspicion[];
  /** Such as "empty in 12 min". */
  tankOutlook?: string;
}

/** This plant, from its water to its wires, with each value written where it is measured. */
export function SchemeDrawing({ outline, reading, alerts = [], tankOutlook }: SchemeDrawingProps): ReactNode {
  const [ref, width] = useWidth();
  const layout = layOut(outline, width);
  const captions = new Captions(outline, reading);
  const parts = { outline, layout, captions };
  const { labels, isWide } = layout;
  const { upperLevel, lowerLevel, batterySoc } = reading?.values ?? {};
  const lower = captions.lower();

  return (
    <figure ref={ref} className={styles.scheme} aria-label={t("Drawing of the plant")}>
      {/* biome-ignore lint/a11y/noSvgWithoutTitle: the figure names it, and its own text is what should be read */}
      <svg viewBox={`0 0 ${layout.width} ${layout.height}`} data-wide={isWide || undefined}>
        {isWide && <Scenery outline={outline} layout={layout} />}
        <UpperWater outline={outline} layout={layout} fill={fillOf(outline.upper, upperLevel)} />
        <LowerWater outline={outline} layout={layout} fill={fillOf(outline.lower, lowerLevel)} />
        <Waterway {...parts} />
        <Wiring {...parts} />
        <Label at={labels.source} {...captions.source(tankOutlook)} />
        <Label at={labels.flow} {...captions.flow()} />
        <Label at={labels.head} {...captions.head()} />
        {outline.units.map((unit, index) => {
          const [x, y] = layout.turbines[index] ?? layout.outlet;
          return (
            <g key={unit.id}>
              <GeneratingUnit unit={unit} at={[x, y]} isTurning={captions.isTurning(unit)} />
              <Label at={[x, y - 46]} anchor="middle" hang="bottom" {...captions.turbine(unit)} />
              <Label at={[x + GENERATOR_OFFSET, y - 36]} anchor="middle" hang="bottom" {...captions.generator(unit)} />
            </g>
          );
        })}
        {(outline.hasLowerTank || lower.value) && <Label at={labels.lower} {...lower} />}
        {outline.hasPump && <Pump at={layout.pump} isRunning={captions.isPumping} />}
        {outline.hasPump && <Label at={labels.pump} {...captions.pump()} />}
        {outline.consumers.map((kind, index) => {
          const [x, y] = layout.consumers[index] ?? layout.outlet;
          return (
            <g key={kind}>
              <ConsumerSymbol kind={kind} at={[x, y]} isOn={captions.isOn(kind)} charge={batterySoc} />
              {isWide ? (
                <Label at={[x + 35, y + 4]} hang="middle" {...captions.consumer(kind)} />
              ) : (
                <Label at={[x, y + 40]} anchor="middle" {...captions.consumer(kind)} />
              )}
            </g>
          );
        })}
        {suspectsOf(alerts, outline, layout).map((suspect) => (
          <SuspectMark key={`${suspect.at}`} {...suspect} />
        ))}
      </svg>
    </figure>
  );
}
